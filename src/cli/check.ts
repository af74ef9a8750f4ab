/** `--check`: the configuration, its examples, and the links in a folder. */

import { join } from "node:path";
import { encode } from "mdurl";
import { isSafePattern } from "redos-detector";
import type { Settings } from "../config/settings.ts";
import { openConfig } from "../folder/config_store.ts";
import { createPageIndex } from "../folder/page_index.ts";
import { causeOf, openRoot } from "../folder/paths.ts";
import { MAX_PAGE_BYTES, readText } from "../folder/read.ts";
import { renderDocument } from "../preview/page/documents.ts";
import { countLinks } from "../preview/page/inspector.ts";
import { labelRule } from "../rules/compile_options.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import { plainLine, plural } from "../shape/wording.ts";

/** Prints a report, and says whether it has no error. */
export async function check(
  dir: string,
  configFile: string | undefined,
  print: (line: string) => void,
): Promise<boolean> {
  const log = (line: string): void => print(plainLine(line));
  const { root, home } = await openRoot(dir);
  const config = await openConfig(root, configFile);
  const { settings, problems } = await config.refresh();
  config.report(log);
  let errors = problems.length;
  function fail(message: string): void {
    errors++;
    log(`Error: ${message}`);
  }

  for (const rule of settings.rules) {
    const warning = !rule.isFromPreset && backtrackingOf(rule);
    if (warning) log(`Warning: ${labelRule(rule)}: "tail" ${warning}`);
  }
  const examples = await runExamples(settings, fail);

  const { index, scan } = createPageIndex(root);
  if (!home) await scan("", {});
  const pages = home ? [home] : index.pages();
  const counts = settings.rules.map(() => 0);
  for (const page of pages) {
    const problem = await countPage(join(root, page), settings, counts);
    if (problem) fail(`${page}: ${problem}`);
  }

  if (counts.length > 0) log(`Links in ${plural(pages.length, "page")}:`);
  settings.rules.forEach((rule, at) => {
    const count = String(counts[at]).padStart(7);
    log(`${count}  ${labelRule(rule)}${counts[at] ? "" : " never matched"}`);
  });
  log(`${plural(examples, "example")} run, ${plural(errors, "error")}.`);
  return errors === 0;
}

function backtrackingOf(
  { tail: { pattern } }: CompiledRule,
): string | undefined {
  if (!pattern) return undefined;
  // The detector knows no group names, and they make no difference to it.
  const names: (string | undefined)[] = [];
  const source = pattern.source.replace(
    /\\k<([^>]+)>|\\[^]|\[(?:\\[^]|[^\]\\])*\]|\((?:\?<([^=!>][^>]*)>|(?!\?))/g,
    (piece: string, reference?: string, name?: string) => {
      if (reference) return `(?:\\${names.indexOf(reference) + 1})`;
      if (piece[0] !== "(") return piece;
      names.push(name);
      return "(";
    },
  );
  try {
    const { score } = isSafePattern(`^(?:${source})`, {
      unicode: pattern.unicode,
      caseInsensitive: pattern.ignoreCase && !pattern.unicode,
      dotAll: pattern.dotAll,
      maxScore: Infinity,
      timeout: 2000,
    });
    return score.infinite
      ? `can backtrack without bound: ${pattern}`
      : undefined;
  } catch {
    return `could not be checked for backtracking: ${pattern}`;
  }
}

/** With all rules in force, so that one which hides another is found. */
async function runExamples(
  settings: Settings,
  fail: (message: string) => void,
): Promise<number> {
  let count = 0;
  for (const [index, rule] of settings.rules.entries()) {
    for (const [text, wanted] of Object.entries(rule.source.examples ?? {})) {
      count++;
      const { links, problem } = await renderDocument(text, settings, false);
      const own = links.filter((link) => link.rule === index);
      const passes = wanted === null
        ? own.length === 0
        : own.some(({ url }) => url === encode(wanted));
      if (passes && !problem) continue;
      const [link] = own.length > 0 ? own : links;
      const by = link && link.rule !== index
        ? ` from ${labelRule(settings.rules[link.rule]!)}`
        : "";
      fail(
        `${labelRule(rule)}: the example ${JSON.stringify(text)} ` +
          (problem
            ? `failed. ${problem}`
            : `gives ${link?.url ?? "no link"}${by}, but ${
              wanted ?? "no link"
            } is expected`),
      );
    }
  }
  return count;
}

/** Gives what went wrong, if anything. */
async function countPage(
  diskPath: string,
  settings: Settings,
  counts: number[],
): Promise<string | undefined> {
  const info = await Deno.stat(diskPath).catch(() => undefined);
  if (info && info.size > MAX_PAGE_BYTES) return "Cannot check it: too large";
  const text = await readText(diskPath, false);
  if (typeof text !== "string") return `Cannot read it: ${causeOf(text)}`;
  const { links, problem } = await renderDocument(text, settings, false);
  countLinks(links, counts);
  return problem;
}
