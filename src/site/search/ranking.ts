/** The pages that a query finds, the best first. */

import type { IndexedPage } from "./indexed_page.ts";
import { type Matches, matchNearWords, matchTerm } from "./matches.ts";
import type { SearchIndex } from "./search_index.ts";
import { phraseOf, termsOf } from "./terms.ts";
import { isWord, wordsIn } from "./words.ts";

export interface Ranking {
  pages: IndexedPage[];
  /** The typed terms, and the words that were tried beside them. */
  terms: string[];
  guesses: string[];
  /** The query as a phrase: as typed, and then with each guess in its place. */
  phrases: string[];
}

/** One term. A page must have it, or one of its guesses. */
interface Slot {
  typed: Matches;
  guesses: Matches[];
}

/** A term on fewer pages than this finds little. */
const FEW_PAGES = 3;
/** Nearly every shorter word is one letter from another. */
const SHORT_WORD = 5;
const GUESS_SHARE = 0.7;
const MAX_PHRASES = 8;
/** What it adds if the query is, or stands in, a page's title, its file's name or one of its headings. */
const BONUS = {
  isTitle: 10_000,
  isName: 100,
  isHeading: 100,
  inTitle: 3,
  inHeading: 1,
};

function slotFor(
  index: SearchIndex,
  term: string,
  guessesAlways: boolean,
): Slot[] {
  const typed = matchTerm(index, term);
  if (!isWord(term)) {
    // "vi.mok" is tried as "vi" and "mok".
    const words = wordsIn(term);
    const isSplit = typed.count === 0 && words.length > 0 &&
      !/\p{N}/u.test(term) &&
      words.join("") === phraseOf(term).replaceAll(" ", "");
    return isSplit
      ? words.flatMap((word) => slotFor(index, word, guessesAlways))
      : [{ typed, guesses: [] }];
  }
  if (typed.count >= FEW_PAGES && !guessesAlways) {
    return [{ typed, guesses: [] }];
  }
  const timesAsCommon = term.length < SHORT_WORD ? 5 : 1;
  const guesses = matchNearWords(index, term).filter(({ count, scores }) => {
    const addsPage = scores.some((score, page) =>
      score > 0 && typed.scores[page] === 0
    );
    return addsPage && (guessesAlways || count >= typed.count * timesAsCommon);
  });
  return [{ typed, guesses }];
}

function phrasesFor(query: string, slots: Slot[]): string[] {
  let phrases = [phraseOf(query)];
  for (const { typed, guesses } of slots) {
    const withGuess = (phrase: string, guess: string): string =>
      phrase.split(" ").map((word) => word === typed.term ? guess : word).join(
        " ",
      );
    phrases = phrases.flatMap((phrase) => [
      phrase,
      ...guesses.map(({ term }) => withGuess(phrase, term)),
    ]).slice(0, MAX_PHRASES);
  }
  return phrases.filter(Boolean);
}

/** Gives the function that says what a phrase adds to a page's score. */
function bonusFor(phrase: string): (page: IndexedPage) => number {
  const asHeading = `\n${phrase}\n`;
  return ({ title, name, headings }) => {
    if (title === phrase) return BONUS.isTitle;
    const inHeading = headings.includes(phrase);
    return (name === phrase ? BONUS.isName : 0) +
      (title.includes(phrase)
        ? BONUS.inTitle * (1 + phrase.length / title.length)
        : 0) +
      (inHeading && headings.includes(asHeading) ? BONUS.isHeading : 0) +
      (inHeading ? BONUS.inHeading : 0);
  };
}

function rankSlots(index: SearchIndex, query: string, slots: Slot[]): Ranking {
  const { pages } = index;
  const rarityOf = ({ count }: Matches): number =>
    Math.log(1 + pages.length / (count + 1)) + 0.1;
  const weighted = slots.map(({ typed, guesses }) => [
    { scores: typed.scores, weight: rarityOf(typed) },
    ...guesses.map((guess) => ({
      scores: guess.scores,
      weight: rarityOf(guesses[0]!) * GUESS_SHARE,
    })),
  ]);
  const phrases = phrasesFor(query, slots);
  const bonuses = phrases.map(bonusFor);

  function scoreOf(page: IndexedPage, number: number): number {
    let total = 0;
    for (const choices of weighted) {
      let best = 0;
      for (const { scores, weight } of choices) {
        best = Math.max(best, scores[number]! * weight);
      }
      if (best === 0) return 0;
      total += best;
    }
    let bonus = 0;
    for (const [at, bonusOf] of bonuses.entries()) {
      bonus = Math.max(bonus, bonusOf(page) * (at === 0 ? 1 : GUESS_SHARE));
    }
    return total + bonus;
  }

  const found: { page: IndexedPage; score: number }[] = [];
  pages.forEach((page, number) => {
    const score = page ? scoreOf(page, number) : 0;
    if (score > 0) found.push({ page: page!, score });
  });
  found.sort((left, right) => right.score - left.score);
  return {
    pages: found.map(({ page }) => page),
    terms: slots.map(({ typed }) => typed.term),
    guesses: slots.flatMap(({ guesses }) => guesses.map(({ term }) => term)),
    phrases,
  };
}

/** The query must have a term. */
export function rank(index: SearchIndex, query: string): Ranking {
  const terms = termsOf(query);
  const search = (guessesAlways: boolean): Ranking => {
    const slots = terms.flatMap((term) => slotFor(index, term, guessesAlways));
    return rankSlots(index, query, slots);
  };
  const ranking = search(false);
  // A slip may also make another real word, which then fits none of the others.
  return ranking.pages.length > 0 || terms.length === 1
    ? ranking
    : search(true);
}
