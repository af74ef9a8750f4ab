/** The words that a misspelt one may have meant. */

/** Whether at most so many edits turn one into the other, from these indexes on. A swap of neighbours is one edit. */
function isWithin(
  edits: number,
  typed: string,
  word: string,
  at = 0,
  wordAt = 0,
): boolean {
  while (at < typed.length && typed[at] === word[wordAt]) {
    at++;
    wordAt++;
  }
  const [typedLeft, wordLeft] = [typed.length - at, word.length - wordAt];
  if (Math.abs(typedLeft - wordLeft) > edits) return false;
  if (typedLeft <= 0 || wordLeft <= 0) return true;
  if (edits === 0) return false;
  const isSwap = typed[at] === word[wordAt + 1] &&
    typed[at + 1] === word[wordAt];
  return isWithin(edits - 1, typed, word, at + 1, wordAt + 1) ||
    isWithin(edits - 1, typed, word, at, wordAt + 1) ||
    isWithin(edits - 1, typed, word, at + 1, wordAt) ||
    (isSwap && isWithin(edits - 1, typed, word, at + 2, wordAt + 2));
}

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
