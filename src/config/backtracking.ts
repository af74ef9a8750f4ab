/** Finds tails that can backtrack without bound. Slow to load, so it is imported late. */

import { isSafePattern } from "redos-detector";

const DETECTOR_MS = 250;
/** A tail that takes longer on 40 characters backtracks. No sound one comes near it. */
const TRIAL_MS = 40;
const TRIAL_LENGTH = 40;

/**
 * The expression with its groups numbered and not named, since the detector
 * knows no names.
 */
function withoutNames({ source }: RegExp): string {
  const names: (string | undefined)[] = [];
  return source.replace(
    /\\k<([^>]+)>|\\[^]|\[(?:\\[^]|[^\]\\])*\]|\((?:\?<([^=!>][^>]*)>|(?!\?))/g,
    (piece: string, reference?: string, name?: string) => {
      if (reference) return `(?:\\${names.indexOf(reference) + 1})`;
      if (piece[0] !== "(") return piece;
      names.push(name);
      return "(";
    },
  );
}

/** Whether the tail gets slow on ever longer runs of one character. */
function explodes({ source, flags }: RegExp): boolean {
  const anchored = new RegExp(`^(?:${source})`, flags);
  function isSlow(text: string): boolean {
    const start = performance.now();
    anchored.test(text);
    return performance.now() - start > TRIAL_MS;
  }
  for (const character of new Set(`a1 ${source}`)) {
    for (let length = 1; length <= TRIAL_LENGTH; length++) {
      const text = `${character.repeat(length)}\n`;
      // Again, since the machine may just have been busy.
      if (isSlow(text) && isSlow(text) && isSlow(text)) return true;
    }
  }
  return false;
}

/**
 * Whether a tail can backtrack without bound. If the detector cannot tell, the
 * tail is tried out.
 */
export function backtracks(pattern: RegExp): boolean {
  try {
    const { error } = isSafePattern(`^(?:${withoutNames(pattern)})`, {
      unicode: pattern.unicode,
      caseInsensitive: pattern.ignoreCase && !pattern.unicode,
      dotAll: pattern.dotAll,
      maxScore: Infinity,
      timeout: DETECTOR_MS,
    });
    if (error === null || error === "hitMaxScore") return error !== null;
  } catch {
    // Syntax that the detector does not know.
  }
  // That it gave up proves nothing.
  return explodes(pattern);
}
