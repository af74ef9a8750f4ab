/** The words around a match, with the terms marked. */

import { type Html, markup } from "../page/markup.ts";
import { findTerm, fold, VOWEL_MARKS, withoutVowelMarks } from "./terms.ts";

/** Characters before the first match, and in all. */
const LEAD = 60;
const LENGTH = 200;
/** How far a cut may move to fall after a space. */
const SLACK = 20;

interface Stretch {
  start: number;
  end: number;
}

/** Gives the function that turns an index in the text without its vowel marks into one in the text. */
function indexesIn(text: string): (index: number) => number {
  const marks = [...text.matchAll(VOWEL_MARKS)].map(({ index }) => index);
  return (index) => marks.reduce((at, mark) => mark <= at ? at + 1 : at, index);
}

/** Where the terms stand, from the first match on for the length of an excerpt. */
function matchesIn(text: string, terms: string[]): Stretch[] {
  const cased = withoutVowelMarks(text);
  const folded = fold(text);
  const spans: Stretch[] = [];
  let limit = folded.length;
  for (let from = 0; from < limit;) {
    const [next] = terms
      .map((term) => ({ term, start: findTerm(folded, term, from, cased) }))
      .filter(({ start }) => start >= 0)
      .sort((left, right) => left.start - right.start);
    if (!next) break;
    if (spans.length === 0) limit = next.start + LENGTH;
    from = next.start + next.term.length;
    spans.push({ start: next.start, end: from });
  }
  if (cased.length === text.length) return spans;
  const inText = indexesIn(text);
  return spans.map(({ start, end }) => ({
    start: inText(start),
    end: inText(end),
  }));
}

function cutNear(text: string, index: number): number {
  if (index <= 0) return 0;
  if (index >= text.length) return text.length;
  return index + text.slice(index, index + SLACK).indexOf(" ") + 1;
}

export function excerptOf(text: string, terms: string[]): Html {
  const spans = matchesIn(text, terms);
  const from = cutNear(text, (spans[0]?.start ?? 0) - LEAD);
  const to = cutNear(text, from + LENGTH);
  const parts: (Html | string)[] = [from > 0 ? "… " : ""];
  let done = from;
  for (const { start, end } of spans.filter(({ start }) => start < to)) {
    parts.push(
      text.slice(done, start),
      markup`<mark>${text.slice(start, end)}</mark>`,
    );
    done = end;
  }
  parts.push(text.slice(done, to), Math.max(done, to) < text.length ? "…" : "");
  return markup`${parts}`;
}
