/** The URLs and anchors that tags hold. */

import type { HtmlAttribute, HtmlParser } from "./types.ts";

const HOLDS_URL =
  /^(?:(?:a|area) href|(?:img|video|audio|source|track) src|video poster)$/;
// A URL, and what follows it up to the next comma.
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(?:\s[^,]*)?/g;

/** Each with its index in the value. */
export function urlsIn(
  tag: string,
  { name, value }: HtmlAttribute,
): { url: string; offset: number }[] {
  if (name === "srcset" && (tag === "img" || tag === "source")) {
    return [...value.matchAll(CANDIDATE)].map(({ 1: url, index }) => ({
      url: url!,
      offset: index,
    }));
  }
  return HOLDS_URL.test(`${tag} ${name}`) ? [{ url: value, offset: 0 }] : [];
}

/** The ids and names in what the renderer has made. */
export function anchorsIn(html: string, parser: HtmlParser): string[] {
  return parser.readPieces(html).flatMap((tag) =>
    tag.kind === "open"
      ? tag.attributes.filter(({ name }) =>
        name === "id" || (name === "name" && tag.name === "a")
      ).map(({ value }) => value)
      : []
  );
}
