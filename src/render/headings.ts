/** Heading ids as GitHub makes them. */

import GithubSlugger from "github-slugger";
import type { MarkdownIt, Token } from "markdown-it";
import type { Heading } from "./types.ts";

/** Sets the ids, and lists the headings in `env.headings`. */
export function headingIds(md: MarkdownIt): void {
  // Before rules and typography, so that neither changes an id.
  md.core.ruler.after("inline", "heading_ids", ({ tokens, env }) => {
    const slugger = new GithubSlugger();
    const headings: Heading[] = env.headings = [];
    tokens.forEach((token, index) => {
      if (token.type !== "heading_open") return;
      const text = (tokens[index + 1]?.children ?? []).map(textOf).join("");
      const id = slugger.slug(text);
      if (id) token.attrSet("id", id);
      const level = Number(token.tag.slice(1));
      headings.push({ level, text: text.replaceAll("\n", " ").trim(), id });
    });
  });
}

function textOf({ type, content }: Token): string {
  if (type === "softbreak" || type === "hardbreak") return "\n";
  return ["text", "text_special", "code_inline"].includes(type) ? content : "";
}
