/** The files among which a rule's `file` looks. */

import { type FileTemplate, foldPath } from "../../rules/file_template.ts";
import type { Workspace } from "../workspace.ts";
import { listOrNothing } from "./listing.ts";
import { realFileOf } from "./locate.ts";
import { indexOf } from "./page_index.ts";
import { childOf, isScratchFile, pathWithin } from "./paths.ts";

const NONE: readonly string[] = [];
const known = new WeakMap<FileTemplate, WeakMap<readonly string[], string[]>>();

/**
 * The paths from `top` that fit the template with some value. It lists only the
 * template's own folder, and the same list comes back until that changes.
 */
export async function filesOfTemplate(
  workspace: Workspace,
  top: string,
  template: FileTemplate,
): Promise<readonly string[]> {
  const { folder, isDeep, patternWith } = template;
  const real = await realFileOf(workspace, childOf(top, folder.slice(0, -1)));
  // A symbolic link must not take it out of the configuration's folder.
  if (!real || pathWithin(top, real) === undefined) return NONE;
  const all = isDeep
    ? (await indexOf(workspace, real)).files()
    : (await listOrNothing(workspace, real, "")).files;
  if (!known.has(template)) known.set(template, new WeakMap());
  const lists = known.get(template)!;
  if (!lists.has(all)) {
    const pattern = new RegExp(`^${patternWith(() => ".+")}`);
    const paths = all.filter((path) => !isScratchFile(path)).map((path) =>
      folder + path
    );
    lists.set(all, paths.filter((path) => pattern.test(foldPath(path))));
  }
  return lists.get(all)!;
}

export async function fitsNoFile(
  workspace: Workspace,
  top: string,
  { files }: { files: FileTemplate[] },
): Promise<boolean> {
  for (const template of files) {
    if ((await filesOfTemplate(workspace, top, template)).length > 0) {
      return false;
    }
  }
  return true;
}
