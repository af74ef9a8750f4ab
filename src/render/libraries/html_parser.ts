/** HTML, read as a browser reads it. */

import {
  defaultTreeAdapter,
  type DefaultTreeAdapterTypes as Tree,
  html as names,
  parseFragment,
  serialize,
  type Token,
  Tokenizer,
  TokenizerMode,
} from "parse5";
import type { Budget } from "../budget.ts";
import type { HtmlPiece } from "../html/types.ts";

/** The tags whose content is text up to their end tag. */
const HOLDS_TEXT = /^(?:script|style|textarea|title|xmp)$/;
/**
 * How deep elements may nest. Browsers stop at 512, and the page around a
 * document counts too.
 */
const MAX_DEPTH = 480;
const ELEMENT = 8;
const MAX_PASSES = 6;

/**
 * Splits HTML into tags, comments and text, with every character in one piece.
 * What a browser would drop, such as half a tag, is text.
 */
export function readPieces(html: string): HtmlPiece[] {
  const pieces: HtmlPiece[] = [];
  let done = 0;
  let lower: string | undefined;
  const lastClosers = new Map<string, number>();

  function take({ startOffset, endOffset }: Token.Location): string {
    if (done < startOffset) {
      pieces.push({ kind: "text", source: html.slice(done, startOffset) });
    }
    return html.slice(startOffset, done = endOffset);
  }

  function onTag(kind: "open" | "close", token: Token.TagToken): void {
    const { tagName: name, selfClosing: isSelfClosing, location } = token;
    const attributes = token.attrs.map(({ name, value }) => {
      const { startOffset, endOffset } = location!.attrs?.[name] ?? location!;
      const typed = html.slice(startOffset, endOffset);
      const [lead = typed, quote = ""] = /^[^=]*=\s*(["']?)/.exec(typed) ?? [];
      const start = startOffset + lead.length;
      const end = Math.max(start, endOffset - quote.length);
      return { name, value, range: { start, end } };
    });
    const source = take(location!);
    pieces.push({ kind, source, name, attributes, isSelfClosing });
    if (kind === "close" || !HOLDS_TEXT.test(name)) return;
    if (!lastClosers.has(name)) {
      lower ??= html.replace(/[A-Z]+/g, (run) => run.toLowerCase());
      lastClosers.set(name, lower.lastIndexOf(`</${name}`));
    }
    if (lastClosers.get(name)! >= done) tokenizer.state = TokenizerMode.RAWTEXT;
  }

  const skip = (): void => {};
  const tokenizer = new Tokenizer({ sourceCodeLocationInfo: true }, {
    onStartTag: (token) => onTag("open", token),
    onEndTag: (token) => onTag("close", token),
    onComment({ location }): void {
      const { startOffset, endOffset } = location!;
      if (/^<!--(?:>|[^]*->)$/.test(html.slice(startOffset, endOffset))) {
        pieces.push({ kind: "comment", source: take(location!) });
      }
    },
    onDoctype: skip,
    onEof: skip,
    onCharacter: skip,
    onNullCharacter: skip,
    onWhitespaceCharacter: skip,
  });
  tokenizer.write(html, true);
  if (done < html.length) {
    pieces.push({ kind: "text", source: html.slice(done) });
  }
  return pieces;
}

/** Parses HTML as the content of a `<div>`, and writes it again. The parser's slow steps pay from the budget. */
function reparse(html: string, budget: Budget): string {
  let depth = 0;
  const blocks: Tree.Element[] = [];
  const payForSearch = ({ childNodes }: Tree.ParentNode): void =>
    budget.spend(childNodes.length >> 6, "its misplaced HTML elements");
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    createElement(tag, namespace, attrs): Tree.Element {
      // An element that is left open is made again in each paragraph.
      const size = attrs.reduce((sum, { value }) => sum + value.length, 0);
      budget.spend(
        (ELEMENT + size + depth / 16) / MAX_PASSES,
        "its HTML elements",
      );
      const element = defaultTreeAdapter.createElement(tag, namespace, attrs);
      if (tag === "pre" || tag === "listing") blocks.push(element);
      return element;
    },
    insertBefore(parent, ...rest): void {
      payForSearch(parent);
      defaultTreeAdapter.insertBefore(parent, ...rest);
    },
    insertTextBefore(parent, ...rest): void {
      payForSearch(parent);
      defaultTreeAdapter.insertTextBefore(parent, ...rest);
    },
    onItemPush(): void {
      if (++depth <= MAX_DEPTH) return;
      budget.spend(Infinity, `its HTML elements, over ${MAX_DEPTH} deep,`);
    },
    onItemPop: () => void depth--,
  };
  const holder = defaultTreeAdapter.createElement("div", names.NS.HTML, []);
  const fragment = parseFragment(holder, html, { treeAdapter });
  // A parser drops the first line end in these.
  for (const { childNodes: [first] } of blocks) {
    if (first && "value" in first && first.value[0] === "\n") {
      first.value = `\n${first.value}`;
    }
  }
  return serialize(fragment);
}

/**
 * Rewrites HTML so that it closes just what it opens. Misnested markup can give
 * a tree that reads back as another, so this goes on until it reads back the
 * same.
 */
export function balance(html: string, budget: Budget): string {
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const before = html;
    if ((html = reparse(html, budget)) === before) return html;
  }
  budget.spend(Infinity, "its misnested HTML elements");
  return "";
}
