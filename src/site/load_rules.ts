/**
 * The part of `./site` that also runs on Node, and all that npm has of it.
 *
 * @module
 */

import { formatProblem, isError } from "../config/problem.ts";
import { NODE_READER, SYNC_DISK } from "../disk/node_reader.ts";
import { PROJECT } from "../plugins/project.ts";
import type { Preset, Rule } from "../rules/types.ts";
import { failed } from "../shape/checks.ts";
import { parseSource, readSource } from "../workspace/config/config_source.ts";
import { joinPath, parentOf } from "../workspace/files/paths.ts";
import { projectAt } from "./project.ts";

function isWikiPreset(entry: Rule | Preset): boolean {
  return "preset" in entry && entry.preset === "wiki";
}

function needsProject(entry: Rule | Preset): boolean {
  return "paths" in entry || "file" in entry || isWikiPreset(entry);
}

/**
 * The rules of a configuration as a list, for the plugins and `createRenderer`.
 * Each `extends` gives way to the rules that it stands for. The rules know the
 * configuration's folder, so `paths`, `file` and wiki names work as in the
 * preview. It rejects if one of the files has an error.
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
  const { entries, settings, problems } = parseSource(
    await readSource(NODE_READER, real, text),
    { mayBeList: true },
  );
  const errors = problems.filter(isError).map((problem) =>
    formatProblem(problem.file ?? real, problem)
  );
  if (errors.length > 0) throw new Error(errors.join("\n"));
  const rules = entries as (Rule | Preset)[];
  if (!rules.some(needsProject)) return rules;
  const top = parentOf(SYNC_DISK.fileNamed(real)).replace(/\/\.vscode$/, "");
  const libraries = rules.some(isWikiPreset)
    ? {
      yaml: await import("../render/libraries/yaml.ts"),
      toml: await import("../render/libraries/toml.ts"),
    }
    : undefined;
  const root = joinPath("", settings?.site.root?.replaceAll("\\", "/") ?? "");
  const project = projectAt(top, root, libraries);
  return rules.map((entry) =>
    needsProject(entry) ? { ...entry, [PROJECT]: project } : entry
  );
}
