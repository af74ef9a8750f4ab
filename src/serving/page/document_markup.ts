/** What a document needs within a page: holders for diagrams and formulas, room for prose in tables, and a way in for the keyboard. */

import type { MarkdownIt, Token } from "markdown-it";
import { plainText } from "../../render/headings.ts";
import type { HtmlTag } from "../../render/html/types.ts";

/** A line of code that may need scrolling. A shorter one fits the narrowest window. */
const MAY_SCROLL = /^.{28}|\t/m;

const LEAST_PROSE = 40;

/** Whether a table's cell has so much text that it must not be squeezed. */
function isProse({ children }: Token): boolean {
  return plainText(children ?? []).length >= LEAST_PROSE;
}

export function addPageMarkup(
  { core, renderer: { rules }, utils }: MarkdownIt,
): void {
  for (const type of ["fence", "code_block", "math_block"]) {
    const render = rules[type];
    if (!render) continue;
    rules[type] = (tokens, index, ...rest) => {
      const { info, content } = tokens[index]!;
      let html = render(tokens, index, ...rest);
      if (MAY_SCROLL.test(content)) {
        html = html.replace(/<pre|<div class="math-block"/, '$& tabindex="0"');
      }
      return /^\s*mermaid(?!\S)/i.test(info)
        ? `<div data-diagram="${utils.escapeHtml(content)}">${html}</div>\n`
        : html;
    };
  }
  const renderMath = rules.math_inline;
  if (renderMath) {
    rules.math_inline = (...given) =>
      `<span data-math>${renderMath(...given)}</span>`;
  }
  core.ruler.push("page_markup", ({ tokens }) => {
    for (const [at, token] of tokens.entries()) {
      if (token.type === "td_open" && isProse(tokens[at + 1]!)) {
        token.attrSet("data-prose", "");
      }
      if (token.type === "table_open") token.attrSet("tabindex", "0");
      const box = token.children?.[0];
      if (box?.type === "task_checkbox") box.attrSet("aria-label", "Done");
    }
  });
}

/** Lets the keyboard reach a `<pre>` or a `<table>` in raw HTML. */
export function addTagMarkup({ name, attributes }: HtmlTag): void {
  if (name === "pre" || name === "table") {
    attributes.push({ name: "tabindex", value: "0" });
  }
}
