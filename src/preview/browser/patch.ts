/**
 * Makes an element's content equal to another's, and keeps every node that it
 * can, so that pictures stay loaded and `<details>` stay as the reader set them.
 * (idiomorph cannot be sent to the browser without reading a package's files.)
 */

/** Markup without what the reader or the script changed. */
export function asServed(markup: string): string {
  return markup.replace(/ open=""|(?:\?|&|&amp;)pv-fresh=\d+/g, "");
}

export function isSameNode(left: Node, right: Node): boolean {
  return left.isEqualNode(right) ||
    (left instanceof Element && right instanceof Element &&
      asServed(left.outerHTML) === asServed(right.outerHTML));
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
    if (partner) patchElement(partner, node as Element);
    const placed = partner ?? node;
    if (!partner || partner.nextSibling !== end) live.insertBefore(placed, end);
    end = placed;
  }
}

/** Pairs the equal elements, then the similar ones, then those of one tag. */
export function pairElements(olds: Node[], news: Node[]): Map<Node, Element> {
  const partners = new Map<Node, Element>();
  let free = olds.filter((node) => node instanceof Element);
  const keys: ((element: Element) => string)[] = [
    (element) => asServed(element.outerHTML),
    (element) =>
      element.tagName +
      asServed(
        element.getAttribute("data-diagram") ?? element.getAttribute("src") ??
          element.id,
      ) +
      element.querySelector("summary")?.textContent,
    (element) => element.tagName,
  ];
  for (const keyOf of keys) {
    const groups = Map.groupBy(free.reverse(), keyOf);
    for (const node of news) {
      if (!(node instanceof Element) || partners.has(node)) continue;
      const partner = groups.get(keyOf(node))?.pop();
      if (partner) partners.set(node, partner);
    }
    const taken = new Set(partners.values());
    free = free.reverse().filter((element) => !taken.has(element));
  }
  return partners;
}

export function patchElement(live: Element, fresh: Element): void {
  const isReaders = (name: string): boolean =>
    name === "open" && live instanceof HTMLDetailsElement;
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

export function patchHtml(live: Element, markup: string): void {
  const template = document.createElement("template");
  template.innerHTML = `<div></div>`;
  const fresh = template.content.firstElementChild!;
  fresh.innerHTML = markup;
  patchChildren(live, fresh);
}
