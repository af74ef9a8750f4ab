/** The links in tags that the renderer does not show as links: those of components, and of embedded files. */

import type { Pipeline } from "../build_renderer.ts";
import { readTag, type Tag } from "../components/tags.ts";
import { decodeEntities } from "../raw_headings.ts";
import type { ParsedWithPlaces } from "./references.ts";
import { kindOfPath, looksLikePath, type SourceLink } from "./targets.ts";

const EMBEDS = /^(?:(?:iframe|embed) src|object data)$/i;
const MAY_EMBED = /<(?:iframe|embed|object)\s/i;
const MAY_LINK = /\s(?:href|src|to|link|data)\s*=/;
/** A run of backticks, the start of a comment, an escape, or the start of a tag. */
const MARK = /`+|<!--|\{\/\*|\\[^]|<(?=[A-Za-z])/g;
const CLOSERS: Record<string, string> = { "<!--": "-->", "{/*": "*/}" };
const HOLDS_TEXT = /^(?:script|style|textarea)$/;

/** Whether an attribute's value is a link. `to` and `link` mean many things, so their value must show it. */
function isLink(
  tag: string,
  name: string,
  value: string,
  readsComponents: boolean,
): boolean {
  if (value === "" || value.includes("\n")) return false;
  if (EMBEDS.test(`${tag} ${name}`)) return true;
  // In a drawing, "#a" names one of its shapes.
  return readsComponents && tag !== "use" &&
    (name === "href" || name === "src" ||
      ((name === "to" || name === "link") && looksLikePath(value)));
}

/** The tags in a block's text, outside its code and comments. */
function* tagsIn(
  text: string,
  hasCode: boolean,
): Generator<Tag> {
  const unclosed = new Set<string>();
  const marks = new RegExp(MARK);
  function skipTo(closer: string): void {
    const end = unclosed.has(closer)
      ? -1
      : text.indexOf(closer, marks.lastIndex);
    if (end < 0) unclosed.add(closer);
    else marks.lastIndex = end + closer.length;
  }
  for (let mark; (mark = marks.exec(text));) {
    const [typed] = mark;
    if (typed in CLOSERS) skipTo(CLOSERS[typed]!);
    else if (typed[0] === "`" && hasCode) skipTo(typed);
    else if (typed === "<") {
      const { tag, end } = readTag(text, mark.index);
      marks.lastIndex = end;
      if (tag) yield tag;
      if (tag?.kind === "open" && HOLDS_TEXT.test(tag.name)) {
        skipTo(`</${tag.name}`);
      }
    }
  }
}

/**
 * The links in the attributes of components and of embedding tags. `known` are
 * the links that the tokens show, which are not given again.
 */
export function tagLinksIn(
  { md }: Pipeline,
  markdown: string,
  { blocks, env }: ParsedWithPlaces,
  known: SourceLink[],
): SourceLink[] {
  const readsComponents = Boolean(env.isMdx || env.readsComponents);
  if (!(readsComponents ? MAY_LINK : MAY_EMBED).test(markdown)) return [];
  const taken = new Set(known.map(({ range }) => range.start));
  const links: SourceLink[] = [];
  for (const [{ content, type }, { locate }] of blocks) {
    if (!MAY_LINK.test(content)) continue;
    for (const tag of tagsIn(content, type === "inline")) {
      for (const { name, start, end } of tag.attributes) {
        const typed = content.slice(start, end);
        const range = { start: locate(start), end: locate(end) };
        if (
          taken.has(range.start) ||
          !isLink(tag.name, name, typed, readsComponents)
        ) continue;
        const url = decodeEntities(md, typed);
        const kind = name === "src" ? kindOfPath(url) : "link";
        // A bundler has names of its own for folders, such as "@theme/".
        links.push({
          kind,
          url,
          range,
          urlRange: range,
          isUnsure: /^[@~]/.test(url),
        });
      }
    }
  }
  return links;
}
