/** markdown-it-footnote, without its two steps that take quadratic time. */

import type { MarkdownIt, StateCore, StateInline, Token } from "markdown-it";
import plugin from "markdown-it-footnote";

/** What the plugin notes in `env`: the footnotes in use, in order. */
interface Notes {
  list?: { label: string; count: number }[];
}

// CommonMark's limit for a link's label.
const OVERLONG_LABEL = /\[\^[^ \n\]]{1000}/y;

export function footnotes(md: MarkdownIt): void {
  (plugin as unknown as (md: MarkdownIt) => void)(md);
  // GitHub has no "^[inline notes]".
  md.inline.ruler.disable("footnote_inline");
  md.inline.ruler.before("footnote_ref", "footnote_limit", skipOverlongLabel);
  md.core.ruler.at("footnote_tail", moveNotesToEnd);
}

/**
 * An inline rule that takes a `[^` with too long a label as text. The plugin
 * would read to the line's end for each.
 */
function skipOverlongLabel(state: StateInline, silent: boolean): boolean {
  if (!state.env.footnotes) return false;
  OVERLONG_LABEL.lastIndex = state.pos;
  if (!OVERLONG_LABEL.test(state.src)) return false;
  if (!silent) state.pending += "[";
  state.pos++;
  return true;
}

/**
 * Moves the footnotes to the document's end. It replaces the plugin's own step,
 * which copies all tokens for each note, and loses a note within a note.
 */
function moveNotesToEnd(state: StateCore): void {
  const notes = state.env.footnotes as Notes | undefined;
  if (!notes || state.inlineMode) return;
  const bodies = new Map<unknown, Token[]>();
  const document: Token[] = [];
  const targets = [document];
  for (const token of state.tokens) {
    if (token.type === "footnote_reference_open") {
      const body: Token[] = [];
      // As on GitHub, the first definition counts.
      if (!bodies.has(token.meta!.label)) bodies.set(token.meta!.label, body);
      targets.push(body);
    } else if (token.type === "footnote_reference_close") targets.pop();
    else targets.at(-1)!.push(token);
  }
  state.tokens = document;
  if (!notes.list) return;

  function add(type: string, nesting: -1 | 0 | 1, meta = {}): void {
    const token = new state.Token(`footnote_${type}`, "", nesting);
    token.meta = meta;
    document.push(token);
  }

  add("block_open", 1);
  notes.list.forEach(({ label, count }, id) => {
    const body = bodies.get(label) ?? [];
    // The links back stand within a last paragraph.
    const last = body.at(-1)?.type === "paragraph_close" && body.pop();
    add("open", 1, { id, label });
    for (const token of body) document.push(token);
    for (let subId = 0; subId < count; subId++) {
      add("anchor", 0, { id, subId, label });
    }
    if (last) document.push(last);
    add("close", -1);
  });
  add("block_close", -1);
}
