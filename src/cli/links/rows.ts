/** A link as `links` prints it. */

import type { PageLink } from "../../queries/page_links.ts";
import { ruleName } from "../../rules/compile_rule.ts";
import { lineStarts, rangeOf } from "../../shape/places.ts";
import { sentenceAround } from "../../shape/sentence.ts";
import { plainLine } from "../../shape/wording.ts";
import { shown } from "../terminal.ts";

export interface LinkRow {
  file: string;
  line: number;
  column: number;
  raw: string;
  text: string;
  url: string;
  rule: string | null;
  kind?: PageLink["kind"];
  target?: string | null;
  context?: string;
}

export interface RowOptions {
  /** Each row says its kind and its target too. */
  isFull: boolean;
  hasContext: boolean;
}

/** A row of output for each link of a page. `source` is the page's text. */
export function rowsOf(
  page: string,
  source: string,
  links: PageLink[],
  { isFull, hasContext }: RowOptions,
): LinkRow[] {
  const [file, starts] = [shown(page), lineStarts(source)];
  return links.map(({ kind, span, url, target, link }) => {
    const range = rangeOf(starts, span);
    return {
      file,
      line: span.line,
      column: span.column,
      raw: source.slice(range.start, range.end),
      text: link?.text ?? "",
      url,
      rule: link?.rule ? ruleName(link.rule) : null,
      ...isFull && { kind, target: target ? shown(target) || "." : null },
      context: hasContext ? sentenceAround(source, range) : undefined,
    };
  });
}

/** A row as text: its place, the link as it is typed, and its URL if that does not show there. */
export function formatRow(
  { file, line, column, raw, url, rule, context }: LinkRow,
): string {
  const link = rule === null && raw.includes(url) ? raw : `${raw} ${url}`;
  const below = context ? `  ${plainLine(context)}\n` : "";
  return `${
    plainLine(`${file}:${line}:${column}: ${link.replace(/\n\s*/g, " ")}`)
  }\n${below}`;
}
