/**
 * The part of `./site` that also runs on Node, and all that npm has of it.
 *
 * @module
 */

import { formatProblem, isError } from "../config/problem.ts";
import { NODE_READER } from "../disk/node_reader.ts";
import type { Preset, Rule } from "../rules/types.ts";
import { failed } from "../shape/checks.ts";
import { parseSource, readSource } from "../workspace/config_source.ts";

/**
 * The rules of a configuration as a plain list, for the plugins and
 * `createRenderer`, which read no files. Each `extends` gives way to the rules
 * that it stands for. It rejects if one of the files has an error.
 *
 * @example
 * ```ts
 * import MarkdownIt from "markdown-it";
 * import { linkifyRules } from "@x/linkify-rules";
 * import { loadRules } from "@x/linkify-rules/site";
 *
 * const md = new MarkdownIt().use(linkifyRules, await loadRules("deno.json"));
 * md.render("Fixed in #12.", { pagePath: "CHANGELOG.md" });
 * ```
 */
export async function loadRules(
  file: string | URL,
): Promise<(Rule | Preset)[]> {
  // As if a file in the current folder named it.
  const real = await NODE_READER.fileNamed(String(file), "here");
  const text = await NODE_READER.textOf(real).catch((error) => {
    throw failed(`Cannot load rules from ${JSON.stringify(file)}`, error);
  });
  const { entries, problems } = parseSource(
    await readSource(NODE_READER, real, text),
    { mayBeList: true },
  );
  const errors = problems.filter(isError).map((problem) =>
    formatProblem(problem.file ?? real, problem)
  );
  if (errors.length > 0) throw new Error(errors.join("\n"));
  return entries as (Rule | Preset)[];
}
