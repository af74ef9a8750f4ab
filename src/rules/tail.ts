/** What the matcher needs from a tail, of either kind. */

/** A longer match stays text. */
export const MAX_MATCH_LENGTH = 2048;

/**
 * How much text a tail sees: the longest match and room to look ahead. The
 * bound keeps a scan linear when every candidate would read to the line's end.
 */
export const TAIL_WINDOW: number = MAX_MATCH_LENGTH + 256;

/** The tail at index 0, then its groups. */
export type TailMatch = readonly [string, ...(string | undefined)[]] & {
  groups?: Record<string, string | undefined>;
};

export interface Tail {
  /** Matches at `start`, and sees `line` from `floor` up to `limit`. */
  read(
    line: string,
    start: number,
    limit: number,
    floor: number,
  ): TailMatch | undefined;
  /** The first index from `from` on where `read` might match. */
  seek(line: string, from: number): number;
  /** A quick test. If it is false, no part of the text can match. */
  mayMatch(text: string): boolean;
  groups(): { count: number; names: string[] };
  /** The expression, unless this is the default tail. */
  pattern?: RegExp;
}
