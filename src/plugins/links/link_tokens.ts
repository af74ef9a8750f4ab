/** Writes a run back as tokens, with links in place of the matches. */

import type { StateCore, Token } from "markdown-it";
import type { RuleMatch } from "../../rules/matcher.ts";
import type { Run } from "./text_run.ts";

export function spliceLinks(
  run: Run,
  matches: readonly RuleMatch[],
  state: StateCore,
  result: Token[],
): void {
  let next = 0;
  let written = 0;
  for (const piece of run.pieces) {
    const token = run.tokens[piece.token]!;
    const isUntouched = written <= piece.start &&
      (next === matches.length || matches[next]!.start >= piece.end);
    if (isUntouched) {
      result.push(token);
      if (piece.kind === "url") {
        result.push(run.tokens[piece.token + 1]!, run.tokens[piece.token + 2]!);
      }
      written = piece.end;
    }
    while (written < piece.end) {
      const match = matches[next];
      const textEnd = Math.min(match?.start ?? Infinity, piece.end);
      if (written < textEnd) {
        // Tokens are slow to make, so the original serves for its first part.
        const text = piece.kind === "text" && written === piece.start
          ? token
          : new state.Token("text", "", 0);
        text.content = run.text.slice(written, textEnd);
        text.level = token.level;
        result.push(text);
        written = textEnd;
      } else {
        pushLink(match!, token.level, state, result);
        written = match!.end;
        next++;
      }
    }
  }
}

function pushLink(
  { rule, url, text, title, picture }: RuleMatch,
  level: number,
  state: StateCore,
  result: Token[],
): void {
  const open = picture
    ? new state.Token("image", "img", 0)
    : new state.Token("link_open", "a", 1);
  open.attrs = picture
    ? [["src", url], ["alt", ""], ...picture]
    : [["href", url]];
  if (title) open.attrs.push(["title", title]);
  for (const [name, value] of rule.attrs) {
    if (!(title && name === "title")) open.attrs.push([name, value]);
  }
  open.meta = { rule: rule.source };

  // The typographer leaves dashes alone in an "auto" link, but quotes only in
  // "text_special", which the host's last rule turns into "text".
  const hasQuotes = state.md.options.typographer && /['"]/.test(text);
  const label = new state.Token(hasQuotes ? "text_special" : "text", "", 0);
  label.content = text;
  label.level = level + 1;
  if (picture) {
    result.push(
      Object.assign(open, { children: [label], content: text, level }),
    );
    return;
  }

  const close = new state.Token("link_close", "a", -1);
  open.level = close.level = level;
  open.markup = close.markup = "linkify";
  open.info = close.info = "auto";
  result.push(open, label, close);
}
