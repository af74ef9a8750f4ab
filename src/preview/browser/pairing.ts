/** Tells what has become of each item of a list after an edit: of the blocks of a page, or the words of a block. */

export interface Item {
  /** Items with the same key are equal. */
  key: string;
  /** Items with much the same words are alike. */
  text: string;
}

/** The old item's index for each new one's, and the other way round. */
export interface Pairs {
  oldOf: (number | undefined)[];
  newOf: (number | undefined)[];
}

/** The words and the pairs of words in a text, each with how much it tells about that text. */
type Weights = Map<string, number>;

export function addPair(pairs: Pairs, from: number, to: number): void {
  pairs.newOf[from] = to;
  pairs.oldOf[to] = from;
}

/** The indexes of the items that have no partner yet. */
export function unpaired(partners: (number | undefined)[]): number[] {
  return [...partners.keys()].filter((at) => partners[at] === undefined);
}

/** Pairs the items that follow a pair in both lists and fit, past at most `reach` deleted ones. It goes down, and then up. */
export function pairNeighbours(
  pairs: Pairs,
  reach: number,
  fits: (from: number, to: number) => boolean,
): void {
  const { oldOf, newOf } = pairs;
  const isFree = (from: number): boolean =>
    from >= 0 && from < newOf.length && newOf[from] === undefined;
  for (const step of [1, -1]) {
    let next = step > 0 ? 0 : newOf.length - 1;
    const order = step > 0 ? [...oldOf.keys()] : [...oldOf.keys()].reverse();
    for (const to of order) {
      for (let gap = 0; gap <= reach && oldOf[to] === undefined; gap++) {
        const from = next + gap * step;
        if (!isFree(from)) break;
        if (fits(from, to)) addPair(pairs, from, to);
      }
      if (oldOf[to] !== undefined) next = oldOf[to] + step;
    }
  }
}

export function phrasesIn({ text }: Item): Set<string> {
  // In a script without spaces, each character is a word.
  const words = text.toLowerCase().match(
    /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}]|[\p{L}\p{M}\p{N}]+/gu,
  ) ?? [];
  const pairs = words.slice(1).map((word, at) => `${words[at]} ${word}`);
  return new Set([...words, ...pairs]);
}

/**
 * Gives each phrase a weight by how few items have it. So a word that is
 * replaced everywhere hardly counts.
 */
export function weigh(lists: Item[][]): Weights[][] {
  const phrases = lists.map((list) => list.map(phrasesIn));
  const counts = phrases.map((list) => {
    const own = new Map<string, number>();
    for (const all of list) {
      for (const phrase of all) own.set(phrase, (own.get(phrase) ?? 0) + 1);
    }
    return own;
  });
  const weightOf = (phrase: string): number =>
    1 / Math.max(...counts.map((own) => own.get(phrase) ?? 0));
  return phrases.map((list) =>
    list.map((all) => new Map([...all].map((one) => [one, weightOf(one)])))
  );
}

/** How alike two texts are, from 0 for no common word to 1 for the same words. */
export function likeness(left: Weights, right: Weights): number {
  let [shared, inLeft, inRight] = [0, 0, 0];
  for (const [phrase, weight] of left) {
    inLeft += weight;
    if (right.has(phrase)) shared += weight;
  }
  for (const weight of right.values()) inRight += weight;
  return shared && shared / Math.sqrt(inLeft * inRight);
}

/** Pairs the items that are much alike, wherever they stand, the likest first. */
export function pairAlike(
  pairs: Pairs,
  olds: Map<number, Weights>,
  news: Map<number, Weights>,
): void {
  const MUCH_ALIKE = 0.55;
  const RARE = 1 / 8;
  const holders = new Map<string, number[]>();
  for (const [from, weights] of olds) {
    for (const [phrase, weight] of weights) {
      if (weight < RARE) continue;
      if (!holders.get(phrase)?.push(from)) holders.set(phrase, [from]);
    }
  }
  const candidates = [...news].flatMap(([to, weights]) => {
    const shares = new Map<number, number>();
    for (const [phrase, weight] of weights) {
      for (const from of holders.get(phrase) ?? []) {
        shares.set(from, (shares.get(from) ?? 0) + weight);
      }
    }
    return [...shares].sort((left, right) => right[1] - left[1]).slice(0, 3)
      .map(([from]) => ({
        from,
        to,
        score: likeness(olds.get(from)!, weights),
      }));
  });
  candidates.sort((left, right) => right.score - left.score);
  for (const { from, to, score } of candidates) {
    const areFree = (pairs.newOf[from] ?? pairs.oldOf[to]) === undefined;
    if (areFree && score >= MUCH_ALIKE) addPair(pairs, from, to);
  }
}

/**
 * Pairs each old item with the new one that it has become. One without a
 * partner has been deleted, inserted, or rewritten past knowing.
 */
export function pairItems(olds: Item[], news: Item[]): Pairs {
  const A_LITTLE_ALIKE = 0.25;
  const REACH = 30;
  const pairs: Pairs = {
    oldOf: news.map(() => undefined),
    newOf: olds.map(() => undefined),
  };
  const oldsByKey = Map.groupBy(olds.keys(), (at) => olds[at]!.key);
  const newsByKey = Map.groupBy(news.keys(), (at) => news[at]!.key);
  for (const [key, own] of newsByKey) {
    const twins = oldsByKey.get(key);
    if (own.length === 1 && twins?.length === 1) {
      addPair(pairs, twins[0]!, own[0]!);
    }
  }

  let weights: Weights[][] | undefined;
  const weightsOf = (side: number, at: number): Weights =>
    (weights ??= weigh([olds, news]))[side]![at]!;
  const gone = unpaired(pairs.newOf).filter((at) =>
    !newsByKey.has(olds[at]!.key)
  );
  const come = unpaired(pairs.oldOf).filter((at) =>
    !oldsByKey.has(news[at]!.key)
  );
  if (gone.length > 0 && come.length > 0) {
    pairAlike(
      pairs,
      new Map(gone.map((at) => [at, weightsOf(0, at)])),
      new Map(come.map((at) => [at, weightsOf(1, at)])),
    );
  }

  // Only its place tells which of several equal items is which, or what a much changed one was.
  const areEqual = (from: number, to: number): boolean =>
    olds[from]!.key === news[to]!.key;
  pairNeighbours(pairs, 0, areEqual);
  pairNeighbours(pairs, REACH, areEqual);
  pairNeighbours(
    pairs,
    REACH,
    (from, to) =>
      likeness(weightsOf(0, from), weightsOf(1, to)) >= A_LITTLE_ALIKE,
  );
  return pairs;
}
