/** How well each page matches one term of a query. */

import {
  isIndexPage,
  parentOf,
  withoutPageEnding,
} from "../../workspace/files/paths.ts";
import type { SearchIndex } from "./indexed_page.ts";
import { COUNT, IN_HEADING, IN_NAME, IN_TITLE } from "./postings.ts";
import { findTerm, fold } from "./terms.ts";
import { isWord } from "./words.ts";
import { isWithin } from "../../shape/edit_distance.ts";

/** The words that a misspelt one may have meant: those that are so many edits away or fewer. What holds a digit is another thing, not another spelling. */
function nearWords(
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

export interface Matches {
  term: string;
  /** Each page's score, by its number. It is 0 for a page that lacks the term. */
  scores: Float32Array;
  /** For each page, 1 if its title, its name or a heading has the term. */
  isProminent: Uint8Array;
  /** How many pages have it. */
  count: number;
}

const WEIGHTS = { title: 2, name: 1.5, heading: 1, text: 1.5, part: 0.1 };
/** The share of the score for a key that only starts with the term, or holds it. */
const PARTIAL_SHARE = 0.6;
/** The length, in words, of a page whose matches count as they are. */
const USUAL_LENGTH = 800;
const SHORTEST_GUESSED = 3;
const SHORTEST_FOR_TWO_EDITS = 6;
const MAX_GUESSES = 4;

/** A word's score in a page. As in BM25: each further use counts less, and less in a long page. */
function scoreOf(bits: number, length: number): number {
  const count = bits & COUNT;
  const inText = count / (count + 1 + length / USUAL_LENGTH);
  return WEIGHTS.part + WEIGHTS.text * inText +
    (bits & IN_TITLE ? WEIGHTS.title : 0) +
    (bits & IN_NAME ? WEIGHTS.name : 0) +
    (bits & IN_HEADING ? WEIGHTS.heading : 0);
}

function keysFor({ postings }: SearchIndex, term: string): string[] {
  const keys: string[] = [];
  if (!isWord(term)) {
    for (const key of postings.compounds.keys()) {
      if (findTerm(key, term) >= 0) keys.push(key);
    }
    return keys;
  }
  if (/\d$/.test(term)) return [term];
  for (const key of postings.words.keys()) {
    if (key.startsWith(term)) keys.push(key);
  }
  return keys;
}

function matchKeys(
  { pages, postings }: SearchIndex,
  term: string,
  keys: string[],
): Matches {
  const scores = new Float32Array(pages.length);
  const isProminent = new Uint8Array(pages.length);
  let count = 0;
  for (const key of keys) {
    const share = key === term ? 1 : PARTIAL_SHARE;
    postings.forEach(key, (number, bits) => {
      const page = pages[number];
      if (!page) return;
      const before = scores[number]!;
      if (before === 0) count++;
      if (bits & (IN_TITLE | IN_NAME | IN_HEADING)) isProminent[number] = 1;
      scores[number] = Math.max(before, share * scoreOf(bits, page.length));
    });
  }
  // A rare term says more about a page.
  const rarity = Math.log(1.1 + pages.length / (count + 1));
  return {
    term,
    scores: scores.map((score) => score * rarity),
    isProminent,
    count,
  };
}

export function matchTerm(index: SearchIndex, term: string): Matches {
  return matchKeys(index, term, keysFor(index, term));
}

/** Whether a term such as "guide/cli.md" or "/guide/cli" is the end of a page's path or address, or has that at its end. */
export function isPathOf(path: string, term: string): boolean {
  if (!term.includes("/")) return false;
  const typed = `/${term.replace(/^\.{0,2}\/|\/$|\.html$/g, "")}`;
  const forms = [
    path,
    withoutPageEnding(path),
    ...isIndexPage(path) ? [parentOf(path)] : [],
  ];
  return forms.map((form) => `/${fold(form.normalize())}`).some((form) =>
    form.endsWith(typed) || (form.lastIndexOf("/") > 0 && typed.endsWith(form))
  );
}

/** The pages that a term names by their path. */
export function matchPath({ pages }: SearchIndex, term: string): Matches {
  const isProminent = Uint8Array.from(
    pages,
    (page) => Number(page !== undefined && isPathOf(page.path, term)),
  );
  const count = isProminent.reduce((sum, one) => sum + one, 0);
  return { term, scores: Float32Array.from(isProminent), isProminent, count };
}

/** The matches of the words nearest to a term, the most common first. */
export function matchNearWords(index: SearchIndex, term: string): Matches[] {
  if (term.length < SHORTEST_GUESSED || /\p{N}/u.test(term)) return [];
  for (const edits of term.length < SHORTEST_FOR_TWO_EDITS ? [1] : [1, 2]) {
    const found = nearWords(term, index.postings.words.keys(), edits)
      .filter((word) => !word.startsWith(term))
      .map((word) => matchKeys(index, word, [word]))
      .filter(({ count }) => count > 0)
      .sort((left, right) => right.count - left.count);
    if (found.length > 0) return found.slice(0, MAX_GUESSES);
  }
  return [];
}
