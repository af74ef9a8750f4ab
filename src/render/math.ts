/** `$…$`, `$$…$$` and `math` fences, by GitHub's rules. */

import type { MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";
import { type Budget, budgetOf } from "./budget.ts";
import type { Libraries } from "./libraries.ts";

const FORMULA = new RegExp(
  [
    /\$`([^`]+)`\$/,
    /\$\$((?:\\[^]|[^\\$`])+)\$\$/,
    // Against its text on the inside, and against no word on the outside.
    // Alone in an element, as in "<span>$</span>", it is a sign.
    /(?<![a-z\d])\$(?!\s|<\/)((?:\\[^]|[^\\$`])+)(?<!\s)\$(?![a-z\d]|(?<=<[a-z]+>\$)<\/)/,
  ].map(({ source }) => source).join("|"),
  "iy",
);

function parseInline(state: StateInline, silent: boolean): boolean {
  if (state.src.charCodeAt(state.pos) !== 0x24) return false;
  FORMULA.lastIndex = state.pos;
  const found = FORMULA.exec(state.src);
  if (!found || FORMULA.lastIndex > state.posMax) return false;
  if (!silent) {
    const token = state.push("math_inline", "math", 0);
    token.content = found[1] ?? found[2] ?? found[3]!;
    token.markup = found[0];
    token.info = found[2] ? "display" : "";
  }
  state.pos += found[0].length;
  return true;
}

/** Parses `$$` maths as a block, so that a line of it may start as a list or a heading does. */
function parseBlock(
  state: StateBlock,
  first: number,
  endLine: number,
  silent: boolean,
): boolean {
  const startOf = (line: number): number =>
    state.bMarks[line]! + state.tShift[line]!;
  if (
    !state.src.startsWith("$$", startOf(first)) ||
    state.sCount[first]! - state.blkIndent >= 4
  ) return false;
  // After a line break, it goes on with the paragraph.
  if (
    silent &&
    /(?<!\\)(?:\\\\)*\\$/.test(
      state.src.slice(
        Math.max(0, state.eMarks[first - 1]! - 99),
        state.eMarks[first - 1],
      ),
    )
  ) return false;
  const lines: string[] = [];
  for (let line = first; line < endLine && !state.isEmpty(line); line++) {
    if (state.sCount[line]! < state.blkIndent) break;
    const text = state.src.slice(startOf(line), state.eMarks[line]).trimEnd();
    lines.push(text);
    const closer = text.indexOf("$$", line === first ? 2 : 0);
    if (closer < 0) continue;
    const typed = lines.join("\n");
    if (closer + 2 < text.length || typed.slice(2, -2).trim() === "") break;
    if (silent) return true;
    const token = state.push("math_block", "math", 0);
    token.content = typed.slice(2, -2);
    token.markup = typed;
    token.map = [first, state.line = line + 1];
    return true;
  }
  return false;
}

export function math(md: MarkdownIt, libraries: Libraries): void {
  const { escapeHtml } = md.utils;
  const typesetters = new WeakMap<
    Budget,
    ReturnType<NonNullable<Libraries["createTypesetter"]>>
  >();

  function render(
    { content, markup, block, info }: Token,
    env: object,
  ): string {
    const budget = budgetOf(env);
    try {
      if (!typesetters.has(budget)) {
        typesetters.set(budget, libraries.createTypesetter!(budget));
      }
      const html = typesetters.get(budget)!(
        content,
        block || info === "display",
      );
      return block ? `<div class="math-block">${html}</div>\n` : html;
    } catch (error) {
      const cause = (error as Error).message.trim().split("\n")[0]!.slice(
        0,
        200,
      );
      const code = `<code class="math-error" title="${escapeHtml(cause)}">${
        escapeHtml(markup)
      }</code>`;
      return block ? `<pre>${code}</pre>\n` : code;
    }
  }

  md.inline.ruler.before("backticks", "math_inline", parseInline);
  md.block.ruler.before("fence", "math_block", parseBlock, {
    alt: ["paragraph", "blockquote", "list"],
  });
  md.core.ruler.after("block", "math_fence", ({ tokens }) => {
    for (const token of tokens) {
      if (token.type !== "fence" || token.info.trim() !== "math") continue;
      token.type = "math_block";
      token.tag = "math";
      token.markup = token.content;
    }
  });
  md.renderer.rules.math_inline = md.renderer.rules.math_block = (
    tokens,
    index,
    _options,
    env,
  ) => render(tokens[index]!, env!);
}
