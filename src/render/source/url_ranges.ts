/** Where the URL of a Markdown link, or of a definition, stands in the document. */

import type { MarkdownIt, Token } from "markdown-it";
import type { Range } from "../../shape/places.ts";

export interface DefinitionSource {
  url: string;
  /** The definition, from its label to the end of its URL. */
  range: Range;
  urlRange: Range;
}

/** A definition's label, and what may stand between that and its URL: also a line end and the marks of a quote. */
const DEFINITION_LEAD = /\[(?:\\[^]|[^\\[\]])+\]:[ \t]*(?:\r\n?|\n)?/g;
const QUOTE_MARKS = /[ \t>]*/y;

/** Keeps the definitions' tokens in `env`, since markdown-it drops them from the list. */
export function keepDefinitions(md: MarkdownIt): void {
  md.core.ruler.after("block", "keep_definitions", ({ tokens, env }) => {
    if (!env.references) return;
    env.definitionTokens ??= tokens.filter(({ type }) =>
      type === "reference_definition"
    );
  });
}

/** The URL that starts at or after `from`. Its range is without any `<` and `>`. */
export function urlAt(
  md: MarkdownIt,
  text: string,
  from: number,
): (Range & { url: string }) | undefined {
  let start = from;
  while (/[ \t\n]/.test(text[start] ?? "")) start++;
  const { ok, pos, str } = md.helpers.parseLinkDestination(
    text,
    start,
    text.length,
  );
  const brackets = Number(text[start] === "<");
  return ok
    ? {
      start: start + brackets,
      end: pos - brackets,
      url: md.normalizeLink(str),
    }
    : undefined;
}

/** A document's link definitions, by their normalized labels. Of two with one label, only the first counts. */
export function definitionsIn(
  md: MarkdownIt,
  markdown: string,
  env: Record<string, unknown>,
  startOfLine: (line: number) => number,
): Map<string, DefinitionSource> {
  const definitions = new Map<string, DefinitionSource>();
  const known = env.references as Record<string, { href: string }>;
  for (const { map, meta } of (env.definitionTokens ?? []) as Token[]) {
    const label = String(meta!.label);
    if (definitions.has(label)) continue;
    DEFINITION_LEAD.lastIndex = startOfLine(map![0]);
    const lead = DEFINITION_LEAD.exec(markdown);
    if (!lead) continue;
    let from = DEFINITION_LEAD.lastIndex;
    if (/[\r\n]$/.test(lead[0])) {
      QUOTE_MARKS.lastIndex = from;
      from += QUOTE_MARKS.exec(markdown)![0].length;
    }
    const found = urlAt(md, markdown, from);
    // A place that does not hold this very URL is none.
    if (!found || found.url !== known[label]?.href) continue;
    const { url, start, end } = found;
    const range = {
      start: lead.index,
      end: end + Number(markdown[start - 1] === "<"),
    };
    definitions.set(label, { url, range, urlRange: { start, end } });
  }
  return definitions;
}
