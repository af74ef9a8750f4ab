/**
 * Task lists, alerts and `www.` links. The published plugins for the first two
 * each need one major version of markdown-it, or do not escape a title.
 */

import type { MarkdownIt, StateCore, Token } from "markdown-it";

const TASK = /^\[([ xX])\][ \t\n]/;
const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;

/** The inline token of the paragraph that a block starts with. */
function leadOf(tokens: Token[], index: number): Token | undefined {
  return tokens[index + 1]?.type === "paragraph_open"
    ? tokens[index + 2]
    : undefined;
}

export function taskLists(md: MarkdownIt): void {
  md.core.ruler.before("inline", "task_lists", ({ tokens, Token }) => {
    tokens.forEach((item, index) => {
      const lead = item.type === "list_item_open" && leadOf(tokens, index);
      const task = lead && TASK.exec(lead.content);
      if (!task) return;
      const box = new Token("task_checkbox", "input", 0);
      box.attrs = [["type", "checkbox"], ["disabled", ""]];
      if (task[1] !== " ") box.attrs.push(["checked", ""]);
      item.attrJoin("class", "task-list-item");
      lead.content = lead.content.slice("[ ]".length);
      lead.children = [box];
    });
  });
}

export function alerts(md: MarkdownIt): void {
  md.core.ruler.before("inline", "alerts", (state) => {
    const { tokens } = state;
    const result: Token[] = [];
    const openQuotes: Token[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index]!;
      result.push(token);
      if (token.type === "blockquote_close") token.tag = openQuotes.pop()!.tag;
      if (token.type !== "blockquote_open") continue;
      openQuotes.push(token);
      const lead = leadOf(tokens, index);
      const alert = lead && ALERT.exec(lead.content);
      if (!alert) continue;
      const kind = alert[1]!.toLowerCase();
      token.tag = "div";
      token.attrSet("class", `markdown-alert markdown-alert-${kind}`);
      result.push(alertTitle(state, kind));
      lead.content = lead.content.slice(alert[0].length).trimStart();
      if (lead.content === "") index += 3;
    }
    state.tokens = result;
  });
  md.renderer.rules.alert_title = (tokens, index) =>
    `<p class="markdown-alert-title">${tokens[index]!.content}</p>\n`;
}

function alertTitle(state: StateCore, kind: string): Token {
  const title = new state.Token("alert_title", "p", 0);
  title.content = kind[0]!.toUpperCase() + kind.slice(1);
  return title;
}

/**
 * Makes links of names that start with "www.", as GitHub does. "example.com"
 * and "notes.md" stay text.
 */
export function wwwLinks(md: MarkdownIt): void {
  const WWW = "www.";
  md.linkify.add(WWW, {
    validate(text, position, linkify): number {
      const start = position - WWW.length;
      if (/[\w@./:-]/.test(text[start - 1] ?? "")) return 0;
      const length = linkify.testSchemaAt(
        `//${text.slice(start)}`,
        "https:",
        0,
      );
      return Math.max(0, length - `//${WWW}`.length);
    },
    normalize(match): void {
      match.url = `http://${match.url}`;
    },
  });
}
