/**
 * The editor may have markdown-it 12, which reads "\#1" and "&#35;1" as the text
 * "#1", so that a rule would link it. This gives them the tokens of later versions.
 */

import type { MarkdownIt, StateInline } from "markdown-it";

const ESCAPE_OR_ENTITY =
  /\\[!-/:-@[-`{-~]|&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});/iy;

/**
 * Gives each escape a token of its own. `isActive` says whether the parse is
 * one of ours.
 */
export function keepEscapesApart(
  md: MarkdownIt,
  isActive: () => boolean,
): void {
  // Only `enable` tells which rules there are.
  if (md.core.ruler.enable("text_join", true).length > 0) return;

  function read(state: StateInline, silent: boolean): boolean {
    ESCAPE_OR_ENTITY.lastIndex = state.pos;
    const markup = !silent && isActive() &&
      ESCAPE_OR_ENTITY.exec(state.src)?.[0];
    const content = markup && md.utils.unescapeAll(markup);
    if (
      !markup || content === markup || state.pos + markup.length > state.posMax
    ) return false;
    Object.assign(state.push("text_special", "", 0), { content, markup });
    state.pos += markup.length;
    return true;
  }

  md.inline.ruler.before("escape", "special_text", read);
  md.core.ruler.push("special_text", ({ tokens }) => {
    const all = tokens.flatMap(({ children }) => children ?? []);
    for (
      const token of all.concat(all.flatMap(({ children }) => children ?? []))
    ) {
      if (token.type === "text_special") token.type = "text";
    }
  });
}
