/** A link names its rule and target, or its problem, and a rule in the inspector marks its links. */

import { part } from "./parts.ts";

/** What the pointer or the focus is on. */
interface Pointed {
  element: Element;
  /** The pointer's place in the page. */
  at?: { x: number; y: number };
}

export function markLinksOfRule(element: Element): void {
  const index = part("rules").contains(element)
    ? element.closest("li")?.dataset.index
    : undefined;
  for (const link of document.querySelectorAll("a[data-marked]")) {
    link.removeAttribute("data-marked");
  }
  if (index === undefined) return;
  for (const link of document.querySelectorAll(`a[data-rule="${index}"]`)) {
    link.setAttribute("data-marked", "");
  }
}

export function tipFor(mark: HTMLElement): string | undefined {
  const { problem, problemSign, rule } = mark.dataset;
  const name = part("rules").querySelector(
    `[data-index="${Number(rule)}"] span`,
  );
  return problem ?? problemSign ??
    (name ? `${name.textContent}\n${mark.getAttribute("href")}` : undefined);
}

/**
 * The box beside which a tooltip stands. Of a link that wraps, the line that is
 * pointed at. Of a long line or a large picture, the part around the pointer.
 */
export function spotOf(mark: Element, { at }: Pointed): DOMRect {
  const NEAR = 24;
  const lines = [...mark.getClientRects()];
  if (!at) return lines[0] ?? mark.getBoundingClientRect();
  const [x, y] = [at.x - scrollX, at.y - scrollY];
  const line = lines.find(({ top, bottom }) => top <= y + 1 && y <= bottom);
  if (!line) return spotOf(mark, { element: mark });
  const top = Math.max(line.top, y - NEAR);
  const height = Math.min(line.bottom, y + NEAR) - top;
  return new DOMRect(Math.max(line.left, x - NEAR), top, 0, height);
}

/** Gives the function that brings the tooltip up to date. */
export function setUpHover(): () => void {
  const GAP = 6;
  const tooltip = part("tooltip");
  let pointed: Pointed | undefined;

  function refresh(): void {
    const mark = pointed?.element.isConnected &&
      pointed.element.closest<HTMLElement>(
        "a[data-rule], [data-problem-sign], :is(a, span, img, video)[data-problem]",
      );
    const text = mark && tipFor(mark);
    const spot = text && spotOf(mark, pointed!);
    tooltip.hidden = !spot || spot.bottom < 0 || spot.top > innerHeight;
    if (!spot || tooltip.hidden) return;
    tooltip.textContent = text;
    tooltip.style.left = "0";
    const { offsetWidth, offsetHeight } = tooltip;
    const mostLeft = document.documentElement.clientWidth - offsetWidth - GAP;
    const fitsBelow = spot.bottom + GAP + offsetHeight < innerHeight;
    const top = fitsBelow ? spot.bottom + GAP : spot.top - GAP - offsetHeight;
    tooltip.style.left = `${Math.max(0, Math.min(spot.left, mostLeft))}px`;
    tooltip.style.top = `${top}px`;
  }

  function point(event: Event): void {
    if (!(event.target instanceof Element)) return;
    const at = event instanceof MouseEvent
      ? { x: event.pageX, y: event.pageY }
      : undefined;
    pointed = { element: event.target, at };
    markLinksOfRule(event.target);
    refresh();
  }

  function dismiss(): void {
    pointed = undefined;
    refresh();
  }

  addEventListener("mouseover", point);
  addEventListener("focusin", point);
  addEventListener("scroll", refresh, { capture: true, passive: true });
  for (const type of ["wheel", "touchmove", "keydown"]) {
    addEventListener(type, dismiss, { passive: true });
  }
  return refresh;
}
