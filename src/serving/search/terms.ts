/** What a search asks for, and where that stands in a text. */

import {
  isBoundaryAfter,
  isBoundaryBefore,
  isUnspaced,
} from "../../rules/characters.ts";

export const MAX_QUERY = 200;
const MAX_TERMS = 12;
/** Latin, Greek and Cyrillic letters that have an accent or a stroke, and Arabic ones with a hamza. */
const ACCENTED =
  /[\u00c0-\u024f\u0370-\u04ff\u0622-\u0626\u0671\u1e00-\u1fff\uff01-\uff5e\u2018\u2019]/g;
const PLAIN_LETTERS: Record<string, string> = {
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ς: "σ",
  "\u0671": "\u0627",
  "‘": "'",
  "’": "'",
};
/** The vowel signs of Hebrew and Arabic, which most texts leave out, and the stroke that stretches an Arabic word. */
export const VOWEL_MARKS: RegExp = /(?=\p{M})[\u0591-\u06ed]|\u0640/gu;
const MAY_HAVE_VOWEL_MARKS = /[\u0591-\u06ed]/;
const SENTENCE_MARKS = /^["'(“«]+|(?<!["'),.;:?!”»。、])["'),.;:?!”»。、]+$/g;

export function withoutVowelMarks(text: string): string {
  return MAY_HAVE_VOWEL_MARKS.test(text) ? text.replace(VOWEL_MARKS, "") : text;
}

/**
 * A text in lower case, without accents and vowel marks. But for those marks, a
 * text in composed form keeps its length.
 */
export function fold(text: string): string {
  return withoutVowelMarks(text).replaceAll("İ", "i").toLowerCase().replace(
    ACCENTED,
    (letter) => PLAIN_LETTERS[letter] ?? letter.normalize("NFKD")[0]!,
  );
}

/**
 * A word without the punctuation of the sentence around it, unless nothing else
 * is left.
 */
export function withoutSentenceMarks(word: string): string {
  return word.replace(SENTENCE_MARKS, "") || word;
}

export function termsOf(query: string): string[] {
  const words = fold(query.normalize()).split(/\s+/).map(withoutSentenceMarks);
  return [...new Set(words.filter(Boolean))].slice(0, MAX_TERMS);
}

/** A text's letters and digits alone, with single spaces. Two texts with the same phrase say the same. */
export function phraseOf(text: string): string {
  return fold(text.normalize()).replace(/[^\p{L}\p{M}\p{N}]+/gu, " ").trim();
}

/**
 * The first index from `from` on where a term stands in a folded text, or -1. A
 * word is found by its start. What ends in a digit must be whole, so that
 * "OPS-41" is not "OPS-410". With `cased`, the same text in its own letter
 * case, a capital starts a word too.
 */
export function findTerm(
  text: string,
  term: string,
  from = 0,
  cased = "",
): number {
  let at = text.indexOf(term, from);
  if (at < 0) return -1;
  const isWord = /^[\p{L}\p{N}]/u.test(term) && !isUnspaced(term, 0);
  const mustEnd = /\d$/.test(term);
  for (; at >= 0; at = text.indexOf(term, at + 1)) {
    const starts = !isWord || text[at - 1] === "_" ||
      isBoundaryBefore(text, at) || /\p{Lu}/u.test(cased[at] ?? "");
    if (starts && (!mustEnd || isBoundaryAfter(text, at + term.length))) {
      return at;
    }
  }
  return -1;
}
