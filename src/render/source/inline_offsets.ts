/** Where inline tokens stand in their paragraph, which markdown-it does not note. */

import type { MarkdownIt, StateInline, Token } from "markdown-it";

export interface InlineOffsets {
  /** Of tokens other than text. */
  starts: Map<Token, number>;
  /** Of the last token that each step of the parser made. */
  ends: Map<Token, number>;
  /** For the token that opens a link: where the `]` after its text stands, unless that text is empty. */
  textEnds: Map<Token, number>;
}

const RULE = "offsets";

/** What `note` fills, while a task runs. */
const current = new WeakMap<MarkdownIt, InlineOffsets>();
const isOn = new WeakSet<MarkdownIt>();
/** By the list that is being filled, since one state may also read a picture's text into another. */
const steps = new WeakMap<Token[], { count: number; pos: number }>();

/** Runs ahead of each step of the parser, and so just after the one before. */
function note(state: StateInline, silent = false): boolean {
  if (silent) return false;
  const { md, tokens, pos } = state;
  const offsets = current.get(md);
  if (!offsets) {
    if (isOn.delete(md)) md.disable(RULE);
    return false;
  }
  let step = steps.get(tokens);
  if (!step) steps.set(tokens, step = { count: 0, pos: 0 });
  if (step.count < tokens.length) {
    const { starts, ends } = offsets;
    for (; step.count < tokens.length; step.count++) {
      if (tokens[step.count]!.type !== "text") {
        starts.set(tokens[step.count]!, step.pos);
      }
    }
    const last = tokens.at(-1)!;
    ends.set(last, pos);
    // The parser reads a link's text with its end as the limit.
    if (last.type === "link_open") offsets.textEnds.set(last, state.posMax);
  }
  step.pos = pos;
  return false;
}

/**
 * The rules stay on for the next task, since a switch makes markdown-it sort
 * all its rules anew. The first plain parse turns them off.
 */
export function withInlineOffsets<Result>(
  md: MarkdownIt,
  task: (offsets: InlineOffsets) => Result,
): Result {
  const outer = current.get(md);
  if (!isOn.has(md)) {
    if (md.inline.ruler.enable(RULE, true).length === 0) {
      md.inline.ruler.before("text", RULE, note);
      md.inline.ruler2.before("balance_pairs", RULE, (state) => note(state));
    }
    isOn.add(md.enable(RULE));
  }
  const offsets = { starts: new Map(), ends: new Map(), textEnds: new Map() };
  current.set(md, offsets);
  try {
    return task(offsets);
  } finally {
    if (outer) current.set(md, outer);
    else current.delete(md);
  }
}
