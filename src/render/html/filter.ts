/**
 * Raw HTML under a policy. Each tag is written anew from what the parser read,
 * and all else is escaped, so a browser cannot read the result in another way.
 */

import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { budgetOf } from "../budget.ts";
import type { Libraries } from "../libraries.ts";
import { rawHeadingsOf } from "../raw_headings.ts";
import { ENDS_BY_ITSELF, pairTags, VOID_TAG } from "./pairs.ts";
import { allowsAttribute, allowsTag } from "./policy.ts";
import { scopedStyle } from "./scoped_style.ts";
import type { HtmlPiece, HtmlPolicy, HtmlTag } from "./types.ts";

/** Gives the HTML of the tokens, for which it calls `render`. */
export type HtmlFilter = (
  tokens: Token[],
  env: Record<string, unknown>,
  render: () => string,
) => string;

/** A host may put this in `env`, to change a tag that has passed. `token` holds the tag. */
export type AdjustTag = (tag: HtmlTag, token: Token) => void;

/** A block or a paragraph, and its raw HTML. */
interface Holder {
  block: Token;
  raws: [Token, HtmlPiece[]][];
}

// CommonMark reads these to their end, or else to the end of the document.
const ENDLESS = /<(?:(script|pre|style|textarea)(?=[\s>]|$)|(!--)|(\?)|!)/iy;

export function isRawHtml({ type }: Token): boolean {
  return type === "html_block" || type === "html_inline";
}

export function hasRawHtml(tokens: readonly Token[]): boolean {
  return tokens.some((token) =>
    isRawHtml(token) || token.children?.some(isRawHtml)
  );
}

/**
 * Makes a paragraph of a line that starts with a tag such as `<script>` which
 * nothing closes. CommonMark would take the rest of the document for HTML.
 */
function readEndlessAsProse(md: MarkdownIt): void {
  const lastClosers = new WeakMap<StateBlock, Map<string, number>>();
  md.block.ruler.before("html_block", "endless_html", (state, line, end) => {
    const start = ENDLESS.lastIndex = state.bMarks[line]! + state.tShift[line]!;
    const found = md.options.html && ENDLESS.exec(state.src);
    if (!found) return false;
    const [, tag, comment, instruction] = found;
    const closer = tag
      ? `</${tag.toLowerCase()}>`
      : comment
      ? "-->"
      : instruction
      ? "\\?>"
      : ">";
    if (!lastClosers.has(state)) lastClosers.set(state, new Map());
    const lasts = lastClosers.get(state)!;
    if (!lasts.has(closer)) {
      const all = [...state.src.matchAll(new RegExp(closer, "gi"))];
      lasts.set(closer, all.at(-1)?.index ?? -1);
    }
    if (lasts.get(closer)! > start) return false;
    let next = line + 1;
    while (
      next < end && !state.isEmpty(next) &&
      state.sCount[next]! >= state.blkIndent
    ) next++;
    state.env.hasEndlessHtml = true;
    const map: [number, number] = [line, state.line = next];
    state.push("paragraph_open", "p", 1).map = map;
    const content = state.getLines(line, next, state.blkIndent, false).trim();
    Object.assign(state.push("inline", "", 0), { content, map, children: [] });
    state.push("paragraph_close", "p", -1);
    return true;
  });
}

