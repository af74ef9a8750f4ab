/** Finds the paths in a configuration that fit nothing: in `file`, `paths` and `site.order`. */

import { patternMistake } from "../../config/check_warnings.ts";
import { labelRule } from "../../rules/compile_options.ts";
import { compilePattern } from "../../rules/page_paths.ts";
import { isRecord } from "../../shape/checks.ts";
import { describe } from "../../shape/wording.ts";
import type { ConfigState } from "./config_state.ts";
import { listOrNothing } from "../files/listing.ts";
import { childOf, isPage } from "../files/paths.ts";
import { fitsNoFile } from "../files/template_files.ts";
import type { Workspace } from "../workspace.ts";
import { unlessUnreadable } from "../files/files.ts";
import { locateLinked, pageAt } from "../files/locate.ts";
import { orderPathOf } from "../pages/page_listing.ts";

/**
 * Whether no page fits a pattern of `paths`. It starts in the folder that the
 * pattern names, and stops at the first page, so a sound pattern costs little.
 */
async function fitsNoPage(
  workspace: Workspace,
  top: string,
  pattern: string,
): Promise<boolean> {
  const form = compilePattern(pattern);
  const isAnchored = /\/./.test(pattern);
  const fixed = /^!?\/?((?:[\w -][\w. -]*\/)*)/.exec(pattern)![1]!;
  const folders = [isAnchored ? fixed.slice(0, -1) : ""];
  for (const folder of folders) {
    const listing = await listOrNothing(workspace, top, folder);
    const fits = (name: string): boolean =>
      isPage(name) && form.test(childOf(folder, name).normalize());
    if (listing.files.some(fits)) return false;
    folders.push(...listing.folders.map((name) => childOf(folder, name)));
  }
  return true;
}

/**
 * A message for each `file` and each pattern in `paths` that fits nothing, with
 * the steps from `rules` to its key. A shared file serves other folders too, so
 * its own rules get none.
 */
export async function ruleFileWarnings(
  workspace: Workspace,
  { folder, settings }: ConfigState,
): Promise<[steps: string[], message: string][]> {
  const warnings: [string[], string][] = [];
  if (!folder) return warnings;
  for (const rule of settings.rules) {
    if (rule.sharedFrom || rule.files.length === 0) continue;
    if (!await fitsNoFile(workspace, folder, rule)) continue;
    warnings.push([
      [String(rule.position), "file"],
      `${
        labelRule(rule)
      }: "file" fits no file; give a path from this file's folder`,
    ]);
  }
  for (const [position, source] of settings.entries.entries()) {
    const paths = isRecord(source) && Array.isArray(source.paths) &&
      source.paths;
    if (!paths || !settings.rules.some((rule) => rule.position === position)) {
      continue;
    }
    const warn = (steps: string[], cause: string): number =>
      warnings.push([
        [String(position), "paths", ...steps],
        `${labelRule({ source, position })}: "paths" ${cause}`,
      ]);
    if (paths.length === 0) warn([], "is empty, so it holds on no page");
    for (const [index, pattern] of paths.entries()) {
      if (typeof pattern !== "string") continue;
      const mistake = patternMistake(pattern) ??
        (await fitsNoPage(workspace, folder, pattern) &&
          "which fits no page; give a path from this file's folder");
      if (mistake) {
        warn([String(index)], `has ${describe(pattern)}, ${mistake}`);
      }
    }
  }
  return warnings;
}

/** A message for each entry of `site.order` that names no page or folder, with its index in the list. */
export async function orderWarnings(
  workspace: Workspace,
  order: readonly string[],
  root: string,
  isRootSet: boolean,
): Promise<[index: number, message: string][]> {
  const remedy = isRootSet
    ? "give a path from the root"
    : 'give a path from the root, and name that folder in "site.root"';
  const warnings: [number, string][] = [];
  for (const [index, entry] of order.entries()) {
    const path = orderPathOf(entry);
    const found = await unlessUnreadable(locateLinked(workspace, root, path)) ??
      await unlessUnreadable(pageAt(workspace, root, path));
    if (found) continue;
    warnings.push([
      index,
      `"site.order" has ${
        describe(entry)
      }, which is no page or folder; ${remedy}`,
    ]);
  }
  return warnings;
}
