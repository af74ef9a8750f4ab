/** How far apart two spellings are. An edit adds, drops or changes a character, or swaps two neighbours. */

/**
 * Whether at most so many edits turn `typed` into `word`, from these indexes
 * on. It is quick only for one or two edits.
 */
export function isWithin(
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

/** The items whose spelling is the fewest edits away, if that is at most `most`. */
export function nearest<Item>(
  typed: string,
  items: readonly Item[],
  most: number,
  spellingOf: (item: Item) => string,
): Item[] {
  for (let edits = 0; edits <= most; edits++) {
    const near = items.filter((item) =>
      isWithin(edits, typed, spellingOf(item))
    );
    if (near.length > 0) return near;
  }
  return [];
}
