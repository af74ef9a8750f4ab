/** Holds one thing at its height in the window. Safari has no scroll anchoring, and no browser's follows an element that is replaced. */

/** What is to stand at `top`. */
export interface ScrollAnchor {
  element: Element;
  /** The box of the element, or of a word in it. */
  box(): DOMRect;
  top: number;
  /** It was in view, so the page is made longer if it could not stand there otherwise. */
  wasInView: boolean;
}

/**
 * Gives the function that scrolls an anchor to its height, or lets go. It keeps it
 * there while pictures load and diagrams are drawn. `onScroll` hears that the reader has scrolled.
 */
export function setUpHold(
  onScroll: () => void,
): (anchor?: ScrollAnchor) => void {
  const root = document.documentElement;
  let held: ScrollAnchor | undefined;
  let heldY = 0;

  function scrollToAnchor(): void {
    if (!held?.element.isConnected) return;
    const wanted = Math.round(scrollY + held.box().top - held.top);
    // If the end of the page was deleted, it is too short to scroll that far.
    const height = wanted + root.clientHeight;
    if (held.wasInView && height > root.scrollHeight) {
      document.body.style.minHeight = `${height}px`;
    }
    scrollTo({ top: wanted, behavior: "instant" });
    heldY = scrollY;
  }

  function hold(anchor?: ScrollAnchor): void {
    held = anchor;
    root.style.overflowAnchor = held ? "none" : "";
    scrollToAnchor();
  }

  function release(): void {
    if (held) hold();
  }

  const observer = new ResizeObserver(scrollToAnchor);
  for (const one of document.querySelectorAll("main, .pv-notices")) {
    observer.observe(one);
  }
  addEventListener("scroll", () => {
    // A page that has become shorter scrolls by itself.
    const isAtEnd = scrollY + root.clientHeight >= root.scrollHeight - 1;
    const isReaders = scrollY !== heldY && !(isAtEnd && scrollY < heldY);
    heldY = scrollY;
    if (!isReaders) return;
    release();
    onScroll();
  });
  // The reader may open a <details> above it.
  for (const type of ["pointerdown", "keydown", "resize"]) {
    addEventListener(type, release);
  }
  return (anchor) => {
    document.body.style.minHeight = "";
    hold(anchor);
  };
}
