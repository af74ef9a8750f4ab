/** The one walk over the links and pictures of a parsed document, also those in raw HTML. */

import type { Token } from "markdown-it";
import { isRawHtml } from "./html/filter.ts";
import { tagsWithAttributes } from "./html/simple_tags.ts";
import type { HtmlAttribute, HtmlParser, HtmlTag } from "./html/types.ts";
import { TAG_WITH_ATTRIBUTE, urlsIn } from "./html/urls.ts";

export interface TokenLink {
  url: string;
  /** The token that opens the link, the picture's, or the raw HTML's. */
  token: Token;
  /** The block that is or holds that token, and its index there. */
  block: Token;
  index: number;
  /** The attribute of the token or the tag that has the URL. */
  attribute: string;
  /**
   * The tag and its attribute, for a link in raw HTML. `nth` says which of the
   * attribute's URLs it is.
   */
  raw?: { tag: HtmlTag; attribute: HtmlAttribute; nth: number };
}

/**
 * All the links in these tokens, in their order. It needs the parser if a tag
 * has attributes, and shows `onTag` each such tag.
 */
export function linksInTokens(
  tokens: readonly Token[],
  parser: HtmlParser | undefined,
  onTag?: (tag: HtmlTag, token: Token, block: Token) => void,
): TokenLink[] {
  const links: TokenLink[] = [];

  function readHtml(token: Token, block: Token, index: number): void {
    for (const tag of tagsWithAttributes(token.content, parser!)) {
      onTag?.(tag, token, block);
      for (const attribute of tag.attributes) {
        urlsIn(tag.name, attribute).forEach(({ url }, nth) => {
          const raw = { tag, attribute, nth };
          links.push({
            url,
            token,
            block,
            index,
            attribute: attribute.name,
            raw,
          });
        });
      }
    }
  }

  function read(token: Token, block: Token, index: number): void {
    if (token.type === "link_open" || token.type === "image") {
      const attribute = token.type === "image" ? "src" : "href";
      const url = String(token.attrGet(attribute));
      links.push({ url, token, block, index, attribute });
    } else if (isRawHtml(token) && TAG_WITH_ATTRIBUTE.test(token.content)) {
      readHtml(token, block, index);
    }
  }

  for (const block of tokens) {
    if (!block.children) read(block, block, 0);
    else block.children.forEach((token, index) => read(token, block, index));
  }
  return links;
}
