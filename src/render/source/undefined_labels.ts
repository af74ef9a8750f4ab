/** `[text][name]` and `[name][]` with no definition, which show as typed. */

import type { MarkdownIt, StateInline, Token } from "markdown-it";

const LABEL = /\[([^[\]]{0,999})\](?!\(|\[(?!\^))/y;
/** The characters after which a "[" starts an index or a wiki link. */
const NO_START = /[\w)\][]/;

/**
 * Adds a rule that marks each undefined label, if `env.findsUndefined` is set.
 * The label stands between two tokens that show nothing. The first has the name
 * as its `info`, the text as its `markup`, and in `meta` its `end` and its
 * `closer`.
 */
export function noteUndefinedLabels(md: MarkdownIt): void {
  const lastOpened = new WeakMap<StateInline, Token>();

  function open(state: StateInline): boolean {
    const found = undefinedAt(state);
    if (!found) return false;
    const token = state.push("undefined_label", "", 0);
    token.info = found.name;
    token.markup = found.text;
    token.meta = { end: found.end };
    token.hidden = true;
    lastOpened.set(state, token);
    state.pending += "[";
    state.pos++;
    return true;
  }

  function close(state: StateInline): boolean {
    const meta = lastOpened.get(state)?.meta;
    if (meta?.end !== state.pos + 1) return false;
    state.pending += "]";
    state.pos++;
    const closer = meta.closer = state.push("undefined_label_end", "", 0);
    closer.hidden = true;
    return true;
  }

  md.inline.ruler.after("link", "undefined_label", (state, silent) => {
    if (silent || !state.env.findsUndefined) return false;
    const character = state.src[state.pos];
    return character === "[" ? open(state) : character === "]" && close(state);
  });
}

function undefinedAt(
  state: StateInline,
): { name: string; text: string; end: number } | undefined {
  const { src, pos, md } = state;
  const before = src[pos - 1] ?? "";
  // One "_" may open emphasis.
  const isEmphasis = before === "_" && !/\w/.test(src[pos - 2] ?? "");
  if (
    (NO_START.test(before) && !isEmphasis) || src[pos + 1] === "[" ||
    state.linkLevel > 0
  ) return undefined;
  const textEnd = md.helpers.parseLinkLabel(state, pos, false);
  LABEL.lastIndex = textEnd + 1;
  const label = textEnd > 0 ? LABEL.exec(src)?.[1] : undefined;
  if (label === undefined) return undefined;
  const text = src.slice(pos + 1, textEnd);
  const name = (label || text).trim();
  const definitions = state.env.references as object | undefined;
  // Footnotes and citations stand side by side.
  const isOther = text[0] === "^" || name[0] === "^" || text.trim() === "" ||
    /^[\d\s,-]*$/.test(text + label) ||
    md.utils.normalizeReference(name) in (definitions ?? {});
  return isOther
    ? undefined
    : { name, text: text.trim(), end: LABEL.lastIndex };
}
