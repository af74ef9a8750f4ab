/** The matching rules of the manual, written for clarity: every rule at every index. */

import type { Rule } from "../../mod.ts";

const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

function joinsWord(character = "") {
  return /[\p{L}\p{M}\p{Nd}]/u.test(character) && !UNSPACED.test(character);
}

function isBalanced(text: string): boolean {
  const reduced = text.replace(/[^()[\]{}]|\(\)|\[\]|\{\}/g, "");
  return reduced === "" || (reduced !== text && isBalanced(reduced));
}

function pathTail(rest: string) {
  const characters = [...rest];
  const stop = characters.findIndex((character) =>
    /[\s<>]/.test(character) || (character > "\x7f" && /\p{P}/u.test(character))
  );
  let tail = characters.slice(0, stop < 0 ? undefined : stop).join("");
  while (!isBalanced(tail) || /[.,;:!?*'"]$/.test(tail)) {
    tail = tail.slice(0, -1);
  }
  return tail;
}

function lengthAt(rule: Rule, line: string, index: number) {
  const { prefix = "", matchCase = "tail", boundary = true } = rule;
  const typed = line.slice(index, index + prefix.length);
  const before = [...line.slice(0, index)].at(-1);
  if (
    matchCase === "all"
      ? typed !== prefix
      : typed.toLowerCase() !== prefix.toLowerCase()
  ) {
    return 0;
  }
  if (boundary && (joinsWord(before) || before === "_")) return 0;
  if (/^[\p{P}\p{S}]/u.test(prefix) && before === prefix[0]) return 0;

  const rest = line.slice(index + prefix.length);
  const joiners = [...rest].filter((character) => joinsWord(character)).join(
    "",
  );
  const tail = rule.tail
    ? new RegExp(
      `^(?:${rule.tail})${boundary ? `(?![${joiners}])` : ""}`,
      matchCase === "none" ? "iu" : "u",
    ).exec(rest)?.[0]
    : pathTail(rest);
  return tail ? prefix.length + tail.length : 0;
}

/** Each match as [index, text, the rule's position]. Knows no bare URLs. */
export function slowMatches(rules: Rule[], text: string) {
  const matches: [number, string, number][] = [];
  let offset = 0;
  for (const line of text.split("\n")) {
    for (let index = 0; index < line.length;) {
      const lengths = rules.map((rule) => lengthAt(rule, line, index));
      const winner = lengths.findIndex(Boolean);
      const length = lengths[winner] ?? [...line.slice(index)][0]!.length;
      if (winner >= 0) {
        matches.push([
          offset + index,
          line.slice(index, index + length),
          winner,
        ]);
      }
      index += length;
    }
    offset += line.length + 1;
  }
  return matches;
}
