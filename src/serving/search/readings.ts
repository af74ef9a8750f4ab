/** The ways in which one term of a query may be meant, and the pages that they find. */

import type { SearchIndex } from "./indexed_page.ts";
import {
  type Matches,
  matchNearWords,
  matchPath,
  matchTerm,
} from "./matches.ts";
import { phraseOf } from "./terms.ts";
import { isWord, wordsIn } from "./words.ts";

export interface Reading extends Matches {
  /** The words that a result may show for it. */
  words: string[];
  /** Each typed word that may be misspelt, and a word that was tried in its place. */
  guesses: [typed: string, guess: string][];
  /** The scores of the term itself, if other words stand in for it too. */
  asTyped?: Float32Array;
}

/** A term on fewer pages than this finds little. */
const FEW_PAGES = 3;
/**
 * A shorter word is guessed at more warily, since nearly each is one letter
 * from another.
 */
const SHORT_WORD = 5;
/**
 * The share of the score for a page that has only a guess, or the words of a
 * term apart.
 */
const INDIRECT_SHARE = 0.7;

/**
 * A name from code, such as "max_size", "vi.fn(" or "@std/fs". A longer
 * expression, such as "a.b(c)", mostly stands in a link to its page.
 */
const NAME = /^(?:@[\w-]+\/)?[\p{L}\p{N}_.:$-]+\(?$/u;

function countOf(scores: Float32Array): number {
  return scores.reduce((count, score) => score > 0 ? count + 1 : count, 0);
}

/** Each page gets the better of the term itself and its stand-ins. */
function withStandIns(typed: Matches, standIns: Matches[]): Matches {
  if (standIns.length === 0) return typed;
  const scores = typed.scores.slice();
  const isProminent = typed.isProminent.slice();
  for (const other of standIns) {
    other.scores.forEach((score, page) => {
      scores[page] = Math.max(scores[page]!, score * INDIRECT_SHARE);
      isProminent[page]! |= other.isProminent[page]!;
    });
  }
  return { term: typed.term, scores, isProminent, count: countOf(scores) };
}

/** The pages that have them all. */
function allOf(parts: Matches[]): Matches {
  const [{ term, scores: first, isProminent }] = parts as [Matches];
  const scores = first.map((_, page) =>
    parts.every((part) => part.scores[page]! > 0)
      ? parts.reduce((sum, part) => sum + part.scores[page]!, 0)
      : 0
  );
  return {
    term,
    scores,
    isProminent: isProminent.map((_, page) =>
      Number(scores[page]! > 0 && parts.some((part) => part.isProminent[page]))
    ),
    count: countOf(scores),
  };
}

function readWord(
  index: SearchIndex,
  word: string,
  guessesAlways: boolean,
): Reading {
  const typed = matchTerm(index, word);
  const timesAsCommon = word.length < SHORT_WORD ? 5 : 1;
  const addsPage = ({ scores }: Matches): boolean =>
    scores.some((score, page) => score > 0 && typed.scores[page] === 0);
  const isLikely = ({ count }: Matches): boolean =>
    guessesAlways || count >= typed.count * timesAsCommon;
  const near = typed.count < FEW_PAGES || guessesAlways
    ? matchNearWords(index, word).filter(addsPage).filter(isLikely)
    : [];
  return {
    ...withStandIns(typed, near),
    words: [word, ...near.map(({ term }) => term)],
    guesses: near.map(({ term }) => [word, term]),
    asTyped: near.length > 0 ? typed.scores : undefined,
  };
}

/**
 * Finds the pages for a term with signs in it. "config.title" also finds a page
 * with "config" and "title". What holds a digit is never taken apart.
 */
function readCompound(
  index: SearchIndex,
  term: string,
  guessesAlways: boolean,
): Reading {
  const typed = matchTerm(index, term);
  const words = wordsIn(term);
  const isMadeOfWords = !/\p{N}/u.test(term) &&
    words.join(" ") === phraseOf(term);
  // The signs of "c++" or "--watch" are the point, as long as a page has them.
  const leastWords = typed.count > 0 ? 2 : 1;
  if (!isMadeOfWords || words.length < leastWords) {
    return { ...typed, words: [term], guesses: [] };
  }
  const parts = words.map((word) =>
    typed.count > 0
      ? { ...matchTerm(index, word), words: [word], guesses: [] }
      : readWord(index, word, guessesAlways)
  );
  const apart = allOf(parts);
  const scores = typed.scores.map((score, page) =>
    score && score + apart.scores[page]! * INDIRECT_SHARE
  );
  const joined = matchTerm(index, words.join(""));
  return {
    ...withStandIns({ ...typed, scores }, [apart, joined]),
    words: [term, joined.term, ...parts.flatMap((part) => part.words)],
    guesses: parts.flatMap((part) => part.guesses),
    asTyped: NAME.test(term) ? typed.scores : undefined,
  };
}

/** Finds the pages for one term of a query. Without `guessesAlways`, it guesses only at a word that finds little. */
export function readTerm(
  index: SearchIndex,
  term: string,
  guessesAlways: boolean,
): Reading {
  const reading = (isWord(term) ? readWord : readCompound)(
    index,
    term,
    guessesAlways,
  );
  if (!term.includes("/")) return reading;
  const byPath = matchPath(index, term);
  return byPath.count === 0 ? reading : {
    ...reading,
    ...withStandIns(byPath, [reading]),
    asTyped: byPath.scores,
  };
}
