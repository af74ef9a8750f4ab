/** The URLs and anchors that tags hold. */

import { allowsTag } from "./policy.ts";
import type { HtmlAttribute } from "./types.ts";

/** A quick test. A text without such a tag has no URL or anchor in raw HTML. */
export const TAG_WITH_ATTRIBUTE: RegExp = /<[a-z][^\s/<>]*[\s/][^<=]*=/i;

const HOLDS_URL =
  /^(?:(?:a|area) href|(?:img|video|audio|source|track) src|video poster)$/;
// A URL, and what follows it up to the next comma.
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(?:\s[^,]*)?/g;

/** The URLs in a tag's attribute, each with its index in the value. */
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

/** GitHub keeps the `name` of each tag that it shows, and scrolls to it. */
export function isAnchor(tag: string, attribute: string): boolean {
  return attribute === "id" || (attribute === "name" && allowsTag("safe", tag));
}

const WRITTEN_TAG = /<([a-z][\w.-]*)((?: [^\s=>]+="[^"]*")*)/gi;
const WRITTEN_ATTRIBUTE = / ([^\s=]+)="([^"]*)"/g;
const ESCAPES: Record<string, string> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&nbsp;": "\u00a0",
};

/**
 * The ids and names in what the renderer has made. It wrote each tag itself, in
 * one form, and escaped every other `<`, so this needs no HTML parser.
 */
export function anchorsIn(html: string): string[] {
  const anchors: string[] = [];
  for (const [, tag, attributes] of html.matchAll(WRITTEN_TAG)) {
    for (const [, name, value] of attributes!.matchAll(WRITTEN_ATTRIBUTE)) {
      if (isAnchor(tag!, name!)) {
        anchors.push(value!.replace(/&\w+;/g, (code) => ESCAPES[code] ?? code));
      }
    }
  }
  return anchors;
}