export function createHtmlFilter(
  md: MarkdownIt,
  policy: HtmlPolicy,
  libraries: Libraries,
): HtmlFilter {
  const { escapeHtml } = md.utils;
  const passed = new WeakMap<Token, string>();
  readEndlessAsProse(md);
  // What a plugin renders by itself has not passed, and so is text.
  md.renderer.rules.html_block = md.renderer.rules.html_inline = (
    tokens,
    index,
  ) => passed.get(tokens[index]!) ?? escapeHtml(tokens[index]!.content);

  function writeTag(
    tag: HtmlTag,
    token: Token,
    adjust: AdjustTag | undefined,
  ): string {
    if (tag.kind === "close") return `</${tag.name}>`;
    tag.attributes = tag.attributes.filter(({ name, value }) =>
      allowsAttribute(policy, tag.name, name, value)
    );
    adjust?.(tag, token);
    const attributes = tag.attributes.map(({ name, value }) =>
      ` ${name}="${escapeHtml(value)}"`
    ).join("");
    const isEmpty = tag.isSelfClosing && !VOID_TAG.test(tag.name);
    return `<${tag.name}${attributes}>${isEmpty ? `</${tag.name}>` : ""}`;
  }

  function piecesOf(token: Token): HtmlPiece[] {
    const pieces = libraries.html!.readPieces(token.content);
    for (const [index, { id }] of rawHeadingsOf(token) ?? []) {
      const tag = pieces[index];
      if (!id || tag?.kind !== "open") continue;
      tag.attributes = tag.attributes.filter(({ name }) => name !== "id");
      tag.attributes.push({ name: "id", value: id });
    }
    return pieces;
  }

  return (tokens, env, render) => {
    const holders = tokens.flatMap((block): Holder[] => {
      const raws = (block.children ?? [block]).filter(isRawHtml).map((
        token,
      ): Holder["raws"][0] => [token, piecesOf(token)]);
      return raws.length > 0 ? [{ block, raws }] : [];
    });
    const styles = policy === "contained" ? takeStyles(holders) : [];
    const groups = allowedTags(holders, policy);
    const tags = new Set(groups.flat());
    const inProse = new Set(
      groups.filter((_, index) => holders[index]!.block.children).flat(),
    );
    const paired = pairTags(groups, (tag) => inProse.has(tag));

    for (const { block, raws } of holders) {
      const leftOpen: string[] = [];
      const write = (piece: HtmlPiece, token: Token): string => {
        if (!("name" in piece)) {
          return piece.kind === "text"
            ? piece.source.replaceAll("<", "&lt;")
            : "";
        }
        if (!tags.has(piece)) return escapeHtml(piece.source);
        if (!paired.has(piece)) {
          const { kind, name, attributes } = piece;
          const isLax = VOID_TAG.test(name) || ENDS_BY_ITSELF.test(name);
          if (kind === "close" && (isLax || !inProse.has(piece))) {
            return name === "br" ? "<br>" : "";
          }
          // With no attribute and no partner, it is only named.
          if (
            kind === "close" ||
            (attributes.length === 0 && (name !== "p" || inProse.has(piece)))
          ) {
            return escapeHtml(piece.source);
          }
          if (inProse.has(piece)) leftOpen.push(`</${name}>`);
        }
        return writeTag(piece, token, env.adjustTag as AdjustTag | undefined);
      };
      for (const [token, pieces] of raws) {
        const html = pieces.map((piece) => write(piece, token)).join("");
        const isText = token === block && !html.includes("<") && html.trim();
        passed.set(token, isText ? `<p>${html.trim()}</p>\n` : html);
      }
      if (leftOpen.length > 0) {
        const closers: Token = Object.create(raws[0]![0]);
        passed.set(closers, leftOpen.reverse().join(""));
        block.children!.push(closers);
      }
    }

    let html = render();
    if ([...tags].some(({ name }) => !/^(?:w?br|img)$/.test(name))) {
      html = libraries.html!.balance(html, budgetOf(env));
    }
    const mayReachOut = styles.length > 0 ||
      [...tags].some(({ name, attributes }) =>
        /^(?:dialog|svg|math)$/.test(name) ||
        attributes.some(({ name }) => name === "style")
      ) ||
      tokens.some(({ type, info }) =>
        type.startsWith("container") && /style=/i.test(info)
      );
    // Not even what is "position: fixed" leaves the outer one, which no style of the document reaches.
    return mayReachOut && policy === "contained"
      ? `<div style="contain: paint"><div>${
        styles.join("")
      }${html}</div></div>\n`
      : html;
  };
}

/** Takes the style sheets that can be scoped out of their blocks. */
function takeStyles(holders: Holder[]): string[] {
  const styles: string[] = [];
  const isStyle = (piece: HtmlPiece | undefined, kind: string): boolean =>
    piece?.kind === kind && "name" in piece && piece.name === "style";
  for (const [, pieces] of holders.flatMap(({ raws }) => raws)) {
    pieces.forEach((piece, index) => {
      const style = piece.kind === "text" &&
        isStyle(pieces[index - 1], "open") &&
        isStyle(pieces[index + 1], "close") && scopedStyle(piece.source);
      if (!style) return;
      styles.push(style);
      pieces.fill({ kind: "comment", source: "" }, index - 1, index + 2);
    });
  }
  return styles;
}

/** The tags that the policy allows, as one list for each holder. */
function allowedTags(holders: Holder[], policy: HtmlPolicy): HtmlTag[][] {
  let isInSvg = false;
  return holders.map(({ block, raws }) =>
    raws.flatMap(([, pieces]) => pieces).filter((piece): piece is HtmlTag => {
      if (!("name" in piece)) return false;
      if (piece.name === "svg") isInSvg = piece.kind === "open";
      // A drawing's title is not the page's.
      if (piece.name === "title" && isInSvg && !block.children) {
        piece.name = "desc";
      }
      return allowsTag(policy, piece.name);
    })
  );
}
