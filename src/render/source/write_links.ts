/**
 * Writes references out as links. A new bracket can change what stands around
 * it in many ways, so nothing is trusted until it has been parsed again and
 * found to mean the same.
 */

import { slug } from "github-slugger";
import { BudgetError } from "../budget.ts";
import type { MarkdownIt, Token } from "markdown-it";
import type { RuleMatch } from "../../rules/matcher.ts";
import { splice } from "../../shape/places.ts";
import type { BlockSource } from "./block_offsets.ts";
import { grantBudget } from "../budget.ts";
import { buildRenderer, type Env, type Pipeline } from "../build_renderer.ts";
import { plainText } from "../headings.ts";
import { linkSource, pictureSource } from "./link_source.ts";
import {
  findReferences,
  type InlineMatch,
  parseWithPlaces,
  titleOf,
  toReferences,
} from "./references.ts";
import type { Expansion } from "../types.ts";
import { addTo } from "../../shape/lists.ts";

/** A reference, and the Markdown to put in place of `from` to `to`. */
interface LinkEdit extends InlineMatch {
  source: string;
}

// GitHub reads a bare URL up to the next space, and would take a link in.
const OPEN_URL = /(?<![<`]|\]\()(?:https?:\/\/|(?<![\w/])www\.)/i;
/** A search for the safe edits may parse a text this often, or this many characters. */
const MAX_TRIALS = 40;
const FREE_CHARACTERS = 100_000;

interface Meaning {
  /** What a reader gets, with no trace of how a link was made. */
  parts: unknown[];
  ruleLinks: number;
}

function isLonePicture(inline: Token | undefined): boolean {
  return inline?.children?.length === 1 && inline.children[0]!.type === "image";
}

function meaningOf(
  tokens: readonly Token[],
  meaning: Meaning = { parts: [], ruleLinks: 0 },
): Meaning {
  const { parts } = meaning;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    const { type, content, meta } = token;
    if (type === "inline") meaningOf(token.children!, meaning);
    else if (type === "image") {
      const [src, , ...rest] = token.attrs!.map((
        [name, value],
      ): [string, string] => [name, String(value)]);
      const size = rest.filter(([name]) =>
        name === "width" || name === "height"
      );
      const title = String(token.attrGet("title") ?? "");
      parts.push(
        "html_inline",
        pictureSource(plainText(token.children!), src![1], title, size),
      );
      if (meta?.rule) meaning.ruleLinks++;
    } else if (type === "html_block" && /^<img [^\n]*>\n?$/.test(content)) {
      // Alone on its line, a picture's tag is a block.
      parts.push("html_inline", content.trim());
    } else if (
      token.tag === "p" && isLonePicture(tokens[index + token.nesting])
    ) continue;
    else if (type === "link_open") {
      parts.push(token.attrGet("href"), token.attrGet("title") || "");
      if (meta?.rule) meaning.ruleLinks++;
    } else if (type !== "text" || content !== "") {
      parts.push(type, token.hidden || content);
      if (token.attrs) parts.push(String(token.attrs));
      if (meta) {
        parts.push(type.startsWith("footnote") ? meta.label : meta.uniqueId);
      }
    }
  }
  return meaning;
}

/**
 * Gives a test of whether new tokens mean what these did, with `written` fewer
 * links from rules and no new one.
 */
function checkerFor(
  before: readonly Token[],
): (parse: () => Token[], written: number) => boolean {
  const old = meaningOf(before);
  return (parse, written) => {
    try {
      const { parts, ruleLinks } = meaningOf(parse());
      return ruleLinks === old.ruleLinks - written &&
        parts.length === old.parts.length && parts.every((part, at) =>
          part === old.parts[at]
        );
    } catch (error) {
      if (error instanceof BudgetError) return false;
      throw error;
    }
  };
}

/**
 * As many of the items as pass together. It halves the list until the parts
 * pass, and tries the rest again until none does, as a second run would. If
 * that takes too long, it gives none at all.
 */
function largestSafe<Item>(
  items: Item[],
  length: number,
  passes: (chosen: Item[]) => boolean,
): Item[] {
  const chosen = new Set<Item>();
  let trials = MAX_TRIALS + FREE_CHARACTERS / length;
  function take(group: Item[]): void {
    if (group.length === 0 || --trials < 0) return;
    const wanted = new Set(group);
    if (passes(items.filter((item) => chosen.has(item) || wanted.has(item)))) {
      for (const item of group) chosen.add(item);
    } else if (group.length > 1) {
      take(group.slice(0, group.length >> 1));
      take(group.slice(group.length >> 1));
    }
  }
  for (let size = -1; size < chosen.size;) {
    size = chosen.size;
    take(items.filter((item) => !chosen.has(item)));
  }
  return trials < 0 ? [] : items.filter((item) => chosen.has(item));
}

/** The edits of one inline token, but for those that are sure to do harm. */
function editsOf(
  found: InlineMatch[],
  { md, settings }: Pipeline,
  env: Env,
): LinkEdit[] {
  const { content } = found[0]!.inline;
  const edits: LinkEdit[] = [];
  let position = 0;
  let isInUrl = false;
  for (const one of found) {
    const gap = content.slice(position, one.from);
    let wordStart = gap.length;
    while (wordStart > 0 && !" \t\n<".includes(gap[wordStart - 1]!)) {
      wordStart--;
    }
    isInUrl = (isInUrl && wordStart === 0) ||
      OPEN_URL.test(gap.slice(wordStart));
    position = one.to;
    // "[a][#1](…)" would no longer use the definition of "a".
    const label = gap.endsWith("]") && gap.slice(gap.lastIndexOf("[") + 1, -1);
    const isDefined = label && !/\]\[[^[]*$/.test(gap.slice(-1000)) &&
      (env.references as Env | undefined)?.[md.utils.normalizeReference(label)];
    if (isInUrl || isDefined) continue;
    const { text, url, picture } = one.match;
    const title = titleOf(one.match);
    // Markdown has no way to give a picture's size.
    const source = picture?.length
      ? pictureSource(text, url, title, picture)
      : (picture ? "!" : "") +
        linkSource(text, url, title, settings.typographer);
    const makesPicture = !picture && gap.endsWith("!") &&
      /(?<!\\)(?:\\\\)*!$/.test(gap.slice(-99));
    const { inline, from, to, match } = one;
    edits.push({
      inline,
      match,
      to,
      from: from - Number(makesPicture),
      source: makesPicture ? `\\!${source}` : source,
    });
  }
  return edits;
}

/** Those edits of one inline token that leave its meaning, and a heading's id, as it is. */
function safeEdits(
  edits: LinkEdit[],
  block: BlockSource,
  md: MarkdownIt,
  env: Env,
): LinkEdit[] {
  const { content } = edits[0]!.inline;
  function parse(text: string): Token[] {
    grantBudget(env, text.length + content.length);
    return md.parseInline(text, env);
  }
  function idOf(text: string): string {
    const tokens: Token[] = [];
    if (block.namesHeading) md.inline.parse(text, md, env, tokens);
    return slug(plainText(tokens));
  }
  const isSame = checkerFor(parse(content));
  const id = idOf(content);
  return largestSafe(edits, content.length, (chosen) => {
    const text = splice(content, chosen);
    return isSame(() => parse(text), chosen.length) && idOf(text) === id;
  });
}

const asGitHub = new WeakMap<Pipeline, Pipeline>();

/**
 * Where the references start that GitHub would see as text too. It reads tags,
 * comments and maths, whatever this renderer shows.
 */
function startsOnGitHub(
  pipeline: Pipeline,
  markdown: string,
  given: unknown,
): Set<number> {
  const { md, settings, libraries } = pipeline;
  if (!asGitHub.has(pipeline)) {
    const Host = md.constructor as new () => MarkdownIt;
    asGitHub.set(
      pipeline,
      buildRenderer(new Host(), { ...settings, html: true, math: true }, {
        libraries,
      }),
    );
  }
  return new Set(
    findReferences(asGitHub.get(pipeline)!, markdown, given).map(({ start }) =>
      start
    ),
  );
}

/**
 * Writes each match of a rule out as a Markdown link. `mayWrite` can hold
 * further matches back. It also gets where each starts.
 */
export function expand(
  pipeline: Pipeline,
  markdown: string,
  given: unknown,
  mayWrite: (match: RuleMatch, start: number) => boolean = () => true,
): Expansion {
  const { tokens, env, blocks, found } = parseWithPlaces(
    pipeline,
    markdown,
    given,
  );
  if (found.length === 0) return { markdown, skipped: [] };
  const { html, math } = pipeline.settings;
  const readsOtherwise = (!math && markdown.includes("$")) ||
    (html ? env.hasEndlessHtml : markdown.includes("<"));
  const starts = readsOtherwise
    ? startsOnGitHub(pipeline, markdown, given)
    : undefined;
  const byInline = new Map<Token, InlineMatch[]>();
  for (const one of found) {
    const start = blocks.get(one.inline)!.locate(one.from);
    if (!mayWrite(one.match, start) || (starts && !starts.has(start))) continue;
    addTo(byInline, one.inline, one);
  }

  function write(groups: LinkEdit[][]): string {
    const edits = groups.flat().map(({ inline, from, to, source }) => {
      const { locate, isCell } = blocks.get(inline)!;
      return {
        from: locate(from),
        to: locate(to),
        source: isCell ? source.replaceAll("|", "\\|") : source,
      };
    });
    return splice(
      markdown,
      edits.sort((left, right) => left.from - right.from),
    );
  }
  const isSame = checkerFor(tokens);
  const passes = (groups: LinkEdit[][]): boolean =>
    isSame(
      () => pipeline.parse(write(groups), given).tokens,
      groups.flat().length,
    );
  const isAny = ({ length }: LinkEdit[]): boolean => length > 0;

  let groups = [...byInline.values()].map((own) => editsOf(own, pipeline, env))
    .filter(isAny);
  if (!passes(groups)) {
    groups = groups.map((edits) =>
      safeEdits(edits, blocks.get(edits[0]!.inline)!, pipeline.md, env)
    ).filter(isAny);
    // A link can also change which blocks there are, as by taking away a "|".
    groups = largestSafe(groups, markdown.length, passes);
  }
  const written = new Set(groups.flat().map(({ match }) => match));
  return {
    markdown: write(groups),
    skipped: toReferences(
      markdown,
      blocks,
      found.filter(({ match }) => !written.has(match)),
    ),
  };
}
