/** The places in a document where rules make links. */

import type { Token } from "markdown-it";
import type { Run } from "../../plugins/links/text_run.ts";
import { ruleName } from "../../rules/compile_rule.ts";
import type { RuleMatch } from "../../rules/matcher.ts";
import { lineStarts, placeOf } from "../../shape/places.ts";
import {
  type Blocks,
  type BlockSource,
  locateBlocks,
} from "./block_offsets.ts";
import type { Parsed, Pipeline } from "../build_renderer.ts";
import { type InlineOffsets, withInlineOffsets } from "./inline_offsets.ts";
import type { Reference } from "../types.ts";

/** A match, and where it stands in the content of its inline token. */
export interface InlineMatch {
  inline: Token;
  from: number;
  to: number;
  match: RuleMatch;
}

export interface ParsedWithPlaces extends Parsed, Blocks, InlineOffsets {
  /** The rules' matches, in the order of the tokens. */
  found: InlineMatch[];
}

/**
 * Gives each match its place in the inline token's content. An escape or entity
 * is longer there than in the run.
 */
function* placeMatches(
  inline: Token,
  run: Run,
  matches: RuleMatch[],
  runStart: number,
): Generator<InlineMatch> {
  let shift = runStart;
  let next = 0;
  function sourceOf(offset: number): number {
    for (
      ;
      next < run.pieces.length && run.pieces[next]!.end <= offset;
      next++
    ) {
      const { kind, start, end, token } = run.pieces[next]!;
      if (kind === "escape") {
        shift += run.tokens[token]!.markup.length -
          (end - start);
      }
    }
    return offset + shift;
  }
  for (const match of matches) {
    yield {
      inline,
      match,
      from: sourceOf(match.start),
      to: sourceOf(match.end),
    };
  }
}

/** Parses a document, and notes where everything stands. */
export function parseWithPlaces(
  { md, linker, parse }: Pipeline,
  markdown: string,
  env: unknown,
): ParsedWithPlaces {
  return withInlineOffsets(md, (offsets) => {
    const all: InlineMatch[] = [];
    const outer = linker.onMatches;
    linker.onMatches = (inline, run, matches) => {
      const before = run.tokens[run.pieces[0]!.token - 1];
      const start = (before && offsets.ends.get(before)) ?? 0;
      for (const found of placeMatches(inline, run, matches, start)) {
        all.push(found);
      }
    };
    try {
      const parsed = parse(markdown, env);
      const located = locateBlocks(markdown, parsed);
      // A plugin may have made text that stands nowhere in the document.
      return {
        ...parsed,
        ...located,
        ...offsets,
        found: all.filter(({ inline }) => located.blocks.has(inline)),
      };
    } finally {
      linker.onMatches = outer;
    }
  });
}

export function titleOf({ title, rule }: RuleMatch): string {
  return title || (rule.source.attrs?.title ?? "");
}

/**
 * The matches as references, in the order of the text. `found` is not in that
 * order, since footnotes have been moved to the end.
 */
export function toReferences(
  markdown: string,
  blocks: Map<Token, BlockSource>,
  found: InlineMatch[],
): Reference[] {
  const starts = found.length > 0 ? lineStarts(markdown) : [];
  return found.map(({ inline, from, to, match }) => {
    const { locate } = blocks.get(inline)!;
    const [start, end] = [locate(from), locate(to)];
    const { text, url, rule } = match;
    const raw = markdown.slice(start, end);
    return {
      start,
      end,
      ...placeOf(starts, start),
      raw,
      text,
      url,
      title: titleOf(match),
      rule: ruleName(rule),
    };
  }).sort((left, right) => left.start - right.start);
}

export function findReferences(
  pipeline: Pipeline,
  markdown: string,
  env: unknown,
): Reference[] {
  const { blocks, found } = parseWithPlaces(pipeline, markdown, env);
  return toReferences(markdown, blocks, found);
}
