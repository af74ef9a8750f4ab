/** The words that a misspelt one may have meant. */

import { isWithin } from "../../shape/edit_distance.ts";

/** Those that are so many edits away or fewer. What holds a digit is another thing, not another spelling. */
export function nearWords(
  typed: string,
  words: Iterable<string>,
  edits: number,
): string[] {
  const near: string[] = [];
  for (const word of words) {
    if (Math.abs(word.length - typed.length) > edits) continue;
    if (isWithin(edits, typed, word) && !/\p{N}/u.test(word)) near.push(word);
  }
  return near;
}
