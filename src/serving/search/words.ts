/** The keys under which a text is found. */

import { wordCharacterPattern } from "../../rules/characters.ts";
import { fold, withoutSentenceMarks } from "./terms.ts";

const LETTER = wordCharacterPattern(true);
/** Letters and digits of a script that has spaces. */
const WORDS = new RegExp(`${LETTER}+`, "gu");
const ONE_WORD = new RegExp(`^${LETTER}+$`, "u");
/** Where a part starts in "readTextFile", "HTTPServer" or "utf8Decode". */
const HUMP = /(?<=[\p{Ll}\d])\p{Lu}|(?<=\p{Lu})\p{Lu}(?=\p{Ll}{2})/gu;
/** A longer word is not taken apart. It is data, such as a key in base 64. */
const LONGEST_NAME = 64;
/** The article, which Arabic joins to the word. */
const ARABIC_ARTICLE = /^\u0627\u0644(?=..)/;

export function isWord(text: string): boolean {
  return /^[a-z\d]+$/.test(text) || ONE_WORD.test(text);
}

export function wordsIn(text: string): string[] {
  return text.match(WORDS) ?? [];
}

/**
 * The keys for what stands between two spaces. `whole` has that itself, in
 * which a term such as "OPS-41" or a Japanese word is found, and each word in
 * it. `parts` has the ends of those words, such as "textfile" and "file".
 */
export function keysOf(typed: string): { whole: string[]; parts: string[] } {
  if (/^[a-z]+$/.test(typed)) return { whole: [typed], parts: [] };
  const whole = new Set([withoutSentenceMarks(fold(typed))]);
  const parts: string[] = [];
  for (const word of wordsIn(typed)) {
    const folded = fold(word);
    whole.add(folded);
    if (ARABIC_ARTICLE.test(folded)) parts.push(folded.slice(2));
    if (word.length > LONGEST_NAME) continue;
    for (const { index } of word.matchAll(HUMP)) {
      parts.push(fold(word.slice(index)));
    }
  }
  whole.delete("");
  return { whole: [...whole], parts };
}
