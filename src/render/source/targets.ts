/** What a document points to, and what is wrong in it that needs no other file. */

import type { Token } from "markdown-it";
import type { CompiledRule } from "../../rules/compile_rule.ts";
import { wholeMatch } from "../../rules/references/agreement.ts";
import { lineStarts, placeOf } from "../../shape/places.ts";
import type { Env, Pipeline } from "../build_renderer.ts";
import type { Heading } from "../types.ts";
import { allowsTag } from "../html/policy.ts";
import { tagsWithAttributes } from "../html/simple_tags.ts";
import { isAnchor, TAG_WITH_ATTRIBUTE, urlsIn } from "../html/urls.ts";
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
  /** Of a link that is written out in Markdown, if that is short and holds only text. */
  text?: string;
}

export interface Outline {
  targets: Target[];
  /** The anchors that show without rendering. */
  ids: string[];
  /** Only rendering tells them all: it has footnotes, labelled maths, or an id on an unusual tag. */
  mayHaveMoreIds: boolean;
  /** Where each block that nothing closes starts. */
  unclosed: number[];
  undefinedReferences: { name: string; start: number }[];
}

/** No reference is longer, not even a pasted URL. */
const LONGEST_TEXT = 200;
const PLAIN_INLINE =
  /^(?:text|code_inline|softbreak|(?:strong|em|s)_(?:open|close))$/;

/** The text of the link that opens at `index`. */
function linkTextAt(tokens: Token[], index: number): string | undefined {
  if (tokens[index]!.info === "auto") return undefined;
  let text = "";
  for (let at = index + 1; text.length <= LONGEST_TEXT; at++) {
    const { type, content } = tokens[at]!;
    if (type === "link_close") return text.trim();
    if (!PLAIN_INLINE.test(type)) return undefined;
    text += type === "softbreak" ? " " : content;
  }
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
  { libraries, linker: { matcher } }: Pipeline,
  markdown: string,
  { tokens, env, blocks, starts, found, startOfLine }: ParsedWithPlaces,
): Outline {
  const outline: Outline = {
    targets: [],
    ids: [],
    mayHaveMoreIds: Boolean(env.footnotes) ||
      /\\(?:label|tag)\b/.test(markdown),
    unclosed: unclosedBlocks(tokens).map(({ markup, map }) =>
      markdown.indexOf(markup, startOfLine(map![0]))
    ),
    undefinedReferences: [],
  };
  const { targets } = outline;

  function readHtml(html: string, locate: Locate): void {
    if (!TAG_WITH_ATTRIBUTE.test(html)) return;
    for (const tag of tagsWithAttributes(html, libraries.html!)) {
      for (const attribute of tag.attributes) {
        if (isAnchor(tag.name, attribute.name)) {
          if (allowsTag("safe", tag.name)) outline.ids.push(attribute.value);
          else outline.mayHaveMoreIds = true;
        }
        for (const { url, offset } of urlsIn(tag.name, attribute)) {
          const start = locate(attribute.index + offset);
          targets.push({ url, start, isPicture: attribute.name !== "href" });
        }
      }
    }
  }

  function readInline({ children }: Token, locate: Locate): void {
    for (const [index, token] of children!.entries()) {
      const id = token.attrs && token.attrGet("id");
      if (id) outline.ids.push(String(id));
      const start = starts.get(token);
      if (start === undefined) continue;
      const isPicture = token.type === "image";
      if (token.type === "html_inline") {
        readHtml(token.content, (offset) => locate(start + offset));
      } else if (token.type === "undefined_reference") {
        const { info: name, markup: text } = token;
        // "[#23][#24]" is two references in brackets.
        const isTwoReferences = text !== name && wholeMatch(matcher, text) &&
          wholeMatch(matcher, name);
        if (isTwoReferences) continue;
        outline.undefinedReferences.push({ name, start: locate(start) });
      } else if (isPicture || token.type === "link_open") {
        targets.push({
          url: String(token.attrGet(isPicture ? "src" : "href")),
          start: locate(start),
          isPicture,
          text: isPicture ? undefined : linkTextAt(children!, index),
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
  for (const { id } of env.headings as Heading[]) {
    if (id) outline.ids.push(id);
  }
  for (const { inline, from, match: { url, rule, picture } } of found) {
    const start = blocks.get(inline)!.locate(from);
    targets.push({ url, start, isPicture: picture !== undefined, rule });
  }
  return outline;
}
