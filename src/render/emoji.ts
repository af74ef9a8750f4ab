/** `:smile:`, with GitHub's names. */

import type { MarkdownIt } from "markdown-it";
import type { Libraries } from "./libraries.ts";
import type { Heading } from "./types.ts";

export const EMOJI_CODE: RegExp =
  /(?<![A-Za-z\d]):([\w+-]{1,50}):(?![A-Za-z\d])/g;

export function emojiCodes(md: MarkdownIt, libraries: Libraries): void {
  function replace(text: string): string {
    const { emoji = {} } = libraries;
    return text.includes(":")
      ? text.replace(
        EMOJI_CODE,
        (code, name: string) =>
          Object.hasOwn(emoji, name) ? emoji[name]! : code,
      )
      : text;
  }

  // After all linking, since a URL or a rule's match may hold such a code.
  md.core.ruler.after("linkify", "emoji", ({ tokens, env }) => {
    for (const { type, content, children } of tokens) {
      if (type !== "inline" || !content.includes(":")) continue;
      let isAutomatic = false;
      for (const token of children!) {
        if (token.info === "auto") isAutomatic = token.nesting === 1;
        else if (token.type === "text" && !isAutomatic) {
          token.content = replace(token.content);
        }
      }
    }
    for (const heading of (env.headings ?? []) as Heading[]) {
      heading.text = replace(heading.text);
    }
  });
}
