/** Heading ids as GitHub makes them, or as the document sets them, each once in a page. */

import GithubSlugger, { slug } from "github-slugger";
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { idOfBlock } from "../plugins/blocks/block_rule.ts";
import type { Libraries } from "./libraries.ts";
import { findRawHeadings, RAW_HEADING } from "./raw_headings.ts";
import type { Heading } from "./types.ts";

/**
 * An id at a heading's end: `{#id}`, or `{ #id }` and `{: #id }` as
 * Python-Markdown and kramdown write it.
 */
const OWN_ID = /\{:? *#([^\s{}]+) *\}$/;
const COMPONENT = /^<\/?[A-Z][A-Z\d]*[a-z]/;
const FOOTNOTE_ID = /^fn(?:ref)?(?:\d|-note)/;

/** Sets the ids, and lists the headings in `env.headings`. With `libraries`, also those in raw HTML. */
export function headingIds(md: MarkdownIt, libraries?: Libraries): void {
  // Before inline parsing, to which "{#__init__}" is emphasis.
  md.core.ruler.before("inline", "own_heading_ids", ({ tokens }) => {
    tokens.forEach((token, index) => {
      if (token.type !== "heading_open") return;
      const inline = tokens[index + 1]!;
      const found = OWN_ID.exec(inline.content.slice(-300));
      const text = found && inline.content.slice(0, -found[0].length);
      if (!text || text.endsWith("\\")) return;
      token.attrSet("id", found[1]!);
      inline.meta = { after: inline.content.length - text.trimEnd().length };
      inline.content = text.trimEnd();
    });
  });
  // Before rules, emoji and typography, so that none of them changes an id.
  md.core.ruler.after(
    "inline",
    "heading_ids",
    (state) => setIds(state, libraries),
  );
  md.renderer.rules.heading_anchor = (tokens, index) =>
    `<span${md.renderer.renderAttrs(tokens[index]!)}></span>`;
}

function setIds(
  { md, src, tokens, env, inlineMode, Token }: StateCore,
  libraries: Libraries | undefined,
): void {
  if (inlineMode) return;
  const raws = libraries?.html && RAW_HEADING.test(src)
    ? findRawHeadings(md, tokens, libraries.html, (token) => plainText([token]))
    : [];
  const slugger = new GithubSlugger();
  const taken = slugger.occurrences as Record<string, number>;
  const opening: number[] = [];
  tokens.forEach(({ type, nesting }, index) => {
    if (
      nesting === 1 && (type === "heading_open" || type.startsWith("container"))
    ) opening.push(index);
  });

  // The ids that the document sets come first, and keep their spelling.
  for (const { heading } of raws) if (heading.id) taken[heading.id] = 0;
  for (const index of opening) {
    const token = tokens[index]!;
    const isHeading = token.type === "heading_open";
    const wanted = isHeading ? token.attrGet("id") : idOfBlock(md, token);
    if (!wanted) continue;
    let id = String(wanted);
    while (id in taken) id = `${wanted}-${++taken[wanted]!}`;
    taken[id] = 0;
    if (isHeading) token.attrSet("id", id);
    else token.meta = { uniqueId: id };
  }

  const headings: Heading[] = env.headings = [];
  const withComponents: [Token, Token[], Heading][] = [];
  let nextRaw = 0;
  function addRawsBefore(index: number): void {
    for (; nextRaw < raws.length && raws[nextRaw]!.block < index; nextRaw++) {
      const { heading } = raws[nextRaw]!;
      if (heading.text) heading.id ||= slugger.slug(heading.text);
      headings.push(heading);
    }
  }
  for (const index of opening) {
    const token = tokens[index]!;
    if (token.type !== "heading_open") continue;
    addRawsBefore(index);
    const children = tokens[index + 1]!.children ?? [];
    const text = plainText(children);
    const hasComponent = !token.attrGet("id") && children.some(isComponent);
    const id = String(token.attrGet("id") ?? slugger.slug(text));
    if (id) token.attrSet("id", id);
    headings.push({
      level: Number(token.tag.slice(1)),
      text: text.replaceAll("\n", " ").trim(),
      id,
    });
    if (hasComponent) withComponents.push([token, children, headings.at(-1)!]);
  }

  addRawsBefore(tokens.length);

  // The space before a component is no part of the id. GitHub's id, which has it, stays an anchor.
  for (const [token, children, heading] of withComponents) {
    const text = heading.text.replace(/ {2,}/g, " ");
    const id = slug(text).replace(/^-+|(?<!-)-+$/g, "");
    if (!id || id === slug(plainText(children))) continue;
    const anchor = new Token("heading_anchor", "span", 0);
    anchor.attrSet("id", heading.id);
    children.push(anchor);
    heading.text = text;
    token.attrSet("id", heading.id = slugger.slug(id));
  }

  // Nobody links to a footnote from outside, so those make way.
  if (!env.footnotes) return;
  const rivals = Object.keys(taken).filter((id) => FOOTNOTE_ID.test(id));
  if (!rivals.some((id) => /^fn(?:ref)?\d+(?::\d+)?$/.test(id))) return;
  const used = new Set(rivals.map((id) => id.split("-")[1]));
  let name = "note";
  for (let number = 1; used.has(name); number++) name = `note${number}`;
  env.docId ??= name;
}

function isComponent({ type, content }: Token): boolean {
  return type === "html_inline" && COMPONENT.test(content);
}

/** The text of inline tokens, without markup. */
export function plainText(tokens: readonly Token[]): string {
  return tokens.map(({ type, content, markup }) => {
    if (type === "softbreak" || type === "hardbreak") return "\n";
    if (type === "math_inline") return markup;
    return type === "text" || type === "text_special" || type === "code_inline"
      ? content
      : "";
  }).join("");
}
