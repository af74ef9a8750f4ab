/** The links of a parsed document, as this server writes them. */

import type { Token } from "markdown-it";
import type { Parsed } from "../render/build_renderer.ts";
import { type AdjustTag, isRawHtml } from "../render/html/filter.ts";
import type { HtmlParser } from "../render/html/types.ts";
import { urlsIn } from "../render/html/urls.ts";
import { splice } from "../shape/places.ts";
import { addTagMarkup } from "./page/document_markup.ts";

export interface RuleLink {
  /** The rule as it was configured. */
  rule: unknown;
  url: string;
}

const URL_ATTRIBUTES: Record<string, string> = {
  link_open: "href",
  image: "src",
};

function rawUrlsIn({ content }: Token, parser: HtmlParser): string[] {
  return parser.readPieces(content).flatMap((tag) =>
    tag.kind === "open"
      ? tag.attributes.flatMap((attribute) => urlsIn(tag.name, attribute))
      : []
  ).map(({ url }) => url);
}

/** Gives each link the address that `addressOf` says, and lists those that rules made. */
export async function placeLinks(
  { tokens, env }: Parsed,
  parser: HtmlParser | undefined,
  addressOf: (url: string) => string | Promise<string>,
): Promise<RuleLink[]> {
  const links: RuleLink[] = [];
  const rawAddresses = new Map<string, string>();
  for (const token of tokens.flatMap((block) => block.children ?? block)) {
    const attribute = URL_ATTRIBUTES[token.type];
    if (attribute) {
      const url = String(token.attrGet(attribute));
      token.attrSet(attribute, await addressOf(url));
      if (token.meta?.rule) links.push({ rule: token.meta.rule, url });
    } else if (isRawHtml(token)) {
      for (const url of rawUrlsIn(token, parser!)) {
        rawAddresses.set(url, await addressOf(url));
      }
    }
  }
  const adjustTag: AdjustTag = (tag) => {
    for (const attribute of tag.attributes) {
      const edits = urlsIn(tag.name, attribute).map(({ url, offset }) => ({
        from: offset,
        to: offset + url.length,
        source: rawAddresses.get(url) ?? url,
      }));
      attribute.value = splice(attribute.value, edits);
    }
    addTagMarkup(tag);
  };
  env.adjustTag = adjustTag;
  return links;
}
