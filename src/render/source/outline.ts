/** What a document points to, what can be pointed to in it, and what is wrong in it that needs no other file. */

import type { Token } from "markdown-it";
import { wholeMatch } from "../../rules/references/agreement.ts";
import type { Range } from "../../shape/places.ts";
import type { Env, Pipeline } from "../build_renderer.ts";
import { allowsTag } from "../html/policy.ts";
import type { HtmlTag } from "../html/types.ts";
import { isAnchor } from "../html/urls.ts";
import { rawHeadingsOf } from "../raw_headings.ts";
import { linksInTokens } from "../token_links.ts";
import { frontMatterLinksIn } from "./front_matter_links.ts";
import { type ParsedWithPlaces, parseWithPlaces } from "./references.ts";
import { tagLinksIn } from "./tag_links.ts";
import { type SourceLink, targetsOf } from "./targets.ts";

/** The tokens that open a `:::` block which nothing closes. */
function unclosedBlocks(tokens: readonly Token[]): Token[] {
  const open: Token[] = [];
  const unclosed: Token[] = [];
  for (const token of tokens) {
    if (!/^container(?:$|_)/.test(token.type)) continue;
    if (token.nesting === 1) open.push(token);
    const opener = token.nesting === -1 && open.pop();
    if (opener && !token.markup) unclosed.push(opener);
  }
  return unclosed;
}

/** A mistake, and the token at which it starts. */
export interface SourceMistake {
  /** The name that has no definition, or the block's first line. */
  subject: string;
  range: Range;
  token: Token;
}

export interface Outline {
  targets: SourceLink[];
  /** The anchors that show without rendering, each with an index in its line. */
  anchors: { id: string; start: number; isHeading: boolean }[];
  /**
   * Only a render can tell all the anchors, since the page has footnotes,
   * labelled maths, or an id on an unusual tag.
   */
  mayHaveMoreIds: boolean;
  /** The blocks that nothing closes. */
  unclosed: SourceMistake[];
  undefinedLabels: SourceMistake[];
}

/**
 * A definition such as `[a]: {{ site.url }}`. Its spaces make it none, until a
 * generator has filled it in.
 */
const TEMPLATED_DEFINITION = /^ {0,3}\[([^[\]\n]+)\]: *\S*\{[{%]/gm;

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

function unclosedIn(
  markdown: string,
  { tokens, startOfLine }: ParsedWithPlaces,
): SourceMistake[] {
  return unclosedBlocks(tokens).map((token) => {
    const [line] = token.map!;
    const start = markdown.indexOf(token.markup, startOfLine(line));
    const subject = markdown.slice(start, startOfLine(line + 1)).trimEnd();
    return { subject, range: { start, end: start + subject.length }, token };
  });
}

/**
 * A parsed document's links, anchors and mistakes. It needs the HTML parser if
 * the document has a tag with attributes.
 */
export function outlineOf(
  pipeline: Pipeline,
  markdown: string,
  parsed: ParsedWithPlaces,
): Outline {
  const { tokens, env, blocks, starts, startOfLine } = parsed;
  const { matcher } = pipeline.linker;
  const { normalizeReference } = pipeline.md.utils;
  let templated: Set<string> | undefined;
  const anchors: Outline["anchors"] = [];
  const undefinedLabels: SourceMistake[] = [];
  let mayHaveMoreIds = Boolean(env.footnotes) ||
    /\\(?:label|tag)\b/.test(markdown);

  function addAnchor(id: unknown, start: number, isHeading = false): void {
    if (id) anchors.push({ id: String(id), start, isHeading });
  }

  function readTag(
    { name: tag, attributes }: HtmlTag,
    token: Token,
    block: Token,
  ): void {
    for (const { name, value, range } of attributes) {
      if (!isAnchor(tag, name)) continue;
      const offset = (starts.get(token) ?? 0) + (range?.start ?? 0);
      if (allowsTag("safe", tag)) {
        addAnchor(value, blocks.get(block)?.locate(offset) ?? 0);
      } else mayHaveMoreIds = true;
    }
  }

  function readUndefined(token: Token, block: Token): void {
    const { info: name, markup: text, meta } = token;
    // "[#23][#24]" is two references in brackets.
    const isTwoReferences = text !== name && wholeMatch(matcher, text) &&
      wholeMatch(matcher, name);
    const locate = blocks.get(block)?.locate;
    templated ??= new Set(
      [...markdown.matchAll(TEMPLATED_DEFINITION)].map(([, label]) =>
        normalizeReference(label!)
      ),
    );
    if (isTwoReferences || !locate || templated.has(normalizeReference(name))) {
      return;
    }
    const range = {
      start: locate(starts.get(token)!),
      end: locate(Number(meta!.end)),
    };
    undefinedLabels.push({ subject: name, range, token });
  }

  let start = 0;
  for (const block of tokens) {
    const id = block.meta?.uniqueId ?? (block.attrs && block.attrGet("id"));
    if (block.map) start = startOfLine(block.map[0]);
    addAnchor(id, start, block.type === "heading_open");
    for (const token of block.children ?? [block]) {
      if (token !== block) addAnchor(token.attrs && token.attrGet("id"), start);
      for (const { id } of rawHeadingsOf(token)?.values() ?? []) {
        addAnchor(id, start);
      }
      if (token.type === "undefined_label") readUndefined(token, block);
    }
  }
  const links = linksInTokens(tokens, pipeline.libraries.html, readTag);
  const shown = targetsOf(pipeline, markdown, parsed, links);
  return {
    targets: [
      ...frontMatterLinksIn(pipeline, markdown, parsed),
      ...shown,
      ...tagLinksIn(pipeline, markdown, parsed, shown),
    ],
    anchors,
    mayHaveMoreIds,
    unclosed: unclosedIn(markdown, parsed),
    undefinedLabels,
  };
}
