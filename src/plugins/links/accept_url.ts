/** Passes a rule's URL through the host, as a link that is written out is. */

import type { MarkdownIt } from "markdown-it";

const LABEL = "[a-z\\d-]{1,48}";
const ORIGIN = `https?://${LABEL}(?:\\.${LABEL}){0,4}(?::\\d+)?(?=[/?#]|$)`;
const RELATIVE = "(?!//)(?![^/?#]*:)";
const SAFE = "[\\w.~/?#=&+,;:@!$*()'-]*";
/** URLs that markdown-it's own `normalizeLink` gives back as they are. */
export const NORMAL_URL: RegExp = new RegExp(
  `^(?:${ORIGIN}|${RELATIVE})${SAFE}(?:%[\\dA-Fa-f]{2}${SAFE})*$`,
);

const stockByClass = new WeakMap<object, unknown>();

/** The function that the host's class came with, unless that was patched. */
function stockNormalizer(md: MarkdownIt): unknown {
  let Base = md.constructor as new () => MarkdownIt;
  while (Object.getPrototypeOf(Base).prototype) {
    Base = Object.getPrototypeOf(Base);
  }
  if (!stockByClass.has(Base)) {
    // 15 has it on the prototype, and 14 on each instance.
    const found = Base.prototype.normalizeLink ?? new Base().normalizeLink;
    stockByClass.set(
      Base,
      /\.hostname\b[^]*toASCII/.test(String(found)) && found,
    );
  }
  return stockByClass.get(Base);
}

/**
 * Gives the function that checks the URLs of one document. Its result is the
 * URL as it goes into a link, or `""`.
 */
export function urlAcceptor(md: MarkdownIt): (url: string) => string {
  const isStock = md.normalizeLink === stockNormalizer(md);
  // normalizeLink costs more than finding the link, and references repeat.
  const normalized = new Map<string, string>();
  return (url) => {
    let result = isStock && NORMAL_URL.test(url) ? url : normalized.get(url);
    if (result === undefined) {
      normalized.set(url, result = md.normalizeLink(url));
    }
    return md.validateLink(result) ? result : "";
  };
}
