/**
 * Keeps the author's place: after a save, the first words in view that have
 * survived stand where they stood, or else the nearest block that has.
 */

import { type Block, successorsIn } from "./blocks.ts";
import { type ScrollAnchor, setUpHold } from "./hold.ts";
import { part } from "./parts.ts";
import {
  boxOfWord,
  linesInView,
  type ShownWord,
  wordsOfBlock,
  wordSuccessors,
} from "./words.ts";

export interface BlockOnScreen {
  block: Block;
  /** Its top, in the window. */
  top: number;
  /** How far it is from the part of the window that shows the document. */
  distance: number;
  /** If it starts above that part and may change: its words, and the top of each line in view, by its first word. */
  inView?: { words: ShownWord[]; lines: Map<number, number> };
}

/** A page as the author saw it. */
interface View {
  blocks: Block[];
  places: BlockOnScreen[];
}

export type SuccessorOf = (old: Block) => Block | undefined;

/**
 * Where the document starts to show: below the header, and a banner that sticks
 * to it.
 */
export function topOfView(): number {
  return Math.max(
    ...["header", "notices"].map((name) =>
      part(name).getBoundingClientRect().bottom
    ),
  );
}

/** The blocks in view from the top down, and then the others, the nearest first. `coming` is the document that is about to be shown. */
export function placesOf(blocks: Block[], coming: Element): BlockOnScreen[] {
  const line = topOfView();
  const places: BlockOnScreen[] = [];
  for (const block of blocks) {
    const { element, nodes } = block;
    if (!element.checkVisibility()) continue;
    let { top, bottom } = element.getBoundingClientRect();
    // An item may reach into view only with the list that it holds.
    if (top < line && bottom > line && element.querySelector("li, p, pre")) {
      const own = new Range();
      own.selectNode(nodes.findLast((node) => node.nodeValue?.trim() !== "")!);
      bottom = own.getBoundingClientRect().bottom;
    }
    const distance = Math.max(0, line + 1 - bottom, top - innerHeight);
    // A block that is not edited moves as a whole.
    const needsWords = distance === 0 && top < line &&
      ![...coming.getElementsByTagName(element.localName)].some((
        { textContent },
      ) => textContent === element.textContent);
    const words = needsWords ? wordsOfBlock(block) : [];
    const lines = linesInView(words, line, innerHeight);
    places.push({
      block,
      top,
      distance,
      inView: lines.size > 0 ? { words, lines } : undefined,
    });
  }
  return places.sort((left, right) => left.distance - right.distance);
}

/**
 * What to hold in place for a block that was on the screen. Nothing, if the
 * block has gone, or all of it that was in view.
 */
export function anchorFor(
  { block, top, distance, inView }: BlockOnScreen,
  successorOf: SuccessorOf,
): ScrollAnchor | undefined {
  const successor = successorOf(block);
  if (!successor?.element.checkVisibility()) return undefined;
  const { element } = successor;
  const whole = {
    element,
    box: () => element.getBoundingClientRect(),
    top,
    wasInView: distance === 0,
  };
  if (!inView || successor.key === block.key) return whole;
  const wordFor = wordSuccessors(inView.words, wordsOfBlock(successor));
  for (const [at, top] of inView.lines) {
    const word = wordFor(at);
    if (word) return { ...whole, box: () => boxOfWord(word), top };
  }
}

export function firstAnchorOf(
  { places }: View,
  successorOf: SuccessorOf,
): ScrollAnchor | undefined {
  for (const place of places) {
    const anchor = anchorFor(place, successorOf);
    if (anchor) return anchor;
  }
}

/**
 * Gives the function to call before a patch, with the page's blocks and the
 * coming document. That gives the one to call after the patch.
 */
export function setUpPlace(
  main: Element,
): (blocks: Block[], coming: Element) => (successorOf: SuccessorOf) => void {
  /** The view whose first block a save has taken away, as an unclosed fence or a missing file does. It may come back. */
  let lost: View | undefined;
  const hold = setUpHold(() => lost = undefined);

  /** The lost view's anchor, if its first block is back, or if nothing else that was in view is left. */
  function returned(own: ScrollAnchor | undefined): ScrollAnchor | undefined {
    if (!lost) return undefined;
    const successorOf = successorsIn(main, lost.blocks);
    const { block } = lost.places[0]!;
    const anchor = firstAnchorOf(lost, successorOf);
    const isBack = successorOf(block)?.key === block.key ||
      (anchor?.wasInView && !own?.wasInView);
    if (isBack) lost = undefined;
    return isBack ? anchor : undefined;
  }

  return (blocks, coming) => {
    // At the very top the page stays there, so that what is added above shows.
    const view = {
      blocks,
      places: scrollY > 0 ? placesOf(blocks, coming) : [],
    };
    return (successorOf) => {
      const own = firstAnchorOf(view, successorOf);
      const earlier = returned(own);
      const [first] = view.places;
      if (!earlier && first && !anchorFor(first, successorOf)) lost ??= view;
      hold(earlier ?? own);
    };
  };
}
