/**
 * The one block rule behind `container` and `div`. It never searches ahead for
 * a closer: it parses on, and meets the closer as a block of its own. So a
 * marker in code is code, and each line is read once at any depth.
 */

import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import {
  countQuotes,
  findCloser,
  type Frame,
  frameEnd,
  type Nesting,
  nestingOf,
  readMarker,
} from "./block_frames.ts";

/** One registered container, or the div. */
export interface BlockKind {
  marker: string;
  /** It is tried only after all other kinds, as the div is. */
  isFallback: boolean;
  tag: string;
  openType: string;
  closeType: string;
  /** The opening token's `info`, if the text after the marker opens a block. */
  accept(params: string, markup: string): string | undefined;
  attributesOf(info: string): (readonly [string, string])[];
  /** Adds tokens ahead of the content. */
  pushHead?(state: StateBlock, open: Token): void;
}

/** How deep blocks may nest. Deeper openers stay text, which bounds the call stack. */
const MAX_DEPTH = 200;

const kindsByHost = new WeakMap<MarkdownIt, BlockKind[]>();

export function addBlockKind(md: MarkdownIt, kind: BlockKind): void {
  const kinds = kindsByHost.get(md) ?? [];
  kinds.push(kind);
  kinds.sort((left, right) => +left.isFallback - +right.isFallback);
  if (kindsByHost.has(md)) return;
  kindsByHost.set(md, kinds);
  md.block.ruler.before(
    "fence",
    "container",
    (state, line, endLine, silent) =>
      parseLine(kinds, state, line, endLine, silent),
    { alt: ["paragraph", "reference", "blockquote", "list"] },
  );
}

/** The id that the document gives a block, if this token opens one. */
export function idOfBlock(
  md: MarkdownIt,
  { type, info }: Token,
): string | undefined {
  const kind = kindsByHost.get(md)?.find(({ openType }) => openType === type);
  return kind?.attributesOf(info).findLast(([name]) => name === "id")?.[1];
}

function parseLine(
  kinds: readonly BlockKind[],
  state: StateBlock,
  line: number,
  endLine: number,
  silent: boolean,
): boolean {
  const first = state.src[state.bMarks[line]! + state.tShift[line]!];
  if (!kinds.some(({ marker }) => marker[0] === first)) {
    return first === "<" && !silent && parseHtml(state, line, endLine);
  }
  if (state.sCount[line]! - state.blkIndent >= 4) return false;

  const nesting = nestingOf(state);
  const closer = findCloser(state, line, nesting.frames);
  if (closer) {
    if (silent) return true;
    // Jumping to the end unwinds every list and block up to the one it closes.
    nesting.closer = closer;
    state.line = endLine;
    return true;
  }

  if (state.level + nesting.hiddenLevels >= MAX_DEPTH) return false;
  for (const kind of kinds) {
    const marker = readMarker(state, line, kind.marker);
    if (!marker || marker.rest.trim() === "") continue;
    const info = kind.accept(marker.rest, marker.markup);
    if (info === undefined) continue;
    if (silent) return true;
    const open = state.push(kind.openType, kind.tag, 1);
    open.markup = marker.markup;
    open.info = info;
    parseBlock(state, kind, open, line, endLine);
    return true;
  }
  return false;
}

function parseBlock(
  state: StateBlock,
  kind: BlockKind,
  open: Token,
  line: number,
  endLine: number,
): void {
  const nesting = nestingOf(state);
  const frame: Frame = {
    marker: kind.marker,
    length: open.markup.length,
    quotes: countQuotes(state, line),
  };
  const end = frameEnd(state, line, endLine, frame);
  open.map = [line, end];
  kind.pushHead?.(state, open);

  const firstToken = state.tokens.length;
  nesting.frames.push(frame);
  parseContent(state, nesting, line + 1, end);
  nesting.frames.pop();

  const { closer } = nesting;
  const close = state.push(kind.closeType, kind.tag, -1);
  if (!closer) {
    state.line = end;
  } else if (closer.frame !== frame) {
    state.line = endLine;
  } else {
    nesting.closer = undefined;
    close.markup = closer.markup;
    state.line = closer.line + 1;
    open.map[1] = closer.line;
    // The lists and blocks that the closer ended have noted the document's end as theirs.
    for (const { map } of state.tokens.slice(firstToken)) {
      if (map) map[1] = Math.min(map[1], closer.line);
    }
  }
}

function parseContent(
  state: StateBlock,
  nesting: Nesting,
  from: number,
  end: number,
): void {
  const { parentType, lineMax, level } = state;
  const firstToken = state.tokens.length;
  // The host drops all text below `maxNesting`. Deep down, the content is
  // parsed as if at the top, and gets its true levels afterwards.
  const hidden = level * 4 > (state.md.options.maxNesting ?? Infinity)
    ? level
    : 0;
  state.parentType = "container";
  state.lineMax = end;
  state.level -= hidden;
  nesting.hiddenLevels += hidden;

  state.md.block.tokenize(state, from, end);

  nesting.hiddenLevels -= hidden;
  state.level = level;
  state.lineMax = lineMax;
  state.parentType = parentType;
  if (hidden === 0) return;
  for (const token of state.tokens.slice(firstToken)) token.level += hidden;
}

// These run to an end tag of their own, and hold markers as code does.
const RAW_HTML = /^<(?:[!?]|(?:script|pre|style|textarea)(?:[\s>]|$))/i;

/** Ends an HTML block at a closer, where the host would wait for a blank line. */
function parseHtml(state: StateBlock, line: number, endLine: number): boolean {
  if (!state.md.options.html || line + 1 >= endLine) return false;
  const { frames } = nestingOf(state);
  const start = state.bMarks[line]! + state.tShift[line]!;
  if (
    frames.length === 0 || RAW_HTML.test(state.src.slice(start, start + 11))
  ) {
    return false;
  }
  // The host knows best whether this line starts an HTML block.
  const count = state.tokens.length;
  state.md.block.tokenize(state, line, line + 1);
  const token = state.tokens[count];
  if (token?.type !== "html_block") {
    state.tokens.length = count;
    state.line = line;
    return false;
  }
  let end = line + 1;
  while (end < endLine && !state.isEmpty(end)) {
    const indent = state.sCount[end]! - state.blkIndent;
    if (indent < 0 || (indent < 4 && findCloser(state, end, frames))) break;
    end++;
  }
  token.content = state.getLines(line, end, state.blkIndent, true);
  token.map = [line, end];
  state.line = end;
  return true;
}
