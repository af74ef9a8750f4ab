/** Where inline tokens stand in their paragraph, which markdown-it does not note. */

import type { MarkdownIt, StateInline, Token } from "markdown-it";

export interface InlineOffsets {
  /** Where each token starts, unless it is text. */
  starts: Map<Token, number>;
  /** Where each step of the parser ended, by the last token that it made. */
  ends: Map<Token, number>;
  /** For the token that opens a link: where the `]` after its text stands, unless that text is empty. */
  textEnds: Map<Token, number>;
}

const RULE = "offsets";

/** What `note` fills, while a task runs. */
const current = new WeakMap<MarkdownIt, InlineOffsets>();
const isOn = new WeakSet<MarkdownIt>();
/**
 * The parser's last step, by the list of tokens that is being filled. One state
 * may also read a picture's text into another list.
 */
const steps = new WeakMap<Token[], { count: number; pos: number }>();

/**
 * An inline rule that only notes offsets. It runs ahead of each step of the
 * parser, and so just after the one before.
 */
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
 * Runs a task, and collects the offsets of all that it parses. The rules for
 * that stay on for the next task, since a switch makes markdown-it sort all its
 * rules anew. The first plain parse turns them off.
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
