/** What `check` and `serve --check` both say about the rules. */

import type { FileProblem } from "../folder/config_store.ts";
import { runBounded } from "../folder/deadline.ts";
import { loadToolsToParse } from "../folder/late_tools.ts";
import { parseWithPlaces } from "../render/source/references.ts";
import type { Target } from "../render/source/targets.ts";
import { labelRule } from "../rules/compile_options.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import { plural } from "../shape/wording.ts";
import { fromCurrentFolder, type Project } from "./project.ts";

/** With all rules in force, so that one which hides another is found. */
export async function runExamples(
  project: Project,
): Promise<{ count: number; problems: FileProblem[] }> {
  const { pipeline, config } = project;
  const problems: FileProblem[] = [];
  let count = 0;
  for (const rule of config.settings.rules) {
    for (const [text, wanted] of Object.entries(rule.source.examples ?? {})) {
      count++;
      await loadToolsToParse(text);
      const { result = [], problem } = runBounded(
        pipeline,
        text,
        () =>
          parseWithPlaces(pipeline, text, {}).found.map(({ match }) => match),
      );
      const own = result.filter((link) => link.rule === rule);
      const passes = wanted === null
        ? own.length === 0
        : own.some(({ url }) => url === pipeline.md.normalizeLink(wanted));
      if (passes && !problem) continue;
      const [link] = own.length > 0 ? own : result;
      const by = link && link.rule !== rule
        ? ` from ${labelRule(link.rule)}`
        : "";
      const outcome = problem
        ? `failed. ${problem}`
        : `gives ${link?.url ?? "no link"}${by}, but ${
          wanted ?? "no link"
        } is expected`;
      problems.push({
        file: fromCurrentFolder(config.file!),
        ...config.rulePlaces[rule.position]!,
        severity: "error",
        message: `${labelRule(rule)}: the example ${
          JSON.stringify(text)
        } ${outcome}`,
      });
    }
  }
  return { count, problems };
}

export function addLinks(
  counts: Map<CompiledRule, number>,
  targets: Target[],
): void {
  for (const { rule } of targets) {
    if (rule) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  }
}

export function countLines(
  { config, pages }: Project,
  counts: Map<CompiledRule, number>,
): string[] {
  const lines = config.settings.rules.filter(({ isIgnored }) => !isIgnored).map(
    (rule) => {
      const count = counts.get(rule) ?? 0;
      return `${String(count).padStart(7)}  ${labelRule(rule)}${
        count ? "" : " never matched"
      }`;
    },
  );
  return lines.length > 0
    ? [`Links in ${plural(pages.length, "page")}:`, ...lines]
    : [];
}
