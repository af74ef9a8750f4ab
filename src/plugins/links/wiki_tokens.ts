/** The `wiki` preset's work beyond its matches: Foam's definitions, and the ids of blocks. */

import type { MarkdownIt, StateInline, Token } from "markdown-it";
import type { Host } from "../../rules/matcher.ts";
import { BLOCK_MARK } from "../../rules/presets/wiki.ts";
import { foamDefinition, WITH_CODE } from "../wiki_links.ts";

const WIKI_LINK = /\[\[([^[\]\n]+)]]/y;

type Definitions = Record<string, { href: string; title: string }>;

export function definitionsIn(
  { utils }: MarkdownIt,
  { references }: Record<string, unknown>,
): Host["definitionOf"] {
  return references
    ? (label) => {
      const found =
        (references as Definitions)[utils.normalizeReference(label)];
      return found && { url: found.href, title: found.title };
    }
    : undefined;
}

/** Keeps a wiki link as text for the rule, where the host would make code of a part, or a link of the inner brackets. */
export function keepWikiLink(state: StateInline, prefixes: string[]): boolean {
  const { src, pos, md, env } = state;
  WIKI_LINK.lastIndex = pos;
  const [whole, inner] = WIKI_LINK.exec(src) ?? [];
  if (
    !whole || pos + whole.length > state.posMax || state.linkLevel > 0 ||
    !prefixes.includes(src[pos - 1] === "!" ? "![[" : "[[")
  ) return false;
  const kept = WITH_CODE.test(whole)
    ? whole
    : foamDefinition(inner!, definitionsIn(md, env))
    ? "[["
    : "";
  state.pending += kept;
  state.pos += kept.length;
  return kept !== "";
}

/** If the inline token at `index` ends in `^id`, its block gets that id in place of the text. */
export function takeBlockMark(tokens: Token[], index: number): void {
  const { children, content } = tokens[index]!;
  const last = children!.at(-1);
  let block = tokens[index - 1];
  const mark = content.includes("^") && BLOCK_MARK.exec(content)?.[0];
  if (
    !mark || block?.type !== "paragraph_open" || last?.type !== "text" ||
    !last.content.endsWith(mark)
  ) return;
  last.content = last.content.slice(0, -mark.length).trimEnd();
  if (!last.content && children!.at(-2)?.type === "softbreak") {
    children!.length -= 2;
  }
  // Alone, it names the block before it. A tight list's paragraph has no tag.
  const { level, hidden } = block;
  const isAlone = content === mark && tokens[index - 2]?.nesting === -1;
  for (let at = index - 2; (isAlone || hidden) && at >= 0; at--) {
    const token = tokens[at]!;
    if (token.nesting < 1 || token.level > level - Number(hidden)) continue;
    if (token.attrGet("id")) break;
    if (isAlone) block.hidden = tokens[index + 1]!.hidden = true;
    block = token;
    break;
  }
  block.attrSet("id", mark);
}
