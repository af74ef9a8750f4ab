/** Keeps a selection on the same words when their block is edited or moved. */

import type { Block } from "./blocks.ts";
import { type Item, pairItems } from "./pairing.ts";

/** One end of a selection. */
interface End {
  node: Node;
  offset: number;
  /** The block that it is in, with its text and the index in that. */
  within?: { block: Block; text: string; index: number };
}

export function textsOf({ nodes }: Block): Text[] {
  return nodes.filter((node) => node instanceof Text);
}

export function endAt(blocks: Block[], node: Node, offset: number): End {
  const block = blocks.find(({ nodes }) => nodes.includes(node));
  if (!block || !(node instanceof Text)) return { node, offset };
  const texts = textsOf(block);
  const joined = (some: Text[]): string =>
    some.map(({ data }) => data).join("");
  const index = joined(texts.slice(0, texts.indexOf(node))).length + offset;
  return { node, offset, within: { block, text: joined(texts), index } };
}

/** Where an index of a text is after an edit. It goes with the word after it, or at a selection's end with the one before. */
export function indexAfterEdit(
  before: string,
  after: string,
  index: number,
  isLast: boolean,
): number {
  const wordsIn = (text: string): (Item & { start: number })[] =>
    [...text.matchAll(/[a-z\d]+|\S/giu)]
      .map(({ 0: key, index: start }) => ({ key, text: "", start }));
  const [olds, news] = [wordsIn(before), wordsIn(after)];
  const { newOf } = pairItems(olds, news);
  const kept = [...olds.keys()].filter((at) => newOf[at] !== undefined);
  const at = isLast
    ? kept.findLast((one) => olds[one]!.start < index)
    : kept.find((one) => olds[one]!.start + olds[one]!.key.length > index);
  if (at === undefined) return isLast ? 0 : after.length;
  const { start, key } = olds[at]!;
  return news[newOf[at]!]!.start +
    Math.max(0, Math.min(index - start, key.length));
}

/** Gives the function that selects the same words after the patch. */
export function noteSelection(
  blocks: Block[],
): (successorOf: (old: Block) => Block | undefined) => void {
  const selection = getSelection()!;
  const range = selection.getRangeAt(0);
  const first = endAt(blocks, range.startContainer, range.startOffset);
  const last = endAt(blocks, range.endContainer, range.endOffset);
  const isBackward = selection.anchorNode !== first.node ||
    selection.anchorOffset !== first.offset;

  return (successorOf) => {
    function find(end: End): End | undefined {
      const { node, within } = end;
      // A text is never changed, only replaced.
      if (node.isConnected && within) return end;
      if (!within) return node.isConnected ? clamped(end) : undefined;
      const block = successorOf(within.block);
      const texts = block ? textsOf(block) : [];
      const after = texts.map(({ data }) => data).join("");
      let offset = indexAfterEdit(
        within.text,
        after,
        within.index,
        end === last,
      );
      for (const text of texts) {
        if (offset <= text.length) return { node: text, offset };
        offset -= text.length;
      }
    }
    const ends = [find(first), find(last)];
    const [anchor, focus] = isBackward ? ends.reverse() : ends;
    if (!anchor || !focus) return;
    selection.setBaseAndExtent(
      anchor.node,
      anchor.offset,
      focus.node,
      focus.offset,
    );
  };
}

/**
 * The end with its offset cut to the node's length, since an element may have
 * lost children.
 */
export function clamped({ node, offset }: End): End {
  const length = node instanceof Text ? node.length : node.childNodes.length;
  return { node, offset: Math.min(offset, length) };
}
