/** A document as a flat list of its paragraphs, headings, list items, rows and the like. */

import { type Item, pairItems } from "./pairing.ts";
import { wordsOf } from "./patch.ts";

export interface Block extends Item {
  element: Element;
  /** Its texts and pictures, without those of the blocks in it. */
  nodes: Node[];
}

/** The blocks of text in a document, in the order of the page. */
export function blocksIn(main: Element): Block[] {
  const BLOCK = /^(?:p|h[1-6]|li|d[td]|pre|tr|summary|div|hr|fig\w+|details)$/;
  const blocks = new Map<Element, Block>();
  function add(element: Element, node: Node, text: string): void {
    let block = blocks.get(element);
    if (!block && text.trim() === "") return;
    if (!block) {
      blocks.set(element, block = { element, nodes: [], key: "", text: "" });
    }
    block.nodes.push(node);
    block.text += text;
  }
  function visit(node: Node, around: Element): void {
    if (node instanceof Text) return add(around, node, node.data);
    if (!(node instanceof Element)) return;
    const isBlock = around === main || BLOCK.test(node.localName);
    const element = isBlock ? node : around;
    if (node.matches("img, video, hr, [data-diagram]")) {
      return add(element, node, ` ${node.localName} ${wordsOf(node)} `);
    }
    for (const child of node.childNodes) visit(child, element);
  }
  for (const child of main.children) visit(child, main);
  for (const block of blocks.values()) block.key = block.text.trim();
  return [...blocks.values()];
}

/** Gives the function that tells what has become of a block from before the patch. Nothing, if it has not survived. */
export function successorsIn(
  main: Element,
  olds: Block[],
): (old: Block) => Block | undefined {
  const news = olds.length > 0 ? blocksIn(main) : [];
  const byElement = new Map(news.map((block) => [block.element, block]));
  let successors: Map<Block, Block | undefined> | undefined;
  function pairAll(): Map<Block, Block | undefined> {
    const { newOf } = pairItems(olds, news);
    return new Map(olds.map((old, at) => [old, news[newOf[at] ?? -1]]));
  }
  return (old) => {
    const same = byElement.get(old.element);
    return same?.key === old.key ? same : (successors ??= pairAll()).get(old);
  };
}
