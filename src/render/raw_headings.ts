/** Headings in raw HTML. As on GitHub they get ids, and count for the title and the outline. */

import type { MarkdownIt, Token } from "markdown-it";
import type { HtmlParser, HtmlTag } from "./html/types.ts";
import type { Heading } from "./types.ts";

export const RAW_HEADING: RegExp = /<h[1-6][\s>]/i;
const HEADING_NAME = /^h[1-6]$/;

export interface RawHeading {
  /** The index of the block in which it starts. */
  block: number;
  /** The heading. Its id is empty, unless the tag has one. */
  heading: Heading;
}

/** The headings that start in a token of raw HTML, by the index of their tag among its pieces. */
export function rawHeadingsOf(token: Token): Map<number, Heading> | undefined {
  return token.meta?.headings as Map<number, Heading> | undefined;
}

export function decodeEntities(md: MarkdownIt, text: string): string {
  return text.replace(/&#?\w+;/g, (entity) => md.utils.unescapeAll(entity));
}

function headingOf({ name, attributes }: HtmlTag): Heading {
  const id = attributes.find((attribute) => attribute.name === "id")?.value;
  return { level: Number(name[1]), text: "", id: id ?? "" };
}

/**
 * Finds the headings in raw HTML that are closed, and notes each on its token.
 * `textOf` reads the other inline tokens.
 */
export function findRawHeadings(
  md: MarkdownIt,
  blocks: Token[],
  parser: HtmlParser,
  textOf: (token: Token) => string,
): RawHeading[] {
  const found: RawHeading[] = [];
  let open: RawHeading & { token: Token; piece: number } | undefined;

  function close(
    { block, heading, token, piece }: NonNullable<typeof open>,
  ): void {
    heading.text = heading.text.replace(/\s+/g, " ").trim();
    const headings = rawHeadingsOf(token) ?? new Map();
    token.meta = { ...token.meta, headings: headings.set(piece, heading) };
    found.push({ block, heading });
    open = undefined;
  }

  function readHtml(token: Token, block: number): void {
    parser.readPieces(token.content).forEach((piece, index) => {
      if (piece.kind === "open" && HEADING_NAME.test(piece.name)) {
        open = { block, heading: headingOf(piece), token, piece: index };
      } else if (!open) return;
      else if (piece.kind === "text") {
        open.heading.text += decodeEntities(md, piece.source);
      } else if (piece.kind === "open" && piece.name === "br") {
        open.heading.text += " ";
      } else if (
        piece.kind === "close" && piece.name === `h${open.heading.level}`
      ) {
        close(open);
      }
    });
  }

  blocks.forEach((block, index) => {
    // A tag that is only named in prose has no end tag before the next real heading.
    if (block.type === "heading_open") open = undefined;
    if (!open && !RAW_HEADING.test(block.content)) return;
    for (const token of block.children ?? [block]) {
      const isHtml = token.type === "html_block" ||
        token.type === "html_inline";
      if (isHtml) readHtml(token, index);
      else if (open) open.heading.text += textOf(token);
    }
    if (open) open.heading.text += " ";
  });
  return found;
}
