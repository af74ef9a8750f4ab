/** Raw HTML elements whose text is closed to rules: links and code. */

const COMMENT_OR_TAG =
  /<!--[^]*?(?:-->|$)|<(\/?)(a|code|pre|script|style|textarea)(?=[\s>])([^<>]*)/gi;

/** How many such elements are open after `html`, given those open before. */
export function trackClosedElements(html: string, depth: number): number {
  for (const [, slash, name, attributes] of html.matchAll(COMMENT_OR_TAG)) {
    if (name === undefined) continue;
    if (slash) depth = Math.max(0, depth - 1);
    // An anchor such as <a name="top"> is no link, and is often left open.
    else if (!/^a$/i.test(name) || /href/i.test(attributes!)) depth++;
  }
  return depth;
}
