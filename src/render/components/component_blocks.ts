/**
 * Markdown between the tags of components, as MDX reads it. A line of tags is a
 * block of its own, so what follows needs no blank line, and may be indented.
 *
 * It holds for every tag with `env.isMdx`. With `env.readsComponents` alone, it
 * holds only for a tag whose name starts with a capital, and between two such tags.
 */

import type { MarkdownIt, StateBlock } from "markdown-it";
import { parseIndented } from "../admonitions.ts";
import { readTag, type Tag } from "./tags.ts";

/** What a parse has met so far. */
interface Progress {
  /** The names of the components that are open. */
  open: string[];
  /** Where the last closing tag of each name stands. */
  lastClosers: Map<string, number>;
  /** No tag starts between these two indexes. */
  barren: [number, number];
}

/** The tags whose content is no Markdown. */
const HOLDS_TEXT = /^(?:pre|script|style|textarea)$/;
/** The tags that start a block of HTML in Markdown, which runs to the next blank line. */
const BLOCK_NAME =
  /^(?:aside|center|d[dlt]|details|div|fig(?:ure|caption)|h\d|li|link|[ou]l|p|section|summary|t[dhr]|table)$/i;
const MARKDOWN_LINK = /\][([]/;

const progresses = new WeakMap<StateBlock, Progress>();

function progressOf(state: StateBlock): Progress {
  if (!progresses.has(state)) {
    const closers = [...state.src.matchAll(/<\/([A-Z][\w.-]*)/g)];
    progresses.set(state, {
      open: [],
      lastClosers: new Map(closers.map(({ 1: name, index }) => [name!, index])),
      barren: [0, 0],
    });
  }
  return progresses.get(state)!;
}

/** The tags at the start of a line, the last line that they reach, and the rest of that. */
function tagsAt(
  state: StateBlock,
  line: number,
): { tags: Tag[]; last: number; rest: string } {
  const { src, eMarks } = state;
  const progress = progressOf(state);
  const tags: Tag[] = [];
  let [at, last] = [state.bMarks[line]! + state.tShift[line]!, line];
  while (
    src[at] === "<" && (at < progress.barren[0] || at >= progress.barren[1])
  ) {
    const { tag, end } = readTag(src, at);
    if (!tag) progress.barren = [at, end];
    if (!tag || HOLDS_TEXT.test(tag.name)) break;
    tags.push(tag);
    at = state.skipSpaces(end);
    while (eMarks[last]! < at) last++;
  }
  return { tags, last, rest: src.slice(at, eMarks[last]) };
}

function trackOpen(
  { open, lastClosers }: Progress,
  tags: Tag[],
  at: number,
): void {
  for (const { name, kind } of tags) {
    if (kind === "open" && (lastClosers.get(name) ?? 0) > at) open.push(name);
    else if (kind === "close" && open.at(-1) === name) open.pop();
  }
}

function parseTags(
  state: StateBlock,
  line: number,
  endLine: number,
  silent: boolean,
): boolean {
  const start = state.bMarks[line]! + state.tShift[line]!;
  if (state.src[start] !== "<") return false;
  const isOn = state.env.isMdx ||
    (state.env.readsComponents &&
      /^<\/?[A-Z][a-z]/.test(state.src.slice(start, start + 4)));
  if (!isOn || state.sCount[line]! - state.blkIndent >= 4) return false;
  const { tags, last, rest } = tagsAt(state, line);
  if (tags.length === 0 || last >= endLine) return false;
  // Text beside a tag goes on in its paragraph.
  if (silent) return rest === "";
  if (rest !== "" && !BLOCK_NAME.test(tags[0]!.name)) return false;
  trackOpen(progressOf(state), tags, start);
  const content = state.getLines(line, last + 1, state.blkIndent, true);
  const map: [number, number] = [line, state.line = last + 1];
  const isHtml = state.md.options.html && !MARKDOWN_LINK.test(rest) &&
    !tags.some((tag) => tag.hasExpression);
  if (isHtml) {
    Object.assign(state.push("html_block", "", 0), { content, map });
    return true;
  }
  state.push("paragraph_open", "p", 1).map = [...map];
  const inline = state.push("inline", "", 0);
  Object.assign(inline, { content: content.trim(), map, children: [] });
  state.push("paragraph_close", "p", -1);
  return true;
}

function isInComponent(state: StateBlock, line: number): boolean {
  const { open, lastClosers } = progressOf(state);
  return open.length > 0 &&
    lastClosers.get(open.at(-1)!)! > state.bMarks[line]!;
}

/** Takes what would be indented code for Markdown. */
function parseIndentedMarkdown(
  state: StateBlock,
  line: number,
  endLine: number,
): boolean {
  const { env, sCount, blkIndent } = state;
  const isMarkdown = sCount[line]! - blkIndent >= 4 &&
    (env.isMdx || (env.readsComponents && isInComponent(state, line)));
  if (isMarkdown) parseIndented(state, line, endLine, sCount[line]!);
  return Boolean(isMarkdown);
}

export function componentBlocks(md: MarkdownIt): void {
  md.block.ruler.before("table", "indented_markdown", parseIndentedMarkdown);
  md.block.ruler.before("table", "component_tags", parseTags, {
    alt: ["paragraph", "reference", "blockquote", "list"],
  });
}
