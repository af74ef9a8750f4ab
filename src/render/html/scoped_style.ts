/** A document's style sheet, held to the document. */

// A comment, a string, a URL without quotes, an at-rule, an escape, or what nests or may start one of those.
const PIECE =
  /\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n\r\f])*"|'(?:\\.|[^'\\\n\r\f])*'|url\((?!\s*["'])[^)]*\)?|@[\w-]*|\\[^]?|[{}()[\]"']/gi;
const HARMLESS =
  /^(?:\/\*[^]*\*\/|"[^]*"|'[^]*'|url\([^"'(){}[\]\\*]*\)|@(?:media|supports|container)|\\[:/.])$/i;

/**
 * A `<style>` in which the sheet applies only to its parent element. Nothing,
 * if the sheet could close that scope, or has rules for the whole page, such as
 * `@import` and `@font-face`.
 */
export function scopedStyle(css: string): string | undefined {
  if (css.includes("<")) return undefined;
  const awaited: string[] = [];
  for (const [piece] of css.matchAll(PIECE)) {
    const closer = { "{": "}", "(": ")", "[": "]" }[piece];
    if (closer) awaited.push(closer);
    else if (!HARMLESS.test(piece) && awaited.pop() !== piece) return undefined;
  }
  return awaited.length > 0 ? undefined : `<style>@scope {${css}}</style>`;
}
