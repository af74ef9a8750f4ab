/**
 * Keeps the author's place: after a save, the first block in view that has
 * survived stands where it stood, or else the nearest one that has. Safari has
 * no scroll anchoring, and no browser's follows an element that is replaced.
 */

import type { Block } from "./blocks.ts";
import { part } from "./parts.ts";

export interface Place {
  block: Block;
  /** In the window. */
  top: number;
  /** From the part of the window that shows the document. */
  distance: number;
}

/** The window shows the document below the header and a banner that sticks to it. */
export function topOfView(): number {
  return Math.max(
    ...["header", "notices"].map((name) =>
      part(name).getBoundingClientRect().bottom
    ),
  );
}

/** The blocks in view from the top down, and then the others, the nearest first. */
export function placesOf(blocks: Block[]): Place[] {
  const line = topOfView();
  const places: Place[] = [];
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
    places.push({ block, top, distance });
  }
  return places.sort((left, right) => left.distance - right.distance);
}

/**
 * Gives the function that scrolls an element to a place. It keeps it there,
 * while pictures load and diagrams are drawn, until the reader scrolls.
 */
export function setUpHold(): (element?: Element, place?: Place) => void {
  const root = document.documentElement;
  let held: { element: Element; place: Place; scrollY?: number } | undefined;
  const offset = (): number =>
    held!.element.getBoundingClientRect().top - held!.place.top;

  function scrollToPlace(): void {
    if (!held?.element.isConnected) return;
    const wanted = Math.round(scrollY + offset());
    // If the end of the page was deleted, it is too short to scroll that far.
    const height = wanted + root.clientHeight;
    if (held.place.distance === 0 && height > root.scrollHeight) {
      document.body.style.minHeight = `${height}px`;
    }
    scrollTo({ top: wanted, behavior: "instant" });
    held.scrollY = scrollY;
  }

  function hold(element?: Element, place?: Place): void {
    held = element && place && { element, place };
    root.style.overflowAnchor = held ? "none" : "";
    scrollToPlace();
  }

  function release(): void {
    if (held) hold();
  }

  const observer = new ResizeObserver(scrollToPlace);
  for (const one of document.querySelectorAll("main, .pv-notices")) {
    observer.observe(one);
  }
  addEventListener("scroll", () => {
    // A page that has become shorter scrolls by itself.
    const isAtEnd = scrollY + root.clientHeight >= root.scrollHeight - 1;
    const wasPushed = isAtEnd && scrollY < (held?.scrollY ?? 0);
    if (scrollY !== held?.scrollY && !wasPushed) release();
  });
  // The reader may open a <details> above it.
  for (const type of ["pointerdown", "keydown", "resize"]) {
    addEventListener(type, release);
  }
  return (element, place) => {
    document.body.style.minHeight = "";
    hold(element, place);
  };
}
