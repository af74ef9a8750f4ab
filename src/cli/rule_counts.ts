/** How many links each rule makes, for `check` and `serve --check`. */

import { labelRule } from "../rules/compile_options.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import { plural } from "../shape/wording.ts";
import { configAt } from "../workspace/config.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { factsOf } from "../workspace/page_facts.ts";
import type { Selection } from "./selection.ts";
import { shown } from "./terminal.ts";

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
    const lines = rules.filter(({ isIgnored }) => !isIgnored).map((rule) => {
      const count = counts.get(rule) ?? 0;
      return `${String(count).padStart(7)}  ${labelRule(rule)}${
        count ? "" : " never matched"
      }`;
    });
    const under = all.size > 1 && file ? ` under ${shown(file)}` : "";
    return lines.length > 0
      ? [`Links in ${plural(sizes.get(file) ?? 0, "page")}${under}:`, ...lines]
      : [];
  });
}
