/** The rule inspector: counts for a page, and results for typed text. */

import { HOW_TO_ADD_A_RULE } from "../../config/deno_files.ts";
import type { Settings } from "../../config/settings.ts";
import { type CompiledRule, ruleName } from "../../rules/compile_rule.ts";
import type { ShownRuleLink } from "../../serving/document_links.ts";
import { type Html, markup, trusted } from "../../serving/page/markup.ts";
import type { RenderedPage } from "../../serving/rendered_page.ts";

/**
 * The name for one line of the list, which the rules of a preset or a shared
 * file have together. `hasOthers` says that some of them stand elsewhere.
 */
function nameOfEntry(own: CompiledRule[], hasOthers: boolean): string {
  const [rule] = own as [CompiledRule];
  return own.length === 1
    ? ruleName(rule)
    : `${
      own.every(({ preset }) => preset && preset === rule.preset)
        ? rule.preset
        : rule.sharedFrom
    }: ${own.length} ${hasOthers ? "other " : ""}rules`;
}

/** The inspector's list of rules. `here` are those of the rules that hold on the page. */
export function renderRules(
  rules: readonly CompiledRule[],
  here: readonly CompiledRule[],
  links: ShownRuleLink[],
): Html {
  if (rules.length === 0) {
    return markup`<p class="pv-muted">${HOW_TO_ADD_A_RULE}</p>`;
  }
  const groups = Map.groupBy(links, ({ rule }) => rule);
  const countOf = (rule: CompiledRule): number =>
    groups.get(rule.source)?.length ?? 0;
  const indexes = new Map(rules.map((rule, index) => [rule, index]));
  const sizes = Map.groupBy(rules, ({ position }) => position);
  const holding = new Set(here);

  function itemsFor(some: CompiledRule[], note: Html): Html[] {
    return [...Map.groupBy(some, ({ position }) => position)].map(
      ([position, own]) => {
        const name = nameOfEntry(
          own,
          own.length <
            sizes.get(position)!.filter(({ paths }) =>
              paths?.key === own[0]!.paths?.key
            ).length,
        );
        return markup`<li data-index="${
          indexes.get(own[0]!)
        }" class="pv-muted"><span>${name}</span> ${note}</li>`;
      },
    );
  }

  const used = here.filter(countOf).map((rule) =>
    markup`<li data-index="${indexes.get(rule)}"><span>${
      ruleName(rule)
    }</span> <b>${countOf(rule)}</b></li>`
  );
  const unused = itemsFor(
    here.filter((rule) => !countOf(rule)),
    markup`<b>0</b>`,
  );
  const elsewhere = itemsFor(
    rules.filter((rule) => !holding.has(rule)),
    markup`<b>not on this page</b>`,
  );
  return markup`<ul>${used}${unused}${elsewhere}</ul>`;
}

/**
 * What the inspector's box shows for the typed text. `anywhere` is the same
 * text, with every rule in force whatever its `paths`.
 */
export function renderTrial(
  { rules }: Settings,
  here: RenderedPage,
  anywhere: RenderedPage,
): Html {
  const nameOf = ({ rule }: ShownRuleLink): string =>
    ruleName(rules.find(({ source }) => source === rule)!);
  const targets = here.links.map((link) =>
    markup`<li><b>${nameOf(link)}</b> → ${link.url}</li>`
  );
  const excluded = new Set(
    anywhere.links.filter(({ rule }) =>
      !here.links.some((link) => link.rule === rule)
    ).map(nameOf),
  );
  const notes = here.problem ? [here.problem] : [
    ...[...excluded].map((name) =>
      `The rule "${name}" matches, but its "paths" leave this page out.`
    ),
    ...targets.length + excluded.size === 0 ? ["No rule matches."] : [],
  ];
  return markup`<div data-typed>${
    trusted(here.html)
  }</div><ul class="pv-targets">${targets}</ul>${
    notes.map((note) => markup`<p class="pv-muted">${note}</p>`)
  }`;
}
