/** The rule inspector: counts for a page, and results for typed text. */

import { HOW_TO_ADD_A_RULE } from "../../config/parse_file.ts";
import type { Settings } from "../../config/settings.ts";
import { ruleName } from "../../rules/compile_rule.ts";
import type { RuleLink } from "../../site/document_links.ts";
import { type Html, markup, trusted } from "../../site/page/markup.ts";
import type { RenderedPage } from "../../site/rendered_page.ts";

export function renderRules({ rules }: Settings, links: RuleLink[]): Html {
  if (rules.length === 0) {
    return markup`<p class="pv-muted">${HOW_TO_ADD_A_RULE}</p>`;
  }
  const groups = Map.groupBy(links, ({ rule }) => rule);
  const counts = rules.map(({ source }) => groups.get(source)?.length ?? 0);
  const items = rules.map((rule, index) => {
    const unused = counts[index] === 0 && markup` class="pv-muted"`;
    const name = markup`<span>${ruleName(rule)}</span>`;
    return markup`<li data-index="${index}"${unused}>${name} <b>${
      counts[index]
    }</b></li>`;
  });
  const used = items.filter((_, index) => counts[index]! > 0);
  const unused = items.filter((_, index) => counts[index] === 0);
  return markup`<ul>${used}${unused}</ul>`;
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
