/**
 * Makes an element's content equal to another's, and keeps every node that it
 * can, so that pictures stay loaded and `<details>` stay as the reader set them.
 * (idiomorph cannot be sent to the browser without reading a package's files.)
 */

import { type Item, pairItems, pairNeighbours } from "./pairing.ts";

/** Markup without what the reader or the script changed. */
export function asServed(markup: string): string {
  return markup.replace(
    / open=""(?<=<details [^<]*)|(?:\?|&|&amp;)pv-fresh=\d+/g,
    "",
  );
}

/**
 * Notes which `<details>` the author wrote as open, so that a change of that
 * shows. `open` itself is the reader's to change.
 */
export function noteOpenDetails(root: Element): void {
  // A browser opens those by itself that a link leads into.
  for (const details of root.querySelectorAll("details[open]")) {
    if (!details.querySelector(":target")) {
      details.setAttribute("data-served-open", "");
    }
  }
}

export function isSameNode(left: Node, right: Node): boolean {
  return left.isEqualNode(right) ||
    (left instanceof Element && right instanceof Element &&
      asServed(left.outerHTML) === asServed(right.outerHTML));
}

/** The words by which an element is known: its text and its pictures, or a diagram's source. */
export function wordsOf(element: Element): string {
  const sources = [element, ...element.querySelectorAll("[src]")]
    .map((one) => asServed(one.getAttribute("src") ?? ""));
  return element.getAttribute("data-diagram") ??
    [element.textContent, ...sources].join(" ");
}

/** The old element that each new one is made from. */
export function pairElements(
  oldNodes: Node[],
  newNodes: Node[],
): Map<Node, Element> {
  const olds = oldNodes.filter((node) => node instanceof Element);
  const news = newNodes.filter((node) => node instanceof Element);
  const itemOf = (element: Element): Item => {
    const text = wordsOf(element);
    return { key: `${element.tagName} ${text}`, text };
  };
  const haveOneTag = (from: number, to: number): boolean =>
    olds[from]!.tagName === news[to]!.tagName;
  const pairs = olds.length === 1 && news.length === 1
    ? { oldOf: [0], newOf: [0] }
    : pairItems(olds.map(itemOf), news.map(itemOf));
  // What is rewritten in its place keeps its element too.
  pairNeighbours(pairs, 0, haveOneTag);
  return new Map(
    pairs.oldOf.flatMap((from, to) =>
      from !== undefined && haveOneTag(from, to)
        ? [[news[to]!, olds[from]!]]
        : []
    ),
  );
}

export function patchChildren(live: Element, fresh: Element): void {
  const olds = [...live.childNodes];
  const news = [...fresh.childNodes];
  let end: Node | null = null;
  while (olds.length && news.length && isSameNode(olds.at(-1)!, news.at(-1)!)) {
    end = olds.pop()!;
    news.pop();
  }
  let start = 0;
  const shorter = Math.min(olds.length, news.length);
  while (start < shorter && isSameNode(olds[start]!, news[start]!)) start++;

  const partners = pairElements(olds.slice(start), news.slice(start));
  const kept = new Set<Node>(partners.values());
  for (const old of olds.slice(start)) if (!kept.has(old)) old.remove();
  for (const node of news.slice(start).reverse()) {
    const partner = partners.get(node);
    if (partner && !partner.isEqualNode(node)) {
      patchElement(partner, node as Element);
    }
    const placed = partner ?? node;
    if (!partner || partner.nextSibling !== end) live.insertBefore(placed, end);
    end = placed;
  }
}

export function patchElement(live: Element, fresh: Element): void {
  const isReaders = (name: string): boolean =>
    name === "open" && live instanceof HTMLDetailsElement;
  const isServedOpen = fresh.hasAttribute("data-served-open");
  if (isServedOpen !== live.hasAttribute("data-served-open")) {
    live.toggleAttribute("open", isServedOpen);
  }
  for (const name of live.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && !isReaders(name)) {
      live.removeAttribute(name);
    }
  }
  for (const attribute of fresh.attributes) {
    const value = live.getAttribute(attribute.name);
    const isSame = value !== null && asServed(value) === attribute.value;
    // As a node, since setAttribute refuses names that the parser takes.
    if (!isSame && !isReaders(attribute.name)) {
      live.setAttributeNode(attribute.cloneNode() as Attr);
    }
  }
  // A drawing stays until the next one is ready.
  const drawing = fresh.hasAttribute("data-diagram") &&
    live.querySelector(":scope > figure");
  if (drawing) fresh.prepend(drawing.cloneNode(true));
  patchChildren(live, fresh);
}

/**
 * Makes the live document equal to the fresh one. What holds a state of its own
 * also stays if it has moved into another element, as into a new container.
 */
export function patchDocument(live: Element, fresh: Element): void {
  const STATEFUL = "details, img, video, audio";
  const before = new Set(live.querySelectorAll(STATEFUL));
  const focused = document.activeElement;
  if (focused && focused !== live && live.contains(focused)) {
    before.add(focused);
  }
  noteOpenDetails(fresh);
  patchChildren(live, fresh);

  const keyOf = (element: Element): string =>
    element.tagName + (element.querySelector("summary")?.textContent ??
      asServed(element.outerHTML));
  const lost = Map.groupBy(
    [...before].filter(({ isConnected }) => !isConnected),
    keyOf,
  );
  if (lost.size === 0) return;
  const kinds = `${STATEFUL}, ${focused?.localName ?? "img"}`;
  // From the inside out, so that a patch of the outer one finds the inner one in place.
  for (const element of [...live.querySelectorAll(kinds)].reverse()) {
    const old = !before.has(element) && lost.get(keyOf(element))?.pop();
    if (!old) continue;
    element.replaceWith(old);
    patchElement(old, element);
  }
}

export function patchHtml(live: Element, markup: string): void {
  const template = document.createElement("template");
  template.innerHTML = `<div></div>`;
  const fresh = template.content.firstElementChild!;
  fresh.innerHTML = markup;
  patchChildren(live, fresh);
}
