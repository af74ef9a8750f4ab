/** Tests a configuration's rules with their `examples`. */

import { createProblem } from "../config/problem.ts";
import { parseWithPlaces } from "../render/source/references.ts";
import { labelRule } from "../rules/compile_options.ts";
import { insideOf } from "../rules/rule_set.ts";
import type {
  ConfigState,
  FileProblem,
} from "../workspace/config/config_state.ts";
import { parseText } from "../workspace/parsing/parse_text.ts";
import { childOf } from "../workspace/files/paths.ts";
import { lookupsFor } from "../workspace/links/lookups.ts";
import { pipelineFor, scopeWith } from "../workspace/scope.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** Runs the `examples` of each rule. All rules are in force, so that one which hides another is found. */
export async function runExamples(
  workspace: Workspace,
  config: ConfigState,
): Promise<{ count: number; problems: FileProblem[] }> {
  const pipeline = pipelineFor(workspace, config.settings);
  // For a rule with `file`, an example stands in a page beside the configuration.
  const folder = config.folder ?? "/";
  const scope = await scopeWith(workspace, config, folder);
  const problems: FileProblem[] = [];
  let count = 0;
  // An editor may have added rules that stand nowhere in the file.
  for (
    const rule of config.settings.rules.filter(({ position }) =>
      position < config.ruleSpans.length
    )
  ) {
    for (const [text, wanted] of Object.entries(rule.source.examples ?? {})) {
      count++;
      const { env: { findFile } } = await lookupsFor(
        workspace,
        scope,
        childOf(folder, "<example>"),
        text,
      );
      const { result = [], problem } = await parseText(
        workspace,
        pipeline,
        text,
        () =>
          parseWithPlaces(pipeline, text, { findFile, ...insideOf(rule) }).found
            .map(({ match }) => match),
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
      const message = `${labelRule(rule)}: the example ${
        JSON.stringify(text)
      } ${outcome}`;
      const span = config.ruleSpans[rule.position]!;
      problems.push({
        file: config.file!,
        ...createProblem("failed-example", span, text, message),
      });
    }
  }
  return { count, problems };
}
