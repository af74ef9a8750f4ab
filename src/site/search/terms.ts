/** What a search asks for, and where that stands in a text. */

import {
  isBoundaryAfter,
  isBoundaryBefore,
  isUnspaced,
} from "../../rules/characters.ts";

const MAX_TERMS = 12;
/** Latin, Greek and Cyrillic letters that have an accent or a stroke. */
const ACCENTED =
  /[\u00c0-\u024f\u0370-\u04ff\u1e00-\u1fff\uff01-\uff5e\u2018\u2019]/g;
const PLAIN_LETTERS: Record<string, string> = {
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ς: "σ",
  "‘": "'",
  "’": "'",
};

/** In lower case and without accents. A text in composed form keeps its length. */
export function fold(text: string): string {
  return text.replaceAll("İ", "i").toLowerCase().replace(
    ACCENTED,
    (letter) => PLAIN_LETTERS[letter] ?? letter.normalize("NFKD")[0]!,
  );
}

export function termsOf(query: string): string[] {
  const words = fold(query.normalize()).split(/\s+/).map((word) =>
    // The marks of a sentence around a word are not meant.
    word.replace(/^["'(“«]+|["'),.;:?!”»。、]+$/g, "") || word
  );
  return [...new Set(words.filter(Boolean))].slice(0, MAX_TERMS);
}

/**
 * The first index from `from` on where a term stands in a folded text, or -1. A
 * word is found by its start. What ends in a digit must be whole, so that
 * "OPS-41" is not "OPS-410".
 */
export function findTerm(text: string, term: string, from = 0): number {
  const startsWord = /^[\p{L}\p{N}]/u.test(term) && !isUnspaced(term, 0);
  const mustEnd = /\d$/.test(term);
  for (
    let at = text.indexOf(term, from);
    at >= 0;
    at = text.indexOf(term, at + 1)
  ) {
    if (
      (!startsWord || text[at - 1] === "_" || isBoundaryBefore(text, at)) &&
      (!mustEnd || isBoundaryAfter(text, at + term.length))
    ) return at;
  }
  return -1;
}
