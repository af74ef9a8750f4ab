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

/** The links share a word. `value` is the placeholder for the number. */
export function spellingRule(
  links: NumberedLink[],
  texts: Iterable<string>,
): Rule & { value: string } {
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
  const [word = ""] = words;
  if (words.length === 1 && separators.length === 1) {
    const tail = (hexadecimal ? `(?:${number})` : number) + KEY_END;
    return {
      prefix: word + separators[0],
      tail,
      matchCase: "all",
      value: "%TAIL%",
    };
  }
  const typed = separators.filter(Boolean);
  const choice = typed.some(({ length }) => length > 1)
    ? `(?:${typed.join("|")})`
    : `[${typed.toSorted().join("")}]`;
  const between = (typed.join("").length > 1 ? choice : typed[0]) +
    (separators.includes("") ? "?" : "");
  const after = words.length > 1 ? `(?<=${words.join("|")})` : "";
  return {
    prefix: word,
    tail: `${after}${typed.length > 0 ? between : ""}(${number})${KEY_END}`,
    ...!after && { matchCase: "all" },
    value: "${1}",
  };
}
