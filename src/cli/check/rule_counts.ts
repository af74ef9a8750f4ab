/** How many links each rule makes, for `check` and `serve --check`. */

import { labelRule } from "../../rules/compile_options.ts";
import type { CompiledRule } from "../../rules/compile_rule.ts";
import { plural } from "../../shape/wording.ts";
import { configAt } from "../../workspace/config.ts";
import { parentOf } from "../../workspace/files/paths.ts";
import { factsOf } from "../../workspace/read_facts.ts";
import type { Selection } from "../selection.ts";
import { shown } from "../terminal.ts";

function countLine(count: number, label: string): string {
  return `${String(count).padStart(7)}  ${label}`;
}

/** A preset or a shared file as a whole, or a rule. */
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

export async function countLines(
  { workspace, pages, configs }: Selection,
): Promise<string[]> {
  const counts = new Map<CompiledRule, number>();
  const sizes = new Map<string | undefined, number>();
  for (const page of pages) {
    const { file } = await configAt(workspace, parentOf(page));
    sizes.set(file, (sizes.get(file) ?? 0) + 1);
    const facts = await factsOf(workspace, page);
    for (const [rule, count] of typeof facts === "string" ? [] : facts.counts) {
      counts.set(rule, (counts.get(rule) ?? 0) + count);
    }
  }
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
