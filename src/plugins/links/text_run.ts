/** Reads neighbouring inline tokens as the one string that the author typed. */

import type { Token } from "markdown-it";
import type { Piece, PieceKind, TypedText } from "../run_layout.ts";
import type { TypedUrl } from "./typed_urls.ts";

export interface Run extends TypedText {
  tokens: readonly Token[];
  /** The index of the first token after the run. */
  next: number;
}

function kindOf(token: Token): PieceKind | undefined {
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

/** Whether the text of some run may pass the test. It builds no run, and so is quick. */
export function mayHaveRun(
  tokens: readonly Token[],
  test: (text: string) => boolean,
): boolean {
  let text = "";
  for (const token of tokens) {
    const kind = kindOf(token);
    if (kind === "url") return true;
    if (kind) text += typedText(token, kind);
    else if (text !== "") {
      if (test(text)) return true;
      text = "";
    }
  }
  return test(text);
}

function typedText(token: Token, kind: PieceKind): string {
  return kind === "open" || kind === "close" ? token.markup : token.content;
}

/** What a token stands for in the text. Code is nothing there, and a line end a space. */
export function textOfToken(token: Token): string {
  const kind = kindOf(token);
  if (token.type === "html_inline") return token.content;
  return kind && kind !== "escape" ? typedText(token, kind) : " ";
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
      : typedText(token, kind);
    if (typed === undefined) break;
    const start = text.length;
    text += typed;
    const end = text.length;
    pieces.push({ kind, start, end, token: index, limit: 0, pairEnd: 0 });
    index += kind === "url" ? 3 : 1;
  }
  if (pieces.length === 0) return undefined;
  return { text, tokens, pieces, next: index };
}
