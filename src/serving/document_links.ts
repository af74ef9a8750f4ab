/** The links of a parsed document, as this server writes them. */

import type { Parsed } from "../render/build_renderer.ts";
import type { AdjustTag } from "../render/html/filter.ts";
import type { HtmlParser } from "../render/html/types.ts";
import { urlsIn } from "../render/html/urls.ts";
import { linksInTokens } from "../render/token_links.ts";
import { splice } from "../shape/places.ts";
import { addTagMarkup } from "./page/document_markup.ts";

export interface ShownRuleLink {
  /** The rule as it was configured. */
  rule: unknown;
  url: string;
}

/** Gives each link the address that `addressOf` says, and lists those that rules made. */
export async function placeLinks(
  { tokens, env }: Parsed,
  parser: HtmlParser | undefined,
  addressOf: (url: string) => string | Promise<string>,
): Promise<ShownRuleLink[]> {
  const links: ShownRuleLink[] = [];
  const rawAddresses = new Map<string, string>();
  for (const { url, token, attribute, raw } of linksInTokens(tokens, parser)) {
    const address = await addressOf(url);
    if (raw) rawAddresses.set(url, address);
    else token.attrSet(attribute, address);
    if (token.meta?.rule) links.push({ rule: token.meta.rule, url });
  }
  const ofHost = env.adjustTag as AdjustTag | undefined;
  const adjustTag: AdjustTag = (tag, token) => {
    ofHost?.(tag, token);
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
