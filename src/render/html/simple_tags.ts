/**
 * Most raw HTML is plain enough to read with one pattern, which is ten times
 * as fast as the parser. A test compares the two.
 */

import type { HtmlParser, HtmlTag } from "./types.ts";

const ATTRIBUTE = /([a-z][a-z-]*)="([^"<>&\0\r]*)"/g;
/** A start tag, or else the start of anything that needs the parser. */
const MARKUP = new RegExp(
  `<(?:(?!script|style|textarea|title|xmp)([a-z][a-z\\d]*)((?: [a-z][a-z-]*="[^"<>&\\0\\r]*")*)( ?/)?>|(?!/[a-z][a-z\\d]*>))`,
  "g",
);

/**
 * The start tags that have attributes, found without the HTML parser. Nothing,
 * unless every tag is in lower case, with each value in double quotes and free
 * of entities.
 */
function simpleStartTags(html: string): HtmlTag[] | undefined {
  const tags: HtmlTag[] = [];
  for (
    const { 0: source, 1: name, 2: list, 3: slash, index } of html.matchAll(
      MARKUP,
    )
  ) {
    if (name === undefined) return undefined;
    if (!list) continue;
    const listStart = index + "<".length + name.length;
    const attributes = [...list.matchAll(ATTRIBUTE)].map((found) => {
      const end = listStart + found.index + found[0].length - '"'.length;
      const value = found[2]!;
      return {
        name: found[1]!,
        value,
        range: { start: end - value.length, end },
      };
    });
    // Of two attributes with one name, only the first counts.
    if (new Set(attributes.map(({ name }) => name)).size < attributes.length) {
      return undefined;
    }
    tags.push({
      kind: "open",
      source,
      name,
      attributes,
      isSelfClosing: slash !== undefined,
    });
  }
  return tags;
}

export function tagsWithAttributes(
  html: string,
  parser: HtmlParser,
): HtmlTag[] {
  return simpleStartTags(html) ??
    parser.readPieces(html).filter((piece): piece is HtmlTag =>
      piece.kind === "open" && piece.attributes.length > 0
    );
}
