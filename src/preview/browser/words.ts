/** The words of a block, and where each stands. A long block keeps its place by them. */

import type { Block } from "./blocks.ts";
import { type Item, pairItems } from "./pairing.ts";
import { textsOf } from "./selection.ts";

/**
 * A word in the page. Its key has the next two words too, since a word alone is
 * often repeated.
 */
export interface ShownWord extends Item {
  /** Where its first character stands. */
  node: Text;
  offset: number;
}

export function wordsOfBlock(block: Block): ShownWord[] {
  const words = textsOf(block).flatMap((node) =>
    // In a script without spaces, each character is a word.
    [...node.data.matchAll(/[a-z\d]+|\S/giu)].map((
      { 0: key, index: offset },
    ) => ({ key, text: "", node, offset }))
  );
  return words.map((word, at) => ({
    ...word,
    key: `${word.key} ${words[at + 1]?.key} ${words[at + 2]?.key}`,
  }));
}

export function boxOfWord({ node, offset }: ShownWord): DOMRect {
  const range = new Range();
  range.setStart(node, offset);
  range.setEnd(node, offset + 1);
  return range.getBoundingClientRect();
}

/** The first word of each line that shows between `from` and `to`, by its index, with its top. */
export function linesInView(
  words: ShownWord[],
  from: number,
  to: number,
): Map<number, number> {
  /** The first word from `low` on that ends below this height. */
  function firstBelow(height: number, low: number): number {
    for (let high = words.length; low < high;) {
      const middle = (low + high) >> 1;
      if (boxOfWord(words[middle]!).bottom > height) high = middle;
      else low = middle + 1;
    }
    return low;
  }
  const lines = new Map<number, number>();
  for (let at = firstBelow(from, 0); at < words.length;) {
    const { top, bottom, height } = boxOfWord(words[at]!);
    if (top > to) break;
    lines.set(at, top);
    at = firstBelow(bottom + height / 2, at + 1);
  }
  return lines;
}

/** Gives the function that tells which new word an old one has become. What stands unchanged at either end needs no search. */
export function wordSuccessors(
  olds: ShownWord[],
  news: ShownWord[],
): (at: number) => ShownWord | undefined {
  const shorter = Math.min(olds.length, news.length);
  let [tail, head] = [0, 0];
  while (
    tail < shorter && olds.at(-1 - tail)!.key === news.at(-1 - tail)!.key
  ) tail++;
  while (head + tail < shorter && olds[head]!.key === news[head]!.key) head++;
  let newOf: (number | undefined)[] | undefined;
  return (at) => {
    if (at < head) return news[at];
    if (at >= olds.length - tail) return news.at(at - olds.length);
    newOf ??= pairItems(
      olds.slice(head, olds.length - tail),
      news.slice(head, news.length - tail),
    ).newOf;
    return news[head + (newOf[at - head] ?? Infinity)];
  };
}
