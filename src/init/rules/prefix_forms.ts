/** The prefix and the tail that take each common spelling of a reference, such as "ADR-7" and "ADR 7". */

import { KEY_END } from "../../rules/presets/references.ts";
import type { Rule } from "../../rules/types.ts";
import { groupsOf, type NumberedLink } from "./evidence.ts";

const LEAST_USES = 3;
/** Of the commonest, for another letter case. Lower case is often a part of a file's name or of code. */
const LEAST_SHARE = 0.1;

/** The commonest first, which counts however rare it is. */
function commonOf(uses: string[], leastShare = 0): string[] {
  const groups = groupsOf(uses, String);
  const least = Math.max(LEAST_USES, leastShare * (groups[0]?.length ?? 0));
  return groups.filter(({ length }, index) => index === 0 || length >= least)
    .map(([one]) => one!);
}

/** A rule for each letter case. One in any case does, where lower case is among them: that is the one to fear. */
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

/** The links share a word. `value` is the placeholder for the number. */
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
