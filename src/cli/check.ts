/** `--check`: the configuration, its examples, and the links in a folder. */

import { join } from "node:path";
import { encode } from "mdurl";
import { isError } from "../config/problem.ts";
import type { Settings } from "../config/settings.ts";
import { openConfig, refuseIfBroken } from "../folder/config_store.ts";
import { createPageIndex } from "../folder/page_index.ts";
import { causeOf, openRoot } from "../folder/paths.ts";
import { MAX_PAGE_BYTES, readText } from "../folder/read.ts";
import { renderDocument } from "../preview/page/documents.ts";
import { countLinks } from "../preview/page/inspector.ts";
import { labelRule } from "../rules/compile_options.ts";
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
  refuseIfBroken(config.current());
  const { settings, problems } = await config.refresh(true);
  config.report(log);
  let errors = problems.filter(isError).length;
  function fail(message: string): void {
    errors++;
    log(`Error: ${message}`);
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
  if (text instanceof Error) return `Cannot read it: ${causeOf(text)}`;
  const { links, problem } = await renderDocument(text.text, settings, false);
  countLinks(links, counts);
  return problem;
}
