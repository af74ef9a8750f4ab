/** The anchors that another generator may give a page, beside those that our renderer does. */

import type { Token } from "markdown-it";

export interface OtherAnchors {
  /** Ids, and texts from which an id is made. */
  names: string[];
  /** It pulls in text from elsewhere, so nobody can list its anchors. */
  pullsInText: boolean;
}

/** An id in a comment of MDX, a list of attributes with an id, and docsify's `:id=`. */
const ID_MARK =
  /\{\/\*\s*#?([^\s*]+)\s*\*\/\}|\{:?(?:[^{}#\n]{0,99} )?#([^\s{}\\]+)[^{}\n]{0,99}\}|\s:id=(\S+)/g;
/** In a heading: `{ id="a" }`, and the last word of a comment that a build replaces. */
const IN_HEADING = /\{[^{}]*\bid=["']?([^\s"'{}]+)|(\S{1,200})\s*-->/g;
/** A term in a list of definitions, to which some generators give an id. */
const TERM = /^(.+)\n: /gm;
const PULLS_IN_TEXT = new RegExp(
  [
    // The includes and loops of Liquid, Nunjucks and mdBook.
    /\{%-?\s*(?:include|render|for\b)|\{\{\s*#\w*include/,
    // The includes of MkDocs, VitePress, docsify and DocFX.
    /^\s*-+8<-+|^\{!|<!--\s*@include|["']:include|\[!include/,
  ].map(({ source }) => source).join("|"),
  "im",
);
const SHORTCODE = /\{\{[<%]\s*(\/?)([\w/-]+)[^{}]{0,999}?(\/?)[>%]\}\}/g;
const CODE_SPAN = /`[^`\n]*`/g;
/** A line such as `::: package.module`, with which mkdocstrings pulls in text. */
const MODULE_BLOCK = /^::: +[a-z_]\w*(?:\.\w+)+\s*$/im;

/**
 * Whether a shortcode may pull in text. One with an end tag, or with `/>` in
 * place of that, only wraps text that we can see.
 */
function hasLoneShortcode(prose: string): boolean {
  const tags = [...prose.matchAll(SHORTCODE)];
  const paired = new Set(
    tags.flatMap(([, slash, name]) => slash ? [name] : []),
  );
  return tags.some(([, , name, selfClosing]) =>
    !paired.has(name) && !selfClosing
  );
}

export function otherAnchorsIn(
  markdown: string,
  tokens: readonly Token[],
): OtherAnchors {
  const names: string[] = [];
  const texts: string[] = [];
  tokens.forEach(({ type, content, info }, index) => {
    if (type === "fence" && info.includes("#")) {
      for (const [, ...ids] of info.matchAll(ID_MARK)) names.push(ids.join(""));
    }
    const isText = type === "inline" || type === "prose" ||
      type === "html_block";
    if (!isText) return;
    const prose = content.replace(CODE_SPAN, "");
    texts.push(prose);
    const marks = [...prose.matchAll(ID_MARK)];
    for (const [, ...ids] of marks) names.push(ids.join(""));
    if (tokens[index - 1]?.type === "heading_open") {
      // As typed, since generators differ in what they make of tags and emoji.
      names.push(content.replace(ID_MARK, ""));
      for (const [, ...ids] of content.slice(-300).matchAll(IN_HEADING)) {
        names.push(ids.join(""));
      }
    } else if (tokens[index - 2]?.type === "admonition_open") {
      // A tab may have its title as its id.
      names.push(content);
    } else if (content.includes("\n: ")) {
      for (const [, term] of content.matchAll(TERM)) names.push(term!);
    } else if (content.startsWith(": ")) {
      names.push(tokens[index - 3]?.content ?? "");
    }
  });
  const text = texts.join("\n");
  const pullsInText = MODULE_BLOCK.test(markdown) || PULLS_IN_TEXT.test(text) ||
    hasLoneShortcode(text);
  return { names, pullsInText };
}
