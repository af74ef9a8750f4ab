/** The notes and tabs of MkDocs: `!!! note`, `??? note` and `=== "Tab"`. Each has the lines below it that are indented by four more. */

import type { MarkdownIt, StateBlock } from "markdown-it";
import { nestingOf } from "../plugins/blocks/block_frames.ts";

interface Opener {
  tag: "div" | "details";
  classes: string;
  isOpen: boolean;
  /** The title as Markdown, if one is typed. */
  title?: string;
}

const CLASSES = /[\w-]+(?: +[\w-]+)*/.source;
const NOTE = new RegExp(
  `^(!!!|\\?\\?\\?\\+?) ?(${CLASSES})?(?: *(?<= )"(.*)")?$`,
);
const TAB = /^===(?:\+!?|!\+?)? +"(.*)"$/;
const BODY_INDENT = 4;

function openerOf(line: string): Opener | undefined {
  const tab = TAB.exec(line);
  if (tab) return { tag: "div", classes: "tab", isOpen: false, title: tab[1] };
  const [, mark, kind = "", title] = NOTE.exec(line) ?? [];
  if (!mark || (!kind && (mark === "!!!" || !title))) return undefined;
  return {
    tag: mark === "!!!" ? "div" : "details",
    classes: kind.toLowerCase().replace(/ +/g, " "),
    isOpen: mark === "???+",
    title,
  };
}

/** Adds the tokens of a note's title. With no title, it shows its kind. With an empty one, it shows none. */
function pushTitle(state: StateBlock, opener: Opener, line: number): void {
  const { title, classes } = opener;
  if (title === "") return;
  const tag = opener.tag === "details" ? "summary" : "p";
  const head = state.push("container-title_open", tag, 1);
  if (tag === "p") head.attrSet("class", "container-title");
  const inline = state.push("inline", "", 0);
  inline.content = title?.trim() ?? "";
  inline.children = [];
  inline.meta = { after: '"'.length };
  [head.map, inline.map] = [[line, line + 1], [line, line + 1]];
  if (title === undefined) {
    const text = new state.Token("text", "", 0);
    text.content = classes[0]!.toUpperCase() + classes.split(" ")[0]!.slice(1);
    inline.children.push(text);
  }
  state.push("container-title_close", tag, -1);
}

/** Parses the lines from `first` on that have this indent, as if they had none. It moves `state.line` past them. */
export function parseIndented(
  state: StateBlock,
  first: number,
  endLine: number,
  indent: number,
): void {
  let end = first;
  for (let line = first; line < endLine; line++) {
    if (state.isEmpty(line)) continue;
    if (state.sCount[line]! < indent) break;
    end = line + 1;
  }
  const { blkIndent, parentType, lineMax } = state;
  Object.assign(state, {
    blkIndent: indent,
    parentType: "container",
    lineMax: end,
  });
  state.md.block.tokenize(state, first, end);
  Object.assign(state, { blkIndent, parentType, lineMax });
  // A ":::" inside has closed a block around this one.
  state.line = nestingOf(state).closer ? endLine : end;
}

function parseAdmonition(
  state: StateBlock,
  line: number,
  endLine: number,
  silent: boolean,
): boolean {
  const start = state.bMarks[line]! + state.tShift[line]!;
  const indent = state.sCount[line]!;
  // Deeper down, markdown-it would drop the text.
  const isTooDeep = state.level * 2 > (state.md.options.maxNesting ?? Infinity);
  const opener = "!?=".includes(state.src[start]!) && !isTooDeep &&
    indent - state.blkIndent < 4 &&
    openerOf(state.src.slice(start, state.eMarks[line]).trimEnd());
  if (!opener || silent) return Boolean(opener);
  const open = state.push("admonition_open", opener.tag, 1);
  open.attrSet("class", `admonition ${opener.classes}`.trim());
  if (opener.isOpen) open.attrSet("open", "");
  pushTitle(state, opener, line);
  parseIndented(state, line + 1, endLine, indent + BODY_INDENT);
  open.map = [line, state.line];
  state.push("admonition_close", opener.tag, -1);
  return true;
}

export function admonitions(md: MarkdownIt): void {
  md.block.ruler.before("table", "admonition", parseAdmonition, {
    alt: ["paragraph", "reference", "blockquote", "list"],
  });
}
