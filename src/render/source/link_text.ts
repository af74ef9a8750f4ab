/** The text of a link that is written out, in Markdown or in raw HTML. */

import type { TokenLink } from "../token_links.ts";

/** A longer text is not kept. No reference is longer, not even a pasted URL. */
const LONGEST_TEXT = 200;
const PLAIN_INLINE =
  /^(?:text|code_inline|softbreak|(?:strong|em|s)_(?:open|close))$/;
const PLAIN_TAG = /<\/?(?:b|strong|i|em|s|code|tt|span)(?:\s[^<>]*)?>/gi;
const CLOSING_TAG = /^<\/a\s*>/i;

function textInBlock(
  { token: { content }, raw }: TokenLink,
): string | undefined {
  const from = content.indexOf(">", raw!.tag.attributes.at(-1)!.range!.end) + 1;
  const rest = content.slice(from, from + LONGEST_TEXT).replace(PLAIN_TAG, "");
  const end = rest.indexOf("<");
  return CLOSING_TAG.test(rest.slice(end))
    ? rest.slice(0, end).replace(/\s+/g, " ").trim()
    : undefined;
}

/** A link's text. Nothing, unless it is short and holds only text. */
export function linkTextOf(link: TokenLink): string | undefined {
  const { children } = link.block;
  if (!children) return textInBlock(link);
  let text = "";
  for (let at = link.index + 1; at < children.length; at++) {
    const { type, content } = children[at]!;
    if (type === "html_inline") {
      if (link.raw && CLOSING_TAG.test(content)) return text.trim();
      if (content.replace(PLAIN_TAG, "") !== "") return undefined;
    } else if (type === "link_close") return text.trim();
    else if (!PLAIN_INLINE.test(type)) return undefined;
    else text += type === "softbreak" ? " " : content;
    if (Math.max(text.length, at - link.index) > LONGEST_TEXT) return undefined;
  }
}
