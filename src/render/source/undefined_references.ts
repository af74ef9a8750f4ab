/** `[text][name]` and `[name][]` with no definition, which show as typed. */

import type { MarkdownIt, StateInline } from "markdown-it";

const LABEL = /\[([^[\]]{0,999})\](?!\(|\[(?!\^))/y;
/** Before "[", these make it an index or a wiki link. */
const NO_START = /[\w)\][]/;

/** With `env.findsUndefined`, each leaves an empty token with the name as its `info` and the text as its `markup`. */
export function noteUndefinedReferences(md: MarkdownIt): void {
  md.inline.ruler.after("link", "undefined_reference", (state, silent) => {
    if (silent || state.src.charCodeAt(state.pos) !== 0x5b) return false;
    const found = state.env.findsUndefined ? undefinedAt(state) : undefined;
    if (!found) return false;
    const token = state.push("undefined_reference", "", 0);
    token.info = found.name;
    token.markup = found.text;
    state.pending += "[";
    state.pos++;
    return true;
  });
}

function undefinedAt(
  state: StateInline,
): { name: string; text: string } | undefined {
  const { src, pos, md } = state;
  const before = src[pos - 1] ?? "";
  // One "_" may open emphasis.
  const isEmphasis = before === "_" && !/\w/.test(src[pos - 2] ?? "");
  if (
    (NO_START.test(before) && !isEmphasis) || src[pos + 1] === "[" ||
    state.linkLevel > 0
  ) return undefined;
  const end = md.helpers.parseLinkLabel(state, pos, false);
  LABEL.lastIndex = end + 1;
  const label = end > 0 ? LABEL.exec(src)?.[1] : undefined;
  if (label === undefined) return undefined;
  const text = src.slice(pos + 1, end);
  const name = (label || text).trim();
  const definitions = state.env.references as object | undefined;
  // Footnotes and citations stand side by side.
  const isOther = text[0] === "^" || name[0] === "^" || text.trim() === "" ||
    /^[\d\s,-]*$/.test(text + label) ||
    md.utils.normalizeReference(name) in (definitions ?? {});
  return isOther ? undefined : { name, text: text.trim() };
}
