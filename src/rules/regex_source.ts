/** Reads the source of a regular expression that is known to parse. */

const SYNTAX = /\\[^]|\[(?:\\[^]|[^\]\\])*\]|\(\?(?:<?[=!]|:|<[^>]+>)|[^]/g;
const LOOKBEHIND = /^\(\?<[=!]/;

/** Removes each `^` that stands first in the expression or an alternative. */
export function dropAnchors(source: string): string {
  const groupIsFirst = [true];
  let isFirst = true;
  return source.replace(SYNTAX, (piece) => {
    if (piece === "^" && isFirst) return "";
    if (piece[0] === "(") {
      isFirst &&= !LOOKBEHIND.test(piece);
      groupIsFirst.push(isFirst);
    } else {
      if (piece === ")") groupIsFirst.pop();
      isFirst = piece === "|" && groupIsFirst.at(-1) === true;
    }
    return piece;
  });
}

const LITERAL_SIGN = /^(?:[#@/:!-]|\\[!-/:-@])$/;

/** Signs that every match holds, such as the `-` of `[A-Z]+-\d+`. */
export function requiredSigns({ source, flags }: RegExp): string[] {
  // With "v", classes nest, which SYNTAX does not follow.
  if (flags.includes("v")) return [];
  const signs: string[] = [];
  let depth = 0;
  for (const { 0: piece, index } of source.matchAll(SYNTAX)) {
    if (piece[0] === "(") depth++;
    else if (piece === ")") depth--;
    else if (depth === 0 && piece === "|") return [];
    else if (depth === 0 && LITERAL_SIGN.test(piece)) {
      const after = source.slice(index + piece.length);
      const times = /^\{([1-9])\}/.exec(after)?.[1] ?? 1;
      if (!/^(?:[?*]|\{0)/.test(after)) {
        signs.push(piece.at(-1)!.repeat(+times));
      }
    }
  }
  return signs;
}

/** A run that every match starts with, if the expression opens by looking ahead for one, as `(?=[a-f]{7})` does. */
export function requiredRun({ source, flags }: RegExp): RegExp | undefined {
  const [, characters, least] =
    /^\(\?=(\[[^[\]]*[^[\]\\]\])\{(\d+)(?:,\d*)?\}\)/.exec(source) ?? [];
  let depth = 0;
  const hasChoice = source.match(SYNTAX)!.some((piece) => {
    depth += Number(piece[0] === "(") - Number(piece === ")");
    return depth === 0 && piece === "|";
  });
  // Written out, since the engine then skips ahead.
  return characters && !hasChoice
    ? new RegExp(characters.repeat(Math.min(8, Number(least))), flags)
    : undefined;
}

/** Whether a tail has two repeats with no bound, or a repeated group. Without those, it cannot backtrack far. */
export function hasRivalRepeats({ source }: RegExp): boolean {
  const bare = source.replace(/\\[^]|\[(?:\\[^]|[^\]\\])*\]/g, "a");
  return /\)(?:[*+]|\{\d+,)|(?:[*+]|,\})[^]*(?:[*+]|,\})/.test(bare);
}
