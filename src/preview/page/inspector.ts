/** The rule inspector: counts for a page, and results for typed text. */

import { HOW_TO_ADD_A_RULE } from "../../config/parse_file.ts";
import type { Settings } from "../../config/settings.ts";
import { ruleName } from "../../rules/compile_rule.ts";
import type { RuleLink } from "../../serving/document_links.ts";
import { type Html, markup, trusted } from "../../serving/page/markup.ts";
import type { RenderedPage } from "../../serving/rendered_page.ts";

export function renderRules({ rules }: Settings, links: RuleLink[]): Html {
  if (rules.length === 0) {
    return markup`<p class="pv-muted">${HOW_TO_ADD_A_RULE}</p>`;
  }
  const groups = Map.groupBy(links, ({ rule }) => rule);
  const rows = rules.map((rule, index) => ({
    rule,
    index,
    count: groups.get(rule.source)?.length ?? 0,
  }));
  const used = rows.filter(({ count }) => count > 0);
  const usedItems = used.map(({ rule, index, count }) =>
    markup`<li data-index="${index}"><span>${
      ruleName(rule)
    }</span> <b>${count}</b></li>`
  );
  // The rules of one preset that make no link here share a line.
  const unused = Map.groupBy(
    rows.filter(({ count }) => count === 0),
    ({ rule }) => rule.position,
  );
  const unusedItems = [...unused.values()].map((own) => {
    const { rule, index } = own[0]!;
    const hasUsed = used.some((row) => row.rule.position === rule.position);
    const name = own.length === 1
      ? ruleName(rule)
      : `${rule.preset}: ${own.length} ${hasUsed ? "other " : ""}rules`;
    return markup`<li data-index="${index}" class="pv-muted"><span>${name}</span> <b>0</b></li>`;
  });
  return markup`<ul>${usedItems}${unusedItems}</ul>`;
}

export function renderTrial({ rules }: Settings, rendered: RenderedPage): Html {
  const targets = rendered.links.map(({ rule, url }) =>
    markup`<li><b>${
      ruleName(rules.find(({ source }) => source === rule)!)
    }</b> → ${url}</li>`
  );
  const note = rendered.problem ?? (targets.length === 0 && "No rule matches.");
  return markup`<div data-typed>${
    trusted(rendered.html)
  }</div><ul class="pv-targets">${targets}</ul>${
    note && markup`<p class="pv-muted">${note}</p>`
  }`;
}
