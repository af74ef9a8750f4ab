/** Recovers a URL as it was typed from the link that the host made of it. */

import type { MarkdownIt } from "markdown-it";

/**
 * Gives the typed URL for a link of the host's. Links must be asked for in the
 * order of the source.
 */
export type TypedUrl = (href: string, text: string) => string | undefined;

/**
 * Makes the look-up for one source. The host links `scheme://` URLs while it
 * parses, and keeps only an encoded target and a decoded text. Rules must see
 * the URL as it was typed.
 */
export function recoverTypedUrls(md: MarkdownIt, source: string): TypedUrl {
  let schemes: RegExp | undefined;
  let isExhausted = false;
  return (href, text) => {
    if (href === text) return text;
    schemes ??= /[a-z][a-z\d+.-]{0,9}:\/\//gi;
    while (!isExhausted) {
      const scheme = schemes.exec(source);
      isExhausted = scheme === null;
      const url = scheme && md.linkify.matchAtStart(source.slice(scheme.index));
      if (!url) continue;
      let end = url.url.length;
      while (url.url[end - 1] === "*") end--;
      const typed = url.url.slice(0, end);
      if (md.normalizeLink(typed) === href) return typed;
    }
    return undefined;
  };
}
