/** Reads neighbouring inline tokens as the one string that the author typed. */

import type { Token } from "markdown-it";
import type { Layout } from "../rules/matcher.ts";
import type { TypedUrl } from "./typed_urls.ts";

type Kind = "text" | "escape" | "open" | "close" | "url";

/** A stretch of the run, and the tokens that it came from. */
export interface Piece {
  kind: Kind;
  start: number;
  end: number;
  /** The index of its first token. A URL has three, all else one. */
  token: number;
  /** Where the emphasis around it closes. */
  limit: number;
  /** For an opening mark, the end of its closing mark. */
  pairEnd: number;
}

export interface Run {
  text: string;
  tokens: readonly Token[];
  pieces: Piece[];
  /** The index of the first token after the run. */
  next: number;
  /** Absent when the run is plain text. */
  layout: Layout | undefined;
}

function kindOf(token: Token): Kind | undefined {
  switch (token.type) {
    case "text":
      return "text";
    case "text_special":
      return "escape";
    case "em_open":
    case "strong_open":
    case "s_open":
      return "open";
    case "em_close":
    case "strong_close":
    case "s_close":
      return "close";
    case "link_open":
      // With `meta`, it is the link of a rule from an earlier `md.use`.
      return token.markup === "linkify" && !token.meta ? "url" : undefined;
    default:
      return undefined;
  }
}

/** The run that starts at `from`, if that token can start one. */
export function readRun(
  tokens: readonly Token[],
  from: number,
  typedUrl: TypedUrl,
): Run | undefined {
  const pieces: Piece[] = [];
  let text = "";
  let index = from;
  while (index < tokens.length) {
    const token = tokens[index]!;
    const kind = kindOf(token);
    if (!kind) break;
    const typed = kind === "url"
      ? tokens[index + 2]?.type === "link_close"
        ? typedUrl(String(token.attrGet("href")), tokens[index + 1]!.content)
        : undefined
      : kind === "open" || kind === "close"
      ? token.markup
      : token.content;
    if (typed === undefined) break;
    const start = text.length;
    text += typed;
    const end = text.length;
    pieces.push({ kind, start, end, token: index, limit: 0, pairEnd: 0 });
    index += kind === "url" ? 3 : 1;
  }
  if (pieces.length === 0) return undefined;
  const isPlain = pieces.length === 1 && pieces[0]!.kind === "text";
  const layout = isPlain ? undefined : createLayout(pieces, text.length);
  return { text, tokens, pieces, next: index, layout };
}

function createLayout(pieces: readonly Piece[], length: number): Layout {
  const closers: Piece[] = [];
  let hasMarks = false;
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index]!;
    if (piece.kind === "close") closers.push(piece);
    if (piece.kind === "open") piece.pairEnd = closers.pop()?.end ?? Infinity;
    piece.limit = closers.at(-1)?.start ?? length;
    hasMarks ||= piece.kind === "open" || piece.kind === "close";
  }

  // The matcher moves forward in small steps, so a cursor beats a search.
  let cursor = 0;
  function find(index: number): number {
    while (pieces[cursor]!.start > index) cursor--;
    while (pieces[cursor]!.end <= index) cursor++;
    return cursor;
  }

  return {
    hasMarks,
    isMark(index: number): boolean {
      const { kind } = pieces[find(index)]!;
      return kind === "open" || kind === "close";
    },
    limit(start: number, prefixEnd: number): number {
      let at = find(start);
      const first = pieces[at]!;
      if (first.kind !== "text" && first.start < start) return start;
      for (; at < pieces.length && pieces[at]!.start < prefixEnd; at++) {
        if (pieces[at]!.kind === "escape") return start;
      }
      return first.limit;
    },
    fit(start: number, end: number): number {
      let at = find(start);
      const first = pieces[at]!;
      if (first.kind === "url" && first.end > end) return start;
      // Marks at both ends are emphasis around a match, not within one.
      if (first.kind === "open" && first.pairEnd === end) return start;
      for (; at < pieces.length && pieces[at]!.start < end; at++) {
        if (pieces[at]!.pairEnd > end) return pieces[at]!.start;
      }
      return end;
    },
  };
}
