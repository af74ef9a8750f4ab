import type { Range } from "./places.ts";

/** The most characters that are shown on each side. */
const REACH = 100;
/** A sentence's last sign, a blank line, or the start of a list item, a heading or a row. */
const BREAK =
  /(?<=[.!?]["')\]*_]{0,3})\s|(?<=[。！？])|\n\s*\n|(?<=^#+ .*)\n|\n(?=\s*(?:[-*+>|]|#+ |\d+[.)]))/m;

/** The sentence in which a stretch of Markdown stands, on one line. */
export function sentenceAround(text: string, { start, end }: Range): string {
  const before = text.slice(Math.max(0, start - REACH), start + 1).split(BREAK);
  const after = text.slice(end - 1, end + REACH).split(BREAK);
  const lead = before.length === 1 && start > REACH ? "…" : "";
  const rest = after.length === 1 && end + REACH < text.length ? "…" : "";
  const sentence = before.at(-1)!.slice(0, -1) + text.slice(start, end) +
    after[0]!.slice(1);
  return lead + sentence.replace(/\s+/g, " ").trim().toWellFormed() + rest;
}
