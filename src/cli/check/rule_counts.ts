/** How many links each rule makes, for `check` and `serve --check`. */

import { labelRule } from "../../rules/compile_options.ts";
import { type CompiledRule, ruleName } from "../../rules/compile_rule.ts";
import { plural, withCommas } from "../../shape/wording.ts";
import { configAt } from "../../workspace/config/config.ts";
import { parentOf } from "../../workspace/files/paths.ts";
import { factsOf } from "../../workspace/pages/read_facts.ts";
import type { Selection } from "../selection.ts";
import { shown } from "../terminal.ts";
import { PageFailure } from "../../workspace/pages/page_facts.ts";

function countLine(count: number, label: string): string {
  return `${String(count).padStart(7)}  ${label}`;
}

/**
 * Names the entry in `rules` that a rule comes from: a preset, a shared file,
 * or the rule itself.
 */
function labelEntry(rule: CompiledRule): string {
  return labelRule({
    ...rule,
    source: rule.sharedFrom
      ? { extends: rule.sharedFrom }
      : rule.preset
      ? { preset: rule.preset }
      : rule.source,
  });
}

/** The links that each rule makes in the pages, and how many pages each configuration has. */
async function countsIn({ workspace, pages }: Selection): Promise<{
  counts: Map<CompiledRule, number>;
  sizes: Map<string | undefined, number>;
}> {
  const counts = new Map<CompiledRule, number>();
  const sizes = new Map<string | undefined, number>();
  for (const page of pages) {
    const { file } = await configAt(workspace, parentOf(page));
    sizes.set(file, (sizes.get(file) ?? 0) + 1);
    const facts = await factsOf(workspace, page);
    for (
      const [rule, count] of facts instanceof PageFailure ? [] : facts.counts
    ) {
      counts.set(rule, (counts.get(rule) ?? 0) + count);
    }
  }
  return { counts, sizes };
}

/** The lines in which `check` says how many links each rule makes, the busiest first. */
export async function ruleSentences(selection: Selection): Promise<string[]> {
  const byName = new Map<string, number>();
  for (const [rule, count] of (await countsIn(selection)).counts) {
    const name = rule.preset ?? ruleName(rule);
    byName.set(name, (byName.get(name) ?? 0) + count);
  }
  const total = [...byName.values()].reduce((sum, count) => sum + count, 0);
  const shares = [...byName].sort(([, left], [, right]) => right - left)
    .map(([name, count]) => `${withCommas(count)} by ${JSON.stringify(name)}`);
  return total === 0
    ? []
    : [`Your rules make ${plural(total, "link")}: ${shares.join(", ")}.`];
}

/** The lines of `serve --check`: one for each rule, also for one that never matches. */
export async function countLines(selection: Selection): Promise<string[]> {
  const { configs } = selection;
  const { counts, sizes } = await countsIn(selection);
  const all = new Map(
    configs.map(({ file, settings }) => [file, settings.rules]),
  );
  return [...all].flatMap(([file, rules]) => {
    const countOf = (rule: CompiledRule): number => counts.get(rule) ?? 0;
    const entries = Map.groupBy(
      rules.filter(({ isIgnored }) => !isIgnored),
      ({ position }) => position,
    );
    const lines = [...entries.values()].flatMap((own) => {
      const matched = own.filter(countOf);
      return matched.length > 0
        ? matched.map((rule) => countLine(countOf(rule), labelRule(rule)))
        : [countLine(0, `${labelEntry(own[0]!)} never matched`)];
    });
    const under = all.size > 1 && file ? ` under ${shown(file)}` : "";
    return lines.length > 0
      ? [`Links in ${plural(sizes.get(file) ?? 0, "page")}${under}:`, ...lines]
      : [];
  });
}
