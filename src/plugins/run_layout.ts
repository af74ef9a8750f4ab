/** Tells the matcher what emphasis, escapes and the host's links allow. */

import { isUnspaced } from "../rules/characters.ts";
import type { Host, Matcher, RuleMatch, RunLayout } from "../rules/matcher.ts";
import { completeWikiMatch } from "./wiki_links.ts";

export type PieceKind = "text" | "escape" | "open" | "close" | "url";

/** A stretch of the run, and what it came from. */
export interface Piece {
  kind: PieceKind;
  start: number;
  end: number;
  /** The index of its first token or node. In markdown-it a URL has three. */
  token: number;
  /** Where the emphasis around it closes. */
  limit: number;
  /** For an opening mark, the end of its closing mark. */
  pairEnd: number;
}

/** Neighbouring inline parts, as the one string that the author typed. */
export interface TypedText {
  text: string;
  pieces: Piece[];
}

function isMark({ kind }: Piece): boolean {
  return kind === "open" || kind === "close";
}

export function matchesIn(
  run: TypedText,
  matcher: Matcher,
  host: Host,
): RuleMatch[] {
  const { text, pieces } = run;
  const matches = pieces.length === 1 && pieces[0]!.kind === "text"
    ? matcher.findAll(text, host)
    : matcher.mayMatch(text)
    ? matcher.findAll(text, host, layoutOf(run))
    : [];
  for (const match of matches) completeWikiMatch(match, text, host);
  return matches;
}

function layoutOf({ pieces, text }: TypedText): RunLayout {
  const closers: Piece[] = [];
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index]!;
    if (piece.kind === "close") closers.push(piece);
    if (piece.kind === "open") piece.pairEnd = closers.pop()?.end ?? Infinity;
    piece.limit = closers.at(-1)?.start ?? text.length;
  }

  // The matcher moves forward in small steps, so a cursor beats a search.
  let cursor = 0;
  function find(index: number): number {
    while (pieces[cursor]!.start > index) cursor--;
    while (pieces[cursor]!.end <= index) cursor++;
    return cursor;
  }

  let masked: string | undefined;
  return {
    masked: () =>
      masked ??= pieces.map((piece) =>
        isMark(piece)
          ? "\n".repeat(piece.end - piece.start)
          : text.slice(piece.start, piece.end)
      ).join(""),
    isMark: (index) => isMark(pieces[find(index)]!),
    limit(start: number, prefixEnd: number): number {
      let at = find(start);
      const first = pieces[at]!;
      // The host's URL may run on into a sentence, which the matcher decides.
      const mayEnter = first.kind === "text" ||
        (first.kind === "url" && isUnspaced(text, start - 1));
      if (!mayEnter && first.start < start) return start;
      for (; at < pieces.length && pieces[at]!.start < prefixEnd; at++) {
        if (pieces[at]!.kind === "escape") return start;
      }
      return first.limit;
    },
    fit(start: number, end: number): number {
      let at = find(start);
      const first = pieces[at]!;
      if (first.kind === "url" && first.end > end && !isUnspaced(text, end)) {
        return start;
      }
      // Marks at both ends are emphasis around a match, not within one.
      if (first.kind === "open" && first.pairEnd === end) return start;
      for (; at < pieces.length && pieces[at]!.start < end; at++) {
        if (pieces[at]!.pairEnd > end) return pieces[at]!.start;
      }
      return end;
    },
  };
}
