/** The lines whose warnings a comment silences. */

import { lineStarts, placeOf } from "../../shape/places.ts";

const COMMENT = /<!--\s*linkify-rules-ignore\s*-->/g;
/** A line with no text, but perhaps the marks of quotes and lists. */
const NO_TEXT = /^(?:[\s>*+-]|\d+[.)])*$/;

/**
 * The numbers of the lines that a `linkify-rules-ignore` silences, from 1. A
 * comment that stands alone is about the next line with text, since a formatter
 * may put a blank one between.
 */
export function silencedLines(markdown: string): Set<number> {
  const silenced = new Set<number>();
  if (!markdown.includes("linkify-rules-ignore")) return silenced;
  const starts = lineStarts(markdown);
  const textOf = (line: number): string =>
    markdown.slice(starts[line - 1], starts[line]);
  for (const { 0: comment, index } of markdown.matchAll(COMMENT)) {
    const { line, column } = placeOf(starts, index);
    const own = textOf(line);
    const isInCodeSpan =
      (own.slice(0, column - 1).match(/`+/g)?.length ?? 0) % 2 === 1;
    if (isInCodeSpan) continue;
    if (!NO_TEXT.test(own.replace(comment, ""))) {
      silenced.add(line);
      continue;
    }
    let next = line + 1;
    while (next < starts.length && NO_TEXT.test(textOf(next))) next++;
    silenced.add(next);
  }
  return silenced;
}
