/** For each key, the pages that have it. It is packed, since a large site has millions of entries. */

import { copyOf } from "../../shape/places.ts";
import { isWord, keysOf } from "./words.ts";

/** The bits of an entry that say where its page has the key. The page's number stands above them. */
export const IN_TITLE = 128;
export const IN_NAME = 64;
export const IN_HEADING = 32;
/** The bits that count how often the text has the key as a whole, up to 31. */
export const COUNT = 31;
const PAGE_SHIFT = 8;
/**
 * The size of the cache of recent words, in bits. Most of a text is its few
 * thousand commonest words.
 */
const RECENT_BITS = 16;
/** A factor that spreads the hashes of short words over the top bits. */
const HASH_FACTOR = 0x9e3779b1;

/**
 * The entries of one key. Most keys are in one page, so the last entry stands
 * apart, and only the others need an array.
 */
interface List {
  last: number;
  earlier: Uint32Array | undefined;
  earlierLength: number;
}

export interface Postings {
  /** The keys that are one word. */
  words: ReadonlyMap<string, List>;
  /** The keys with other signs, or in a script without spaces. */
  compounds: ReadonlyMap<string, List>;
  /** Adds each word of a text, and gives their number. `where` is one of the bits, or 0 for the text. Pages come in rising order. */
  addText(text: string, page: number, where: number): number;
  addKey(key: string, page: number, where: number): void;
  forEach(key: string, visit: (page: number, bits: number) => void): void;
  /** Gives each page a new number, in the same order, or drops it for -1. */
  renumber(numbers: number[]): void;
}

/** What stands between two spaces, and the lists of its keys. */
interface Typed {
  text: string;
  whole: List[];
  parts: List[];
}

const NONE = -1;

function isSpace(code: number): boolean {
  return code <= 32 || (code > 127 && /\s/.test(String.fromCharCode(code)));
}

/** Makes the page's entry the last of the list. */
function open(list: List, page: number): void {
  if (list.last >> PAGE_SHIFT === page) return;
  if (list.last !== NONE) {
    const { earlier, earlierLength } = list;
    if (earlierLength === (earlier?.length ?? 0)) {
      list.earlier = new Uint32Array(Math.ceil(earlierLength * 1.5) + 3);
      list.earlier.set(earlier ?? []);
    }
    list.earlier![list.earlierLength++] = list.last;
  }
  list.last = page << PAGE_SHIFT;
}

function visitAll(
  { last, earlier, earlierLength }: List,
  visit: (page: number, bits: number) => void,
): void {
  for (let at = 0; at < earlierLength; at++) {
    visit(earlier![at]! >> PAGE_SHIFT, earlier![at]! & 0xff);
  }
  visit(last >> PAGE_SHIFT, last & 0xff);
}

function emptyList(): List {
  return { last: NONE, earlier: undefined, earlierLength: 0 };
}

export function createPostings(): Postings {
  const words = new Map<string, List>();
  const compounds = new Map<string, List>();
  /** What has stood between two spaces lately, by its hash. A `Map` would need a new string for each look. */
  const recent = new Array<Typed | undefined>(2 ** RECENT_BITS).fill(undefined);
  const tableOf = (key: string): Map<string, List> =>
    isWord(key) ? words : compounds;

  function listOf(key: string): List {
    const table = tableOf(key);
    if (!table.has(key)) table.set(copyOf(key), emptyList());
    return table.get(key)!;
  }

  function typedAt(
    text: string,
    start: number,
    end: number,
    hash: number,
  ): Typed {
    const slot = hash >>> (32 - RECENT_BITS);
    const known = recent[slot];
    if (
      known?.text.length === end - start && text.startsWith(known.text, start)
    ) return known;
    const typed = copyOf(text.slice(start, end));
    const { whole, parts } = keysOf(typed);
    return recent[slot] = {
      text: typed,
      whole: whole.map(listOf),
      parts: parts.map(listOf),
    };
  }

  function mark(list: List, page: number, where: number): void {
    open(list, page);
    list.last |= where;
  }

  function addText(text: string, page: number, where: number): number {
    let count = 0;
    for (let start = 0, end = 0; start < text.length; start = ++end) {
      let hash = 0;
      for (
        let code;
        end < text.length && !isSpace(code = text.charCodeAt(end));
        end++
      ) {
        hash = Math.imul(hash ^ code, HASH_FACTOR);
      }
      if (end === start) continue;
      count++;
      const { whole, parts } = typedAt(text, start, end, hash);
      for (const list of whole) {
        mark(list, page, where);
        if (where === 0 && (list.last & COUNT) < COUNT) list.last++;
      }
      for (const list of parts) mark(list, page, where);
    }
    return count;
  }

  function renumber(numbers: number[]): void {
    recent.fill(undefined);
    for (const table of [words, compounds]) {
      for (const [key, list] of table) {
        const kept = emptyList();
        visitAll(list, (page, bits) => {
          if (numbers[page]! >= 0) mark(kept, numbers[page]!, bits);
        });
        if (kept.last === NONE) table.delete(key);
        else table.set(key, kept);
      }
    }
  }

  return {
    words,
    compounds,
    addText,
    addKey: (key, page, where) => mark(listOf(key), page, where),
    forEach(key, visit): void {
      const list = tableOf(key).get(key);
      if (list) visitAll(list, visit);
    },
    renumber,
  };
}
