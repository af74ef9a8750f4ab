/** For each key, the pages that have it. It is packed, since a large site has millions of entries. */

import { copyOf } from "../../shape/places.ts";
import { isWord } from "./words.ts";

/** The bits of an entry that say where its page has the key. The page's number stands above them. */
export const IN_TITLE = 128;
export const IN_NAME = 64;
export const IN_HEADING = 32;
/** How often the text has it as a whole, up to this. */
export const COUNT = 31;
const PAGE_SHIFT = 8;

/** Most keys are in one page, and that entry is a plain number. In an array, the first item counts the others. */
type List = number | Uint32Array;

export interface Postings {
  /** The keys that are one word. */
  words: ReadonlyMap<string, List>;
  /** Those with other signs, or in a script without spaces. */
  compounds: ReadonlyMap<string, List>;
  add(key: string, page: number, bits: number): void;
  forEach(key: string, visit: (page: number, bits: number) => void): void;
  /** Gives each page a new number, or drops it for -1. */
  renumber(numbers: number[]): void;
}

function withEntry(list: List | undefined, entry: number): List {
  if (list === undefined) return entry;
  let array = typeof list === "number" ? Uint32Array.of(1, list, 0, 0) : list;
  const length = array[0]! + 1;
  if (length === array.length) {
    const full = array;
    array = new Uint32Array(Math.ceil(length * 1.5));
    array.set(full);
  }
  array[0] = length;
  array[length] = entry;
  return array;
}

function visitAll(
  list: List | undefined,
  visit: (page: number, bits: number) => void,
): void {
  if (list === undefined) return;
  const entries = typeof list === "number"
    ? [list]
    : list.subarray(1, list[0]! + 1);
  for (const entry of entries) visit(entry >>> PAGE_SHIFT, entry & 0xff);
}

export function createPostings(): Postings {
  const words = new Map<string, List>();
  const compounds = new Map<string, List>();
  const tableOf = (key: string): Map<string, List> =>
    isWord(key) ? words : compounds;

  function add(key: string, page: number, bits: number): void {
    const table = tableOf(key);
    const before = table.get(key);
    const after = withEntry(before, page << PAGE_SHIFT | bits);
    if (before === undefined) table.set(copyOf(key), after);
    else if (after !== before) table.set(key, after);
  }

  function renumber(numbers: number[]): void {
    for (const table of [words, compounds]) {
      for (const [key, list] of table) {
        let kept: List | undefined;
        visitAll(list, (page, bits) => {
          const number = numbers[page]!;
          if (number >= 0) kept = withEntry(kept, number << PAGE_SHIFT | bits);
        });
        if (kept === undefined) table.delete(key);
        else table.set(key, kept);
      }
    }
  }

  return {
    words,
    compounds,
    add,
    forEach: (key, visit) => visitAll(tableOf(key).get(key), visit),
    renumber,
  };
}
