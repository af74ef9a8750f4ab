/** What a document needs within a page: holders for diagrams and formulas, and a way in for the keyboard. */

import type { MarkdownIt } from "markdown-it";
import type { HtmlTag } from "../../render/html/types.ts";

/** A shorter line fits the narrowest window. */
const MAY_SCROLL = /^.{28}|\t/m;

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
    for (const token of tokens) {
      if (token.type === "table_open") token.attrSet("tabindex", "0");
      const box = token.children?.[0];
      if (box?.type === "task_checkbox") box.attrSet("aria-label", "Done");
    }
  });
}

/** The same for a tag of raw HTML. */
export function addTagMarkup({ name, attributes }: HtmlTag): void {
  if (name === "pre" || name === "table") {
    attributes.push({ name: "tabindex", value: "0" });
  }
}
