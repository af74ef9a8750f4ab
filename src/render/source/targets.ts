/** What a document points to, and what is wrong in it that needs no other file. */

import type { Token } from "markdown-it";
import type { CompiledRule } from "../../rules/compile_rule.ts";
import { lineStarts, placeOf } from "../../shape/places.ts";
import type { Env, Pipeline } from "../build_renderer.ts";
import { TAG_WITH_ATTRIBUTE, urlsIn } from "../html/urls.ts";
import type { Locate } from "./block_offsets.ts";
import { type ParsedWithPlaces, parseWithPlaces } from "./references.ts";
import { unclosedBlocks } from "./unclosed_blocks.ts";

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
  /** The ids that show without rendering. `anchorsIn` has all. */
  ids: string[];
  /** Where each block that nothing closes starts. */
  unclosed: number[];
  undefinedReferences: { name: string; start: number }[];
}

/** Parses only the text that may hold a target or an id. */
export function parseForOutline(
  pipeline: Pipeline,
  markdown: string,
  env: Env,
): ParsedWithPlaces {
  return parseWithPlaces(pipeline, markdown, {
    ...env,
    skipsProse: true,
    findsUndefined: markdown.includes("]["),
  });
}

/** It needs the HTML parser if the document has a tag with attributes. */
export function outlineOf(
  { libraries }: Pipeline,
  markdown: string,
  { tokens, blocks, starts, found, startOfLine }: ParsedWithPlaces,
): Outline {
  const outline: Outline = {
    targets: [],
    ids: [],
    unclosed: unclosedBlocks(tokens).map(({ markup, map }) =>
      markdown.indexOf(markup, startOfLine(map![0]))
    ),
    undefinedReferences: [],
  };
  const { targets } = outline;

  function readHtml(html: string, locate: Locate): void {
    if (!TAG_WITH_ATTRIBUTE.test(html)) return;
    for (const tag of libraries.html!.readPieces(html)) {
      if (tag.kind !== "open") continue;
      for (const attribute of tag.attributes) {
        for (const { url, offset } of urlsIn(tag.name, attribute)) {
          const start = locate(attribute.index + offset);
          targets.push({ url, start, isPicture: attribute.name !== "href" });
        }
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
      } else if (token.type === "undefined_reference") {
        outline.undefinedReferences.push({
          name: token.info,
          start: locate(start),
        });
      } else if (isPicture || token.type === "link_open") {
        targets.push({
          url: String(token.attrGet(isPicture ? "src" : "href")),
          start: locate(start),
          isPicture,
        });
      }
    }
  }

  for (const token of tokens) {
    const { type, map, meta, attrs, content } = token;
    const id = meta?.uniqueId ?? (attrs && token.attrGet("id"));
    if (id) outline.ids.push(String(id));
    if (type === "inline" && blocks.has(token)) {
      readInline(token, blocks.get(token)!.locate);
    } else if (type === "html_block") {
      const lines = lineStarts(content);
      readHtml(content, (offset) => {
        // Each line of it is the end of a line of the document.
        const { line } = placeOf(lines, offset);
        const start = startOfLine(map![0] + line - 1);
        const rest = content.slice(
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
  for (const { inline, from, match: { url, rule, picture } } of found) {
    const start = blocks.get(inline)!.locate(from);
    targets.push({ url, start, isPicture: picture !== undefined, rule });
  }
  return outline;
}
