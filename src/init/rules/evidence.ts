/** Written links as evidence for a rule. */

import { compileRules } from "../../rules/compile_options.ts";
import { createMatcher } from "../../rules/matcher.ts";
import {
  agrees,
  wholeMatch,
  type WrittenLink,
} from "../../rules/references/agreement.ts";
import type { Preset, Rule } from "../../rules/types.ts";

export interface EvidenceLink extends WrittenLink {
  /** The path of the page that it stands in. */
  page?: string;
}

/** A link whose whole text is a prefix and a number. */
export interface NumberedLink extends EvidenceLink {
  prefix: string;
  number: string;
}

/** One or more entries for `rules`, and how the links bear them out. */
export interface Proposal {
  entries: (Rule | Preset)[];
  /** The links that lead where the entries would. */
  agreeing: NumberedLink[];
  /** How many links the entries are about, agreeing or not. */
  total: number;
}

const LEAST_NUMBERS = 3;
const LONGEST_PREFIX = 60;
/**
 * What a prefix may not have. Some signs would be Markdown in a rule's example,
 * and in a version or a time the last number is only a part.
 */
const NO_PREFIX = /[[\]<>*`~\\|]|^[_@\d]|\d[.,:]?$|^[^\p{L}]*\s|\p{Cc}|:\/\//u;
const HASH = /^[\da-f]{7,}$/;

export function numberedLinksIn(links: EvidenceLink[]): NumberedLink[] {
  return links.flatMap((link) => {
    const number = /(?<!\d)\d+$/.exec(link.text)?.[0] ?? "";
    const prefix = link.text.slice(0, link.text.length - number.length);
    const isReference = number !== "" && prefix !== "" &&
      prefix.length <= LONGEST_PREFIX && !NO_PREFIX.test(prefix) &&
      !HASH.test(link.text);
    return isReference ? [{ ...link, prefix, number }] : [];
  });
}

/**
 * Makes a proposal by running the entries on the links. Entries that do not
 * load agree with none.
 */
export function propose(
  entries: (Rule | Preset)[],
  links: NumberedLink[],
): Proposal {
  const matcher = createMatcher(compileRules(entries, () => {}));
  const agreeing = links.filter(({ text, url }) => {
    const match = wholeMatch(matcher, text);
    return match !== undefined && agrees(url, match.url);
  });
  return { entries, agreeing, total: links.length };
}

/** What the spellings of a prefix share: "abc" for "ABC", "ABC " and "abc-". A sign alone is itself. */
export function wordOf({ prefix }: NumberedLink): string {
  return prefix.replace(/(?<=\p{L})[- #]+$/u, "").toLowerCase();
}

export function countNumbers(links: NumberedLink[]): number {
  return new Set(links.map(({ number }) => number.replace(/^0+/, ""))).size;
}

export function hasEnoughNumbers(links: NumberedLink[]): boolean {
  return countNumbers(links) >= LEAST_NUMBERS;
}

/** Whether at least nine in ten of the links agree. */
export function isUncontested({ agreeing, total }: Proposal): boolean {
  return agreeing.length * 10 >= total * 9;
}

/** The groups of items with the same key, the largest first. */
export function groupsOf<Item>(
  items: Item[],
  keyOf: (item: Item) => string,
): Item[][] {
  return [...Map.groupBy(items, keyOf).values()]
    .sort((left, right) => right.length - left.length);
}
