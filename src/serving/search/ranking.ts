/** The pages that a query finds, the best first. */

import type { IndexedPage, SearchIndex } from "./indexed_page.ts";
import { type Reading, readTerm } from "./readings.ts";
import { phraseOf, termsOf } from "./terms.ts";

export interface Hit {
  page: IndexedPage;
  score: number;
  /** The terms that it does not have. */
  lacks: string[];
  /** How many terms it has as they were typed, of those for which other words may stand in. That counts before the score. */
  typedCount: number;
  /** The query as a phrase: as typed, and then with the guesses that the page needs in their places. */
  phrases: string[];
  /** What its result may show: the terms, and the words that were tried beside them. */
  words: string[];
}

export interface Ranking {
  hits: Hit[];
  guesses: string[];
}

/** A word on this many pages is common, such as "guide" in "export guide". */
const COMMON_PAGES = 4;
/** What is left of a page's score for each term that it lacks. */
const LACKING_SHARE = 0.8;
const GUESSED_PHRASE_SHARE = 0.7;
const MAX_PHRASES = 8;
/**
 * What a page gains if the query is, or stands in, its title, its file's name
 * or one of its headings.
 */
const BONUS = {
  isTitle: 10_000,
  isName: 100,
  isHeading: 100,
  inTitle: 3,
  inHeading: 1,
};

function phrasesFor(query: string, readings: Reading[]): string[] {
  // "https-proxy" may be written "httpsProxy".
  const joined = query.replace(/(?<=\p{L})[-_.](?=\p{L})/gu, "");
  let phrases = [...new Set([query, joined].map(phraseOf))];
  for (const [typed, guess] of readings.flatMap(({ guesses }) => guesses)) {
    const guessed = phrases.map((phrase) =>
      phrase.split(" ").map((word) => word === typed ? guess : word).join(" ")
    );
    phrases = [...new Set([...phrases, ...guessed])].slice(0, MAX_PHRASES);
  }
  return phrases.filter(Boolean);
}

function bonusFor(
  { title, names, headings }: IndexedPage,
  phrase: string,
): number {
  if (title === phrase) return BONUS.isTitle;
  let bonus = names.includes(phrase) ? BONUS.isName : 0;
  if (title.includes(phrase)) {
    bonus += BONUS.inTitle * (1 + phrase.length / title.length);
  }
  if (!headings.includes(phrase)) return bonus;
  return bonus +
    (headings.includes(`\n${phrase}\n`) ? BONUS.isHeading : BONUS.inHeading);
}

/**
 * Whether a page is a result. It must have every term. Only if its title, name
 * or a heading has one may it lack common words, up to half of the query.
 */
function isFound(
  readings: Reading[],
  lacking: Reading[],
  number: number,
): boolean {
  if (lacking.length === 0) return true;
  return lacking.length * 2 <= readings.length &&
    lacking.every(({ term, count }) =>
      count >= COMMON_PAGES && !/\p{N}/u.test(term)
    ) &&
    readings.some(({ isProminent }) => isProminent[number]);
}

function withoutGuesses(reading: Reading): Reading {
  return { ...reading, words: [reading.term], guesses: [] };
}

function rankReadings(
  { pages }: SearchIndex,
  query: string,
  readings: Reading[],
): Ranking {
  const guessedPhrases = phrasesFor(query, readings);
  // In a longer query, a page that has a name's words apart may well be the better one.
  const isOneName = readings.length === 1 && !/\([^)]/.test(query);
  const hits: Hit[] = [];
  pages.forEach((page, number) => {
    const sum = readings.reduce(
      (total, { scores }) => total + scores[number]!,
      0,
    );
    if (!page || sum === 0) return;
    const lacking = readings.filter(({ scores }) => scores[number] === 0);
    if (!isFound(readings, lacking, number)) return;
    const hasAsTyped = ({ asTyped, guesses }: Reading): boolean =>
      Boolean(asTyped?.[number]) &&
      (isOneName || guesses.length > 0);
    const typedCount = readings.filter(hasAsTyped).length;
    const own = readings.map((one) =>
      hasAsTyped(one) ? withoutGuesses(one) : one
    );
    const phrases = typedCount > 0 ? phrasesFor(query, own) : guessedPhrases;
    const bonus = phrases.reduce(
      (best, phrase, at) =>
        Math.max(
          best,
          bonusFor(page, phrase) * (at === 0 ? 1 : GUESSED_PHRASE_SHARE),
        ),
      0,
    );
    const score = (sum + bonus) * LACKING_SHARE ** lacking.length;
    hits.push({
      page,
      score,
      lacks: lacking.map(({ term }) => term),
      typedCount,
      phrases,
      words: own.flatMap(({ words }) => words),
    });
  });
  const guesses = readings.flatMap(({ guesses }) =>
    guesses.map(([, guess]) => guess)
  );
  return {
    hits: hits.sort((left, right) =>
      right.typedCount - left.typedCount || right.score - left.score
    ),
    guesses: [...new Set(guesses)],
  };
}

/** Finds and sorts the pages for a query, which must have a term. */
export function rank(index: SearchIndex, query: string): Ranking {
  const terms = termsOf(query);
  const search = (guessesAlways: boolean): Ranking =>
    rankReadings(
      index,
      query,
      terms.map((term) => readTerm(index, term, guessesAlways)),
    );
  const ranking = search(false);
  // A typing mistake may also make another real word, which then fits none of the others.
  return ranking.hits.length > 0 || terms.length === 1 ? ranking : search(true);
}
