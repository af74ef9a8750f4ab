/** The text of a page that a search looks at, heading by heading. */

import type { Token } from "markdown-it";
import type { Parsed, Pipeline } from "../../render/build_renderer.ts";
import { isRawHtml } from "../../render/html/filter.ts";
import { decodeEntities, rawHeadingsOf } from "../../render/raw_headings.ts";

export interface Section {
  /** The heading's id and text. Both are empty above the first heading. */
  id: string;
  heading: string;
  text: string;
}

/** A tag that neither starts a section nor holds code. */
const PLAIN_TAG =
  /<\/?(?!h\d|script|style|textarea|title)[a-z][\w-]*(?:\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*)?\/?>/gi;

export function sectionsOf(
  { tokens }: Parsed,
  { md, libraries }: Pipeline,
): Section[] {
  const sections: Section[] = [{ id: "", heading: "", text: "" }];
  let isInHeading = false;
  const add = (text: string): void => {
    sections.at(-1)![isInHeading ? "heading" : "text"] += text;
  };
  const start = (id: string): void => {
    sections.push({ id, heading: "", text: "" });
    isInHeading = true;
  };

  function readHtml(token: Token): void {
    // Most HTML needs no parser, which is slow to start.
    const isApart = token.type === "html_block" ||
      /^<br\b/i.test(token.content);
    const plain = token.content.replace(PLAIN_TAG, isApart ? " " : "");
    if (!plain.includes("<")) return add(decodeEntities(md, plain));
    const pieces = libraries.html!.readPieces(token.content);
    pieces.forEach((piece, index) => {
      const before = pieces[index - 1];
      const isCode = before?.kind === "open" &&
        (before.name === "style" || before.name === "script");
      const name = "name" in piece ? piece.name : "";
      const heading = rawHeadingsOf(token)?.get(index);
      if (heading) start(heading.id);
      else if (piece.kind === "close" && /^h[1-6]$/.test(name)) {
        isInHeading = false;
      } else if (piece.kind === "text" && !isCode) {
        add(decodeEntities(md, piece.source));
      } else if (token.type === "html_block" || name === "br") add(" ");
    });
  }

  function read(token: Token): void {
    const { type, content, children } = token;
    if (type === "heading_open") start(String(token.attrGet("id") ?? ""));
    else if (type === "heading_close") isInHeading = false;
    else if (children) children.forEach(read);
    else if (isRawHtml(token)) readHtml(token);
    else add(type.endsWith("break") ? " " : content);
  }

  for (const token of tokens) {
    read(token);
    if (token.content) add(" ");
  }
  return sections.map(({ id, heading, text }) => ({
    id,
    heading: heading.normalize(),
    text: text.normalize(),
  }));
}
