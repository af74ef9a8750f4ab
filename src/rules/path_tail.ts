/** The default tail: a URL path. */

import type { Tail, TailMatch } from "./tail.ts";

const OPENERS = "([{";
const CLOSERS = ")]}";
const NEVER_LAST = ".,;:!?*'\"";
// U+FF5C, the full-width bar, is a symbol that is used as punctuation.
const NON_ASCII_STOP = /[\s\p{P}\p{Cc}\u200b\uff5c]/u;
// Without a bound, each candidate in "go/(go/(go/(" would read a whole window.
const MAX_BRACKET_DEPTH = 16;

function stops(line: string, index: number): boolean {
  const code = line.codePointAt(index)!;
  return code < 0x7f
    ? code <= 0x20 || code === 0x3c || code === 0x3e
    : NON_ASCII_STOP.test(String.fromCodePoint(code));
}

function read(
  line: string,
  start: number,
  limit: number,
): TailMatch | undefined {
  const awaited: string[] = [];
  let end = start;
  for (let index = start; index < limit && !stops(line, index); index++) {
    const character = line[index]!;
    const opener = OPENERS.indexOf(character);
    if (opener >= 0) {
      if (awaited.push(CLOSERS[opener]!) > MAX_BRACKET_DEPTH) break;
    } else if (CLOSERS.includes(character) && awaited.pop() !== character) {
      break;
    } else if (awaited.length === 0 && !NEVER_LAST.includes(character)) {
      end = index + 1;
    }
  }
  return end > start ? [line.slice(start, end)] : undefined;
}

export const PATH_TAIL: Tail = {
  read,
  seek: (_line, from) => from,
  mayMatch: () => true,
  groups: () => ({ count: 0, names: [] }),
};
