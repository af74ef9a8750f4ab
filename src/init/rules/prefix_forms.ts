/** The prefix and the tail that take each common spelling of a reference, such as "ADR-7" and "ADR 7". */

import { KEY_END } from "../../rules/presets/references.ts";
import type { Rule } from "../../rules/types.ts";
import { groupsOf, type NumberedLink } from "./evidence.ts";

const LEAST_USES = 3;
/**
 * How common another letter case must be, as a share of the commonest. Lower
 * case is often a part of a file's name or of code.
 */
const LEAST_SHARE = 0.1;

/**
 * The spellings that are used often enough, the commonest first. The first
 * counts however rare it is.
 */
function commonOf(uses: string[], leastShare = 0): string[] {
  const groups = groupsOf(uses, String);
  const least = Math.max(LEAST_USES, leastShare * (groups[0]?.length ?? 0));
  return groups.filter(({ length }, index) => index === 0 || length >= least)
    .map(([one]) => one!);
}

/**
 * A prefix with `matchCase: "all"` for each letter case that was seen. That
 * keeps lower case from matching by mistake, so if lower case was seen too, one
 * prefix in any case will do.
 */
export function inLetterCases(
  prefixes: string[],
): Pick<Rule, "prefix" | "matchCase">[] {
  const [first = ""] = prefixes;
  const hasCase = first.toLowerCase() !== first.toUpperCase();
  return !hasCase ||
      (prefixes.length > 1 && prefixes.includes(first.toLowerCase()))
    ? [{ prefix: first }]
    : prefixes.map((prefix) => ({ prefix, matchCase: "all" }));
}

/** A pattern for any of the signs between a word and its number. One of them may be empty. */
export function anyOf(separators: string[]): string {
  const typed = separators.filter(Boolean);
  if (typed.length === 0) return "";
  const choice = typed.some(({ length }) => length > 1)
    ? `(?:${typed.join("|")})`
    : `[${typed.toSorted().join("")}]`;
  return (typed.join("").length > 1 ? choice : typed[0]) +
    (separators.includes("") ? "?" : "");
}

/**
 * The rules, without a target, for links that share a word. `value` is the
 * placeholder for the number.
 */
export function spellingRules(
  links: NumberedLink[],
  texts: Iterable<string>,
): { rules: Rule[]; value: string } {
  const seen = links.map(({ prefix }) => /^(\p{L}*)(.*)/u.exec(prefix)!);
  const inProse = new RegExp(
    `(?<![\\w/.#\`-])(${seen[0]?.[1]})([- ]?#?)\\d+(?![\\w/-]|\\.\\w)`,
    "giu",
  );
  const uses = [
    ...seen,
    ...[...texts].flatMap((text) => [...text.matchAll(inProse)]),
  ];
  const words = commonOf(uses.map(([, word]) => word!), LEAST_SHARE);
  const separators = commonOf(uses.map(([, , separator]) => separator!));
  const hexadecimal = links.find(({ number }) => /\D/.test(number))?.number;
  const number = hexadecimal ? `[\\dA-F]{${hexadecimal.length}}|\\d+` : "\\d+";
  const isOneWay = separators.length === 1;
  const tail = isOneWay
    ? (hexadecimal ? `(?:${number})` : number)
    : `${anyOf(separators)}(${number})`;
  const prefixes = words.map((word) => isOneWay ? word + separators[0] : word);
  return {
    rules: inLetterCases(prefixes).map(({ prefix, ...rest }) => ({
      prefix,
      tail: tail + KEY_END,
      ...rest,
    })),
    value: isOneWay ? "%TAIL%" : "${1}",
  };
}
