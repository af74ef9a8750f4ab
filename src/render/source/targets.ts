/** What a document points to, and the anchors that it offers. */

import type { Token } from "markdown-it";
import type { CompiledRule } from "../../rules/compile_rule.ts";
import { lineStarts, placeOf } from "../../shape/places.ts";
import type { Locate } from "./block_offsets.ts";
import type { Env, Pipeline } from "../build_renderer.ts";
import { parseWithPlaces } from "./references.ts";

export interface Target {
  url: string;
  /** Its index in the document. */
  start: number;
  isPicture: boolean;
  /** The rule that made the link, if one did. */
  rule?: CompiledRule;
}

export interface Outline {
  targets: Target[];
  anchors: string[];
  /** Where each block that nothing closes starts. */
  unclosed: number[];
}

const COMMENT_OR_TAG =
  /<!--[^]*?(?:-->|$)|<([a-z][\w-]*)\s(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>/gi;
const ATTRIBUTE = /\s([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g;

export interface HtmlAttribute {
  tag: string;
  name: string;
  /** As typed. */
  value: string;
  /** Of the value. */
  index: number;
}

export function* attributesIn(html: string): Generator<HtmlAttribute> {
  for (
    const { 0: whole, 1: tag, index: tagIndex } of html.matchAll(COMMENT_OR_TAG)
  ) {
    for (const found of tag ? whole.matchAll(ATTRIBUTE) : []) {
      const value = found[2] ?? found[3] ?? found[4]!;
      const index = tagIndex + found.index + found[0].length - value.length -
        (found[4] ? 0 : 1);
      yield {
        tag: tag!.toLowerCase(),
        name: found[1]!.toLowerCase(),
        value,
        index,
      };
    }
  }
}

export function isTarget({ tag, name }: HtmlAttribute): boolean {
  return name === "href"
    ? tag === "a"
    : name === "src" && /^(?:img|video|audio|source)$/.test(tag);
}

export function outlineOf(
  pipeline: Pipeline,
  markdown: string,
  env: Env,
): Outline {
  const { md } = pipeline;
  const { tokens, blocks, starts, found, startOfLine } = parseWithPlaces(
    pipeline,
    markdown,
    env,
  );
  const outline: Outline = { targets: [], anchors: [], unclosed: [] };
  const { targets, anchors } = outline;

  function readHtml(html: string, locate: Locate): void {
    for (const attribute of attributesIn(html)) {
      const { tag, name, index } = attribute;
      const value = md.utils.unescapeAll(attribute.value);
      if (name === "id" || (name === "name" && tag === "a")) {
        anchors.push(value);
      } else if (isTarget(attribute)) {
        targets.push({
          url: value,
          start: locate(index),
          isPicture: tag !== "a",
        });
      }
    }
  }

  function readInline({ children }: Token, locate: Locate): void {
    for (const token of children!) {
      const start = starts.get(token);
      if (start === undefined) continue;
      const isPicture = token.type === "image";
      if (token.type === "html_inline") {
        readHtml(token.content, (offset) => locate(start + offset));
      } else if (isPicture || token.type === "link_open") {
        targets.push({
          url: String(token.attrGet(isPicture ? "src" : "href")),
          start: locate(start),
          isPicture,
        });
      }
    }
  }

  const open: Token[] = [];
  for (const token of tokens) {
    const { type, nesting, map, meta } = token;
    const id = meta?.uniqueId ?? token.attrGet("id");
    if (id) anchors.push(String(id));
    if (blocks.has(token)) readInline(token, blocks.get(token)!.locate);
    else if (type === "footnote_open") {
      anchors.push(`fn${Number(meta!.id) + 1}`);
    } else if (/^container(?:$|_)/.test(type)) {
      if (nesting === 1) open.push(token);
      const opener = nesting === -1 && open.pop();
      if (opener && !token.markup) {
        outline.unclosed.push(
          markdown.indexOf(opener.markup, startOfLine(opener.map![0])),
        );
      }
    } else if (type === "html_block") {
      const lines = lineStarts(token.content);
      readHtml(token.content, (offset) => {
        // Each line of it is the end of a line of the document.
        const { line } = placeOf(lines, offset);
        const start = startOfLine(map![0] + line - 1);
        const rest = token.content.slice(
          offset,
          Math.min(lines[line] ?? Infinity, offset + 40),
        ).trimEnd();
        return Math.max(
          start,
          markdown.indexOf(rest, start + offset - lines[line - 1]!),
        );
      });
    }
  }
  for (const { inline, from, match: { url, rule } } of found) {
    targets.push({
      url,
      start: blocks.get(inline)!.locate(from),
      isPicture: false,
      rule,
    });
  }
  return outline;
}
