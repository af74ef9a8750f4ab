/** Marks a page's problems where they stand, and lists them. */

import { oneAtATime, part, route } from "./parts.ts";
import { asServed } from "./patch.ts";

export interface Mark {
  code: string;
  message: string;
  line: number;
  /** As it stands in the page. */
  url?: string;
  /** Of a wrong reference. Other links to the same URL may be right. */
  text?: string;
  /** That has no definition. */
  name?: string;
}

/** Before a patch, which must not see them. */
export function clearMarks(): void {
  const main = document.querySelector("main")!;
  for (const sign of main.querySelectorAll("[data-problem-sign]")) {
    sign.remove();
  }
  for (const element of main.querySelectorAll("[data-problem]")) {
    element.removeAttribute("data-problem");
    if (element.tagName !== "SPAN") continue;
    const parent = element.parentNode!;
    element.replaceWith(...element.childNodes);
    parent.normalize();
  }
}

export function markElement(element: Element, { code, message }: Mark): void {
  if (element.hasAttribute("data-problem")) return;
  element.setAttribute("data-problem", `${code}\n${message}`);
  const sign = document.createElement("i");
  sign.dataset.problemSign = element.getAttribute("data-problem")!;
  Object.assign(sign, { role: "img", ariaLabel: message, tabIndex: 0 });
  if (element.hasAttribute("data-unclosed")) {
    (element.firstElementChild ?? element).prepend(sign);
  } else element.after(sign);
}

/** Wraps each `[name]` that follows or leads a pair of brackets. */
export function wrapName(main: Element, name: string): Element[] {
  const walker = document.createTreeWalker(main, NodeFilter.SHOW_TEXT);
  const ranges: Range[] = [];
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    if (node.parentElement!.closest("code, math, [data-problem]")) continue;
    for (
      const { 0: typed, 1: text, 2: label, index } of node.data.matchAll(
        /(?:\[([^[\]]*))?\]\[([^[\]]*)\]/g,
      )
    ) {
      if ((label || text)?.trim() !== name) continue;
      const range = document.createRange();
      range.setStart(node, index);
      range.setEnd(node, index + typed.length);
      ranges.push(range);
    }
  }
  return ranges.map((range) => {
    const span = document.createElement("span");
    range.surroundContents(span);
    return span;
  });
}

export function showMarks(marks: Mark[]): void {
  const main = document.querySelector("main")!;
  const byUrl = Map.groupBy(marks, ({ url }) => url);
  for (
    const element of marks.length > 0
      ? main.querySelectorAll("a, area, img, video, audio, source, track")
      : []
  ) {
    const urls = ["href", "src", "poster"].map((name) =>
      element.getAttribute(name)
    )
      .concat(element.getAttribute("srcset")?.split(/[\s,]+/) ?? []);
    const own = element.textContent.replaceAll("\n", " ").trim();
    const mark = urls.flatMap((url) =>
      url === null ? [] : byUrl.get(asServed(url)) ?? []
    )
      .find(({ text }) => text === undefined || text === own);
    // A source shows only through what holds it.
    const holder = element.matches("source, track")
      ? element.parentElement!
      : element;
    if (mark) {
      markElement(
        holder.querySelector(":scope > source ~ img") ?? holder,
        mark,
      );
    }
  }
  for (const mark of marks) {
    for (const element of subjectsOf(main, mark)) markElement(element, mark);
  }
}

/** Of a problem that is about no link. */
export function subjectsOf(
  main: Element,
  { code, name }: Mark,
): Iterable<Element> {
  if (name) return wrapName(main, name);
  if (code === "unclosed-block") {
    return main.querySelectorAll("[data-unclosed]");
  }
  if (code === "invalid-order") {
    return main.querySelectorAll("[data-front-matter]");
  }
  return [];
}

export function listMarks(marks: Mark[]): void {
  const label = Object.assign(document.createElement("p"), {
    className: "pv-label",
    textContent: `Problems (${marks.length})`,
  });
  const list = document.createElement("ul");
  list.append(
    ...marks.map(({ line, message }) =>
      Object.assign(document.createElement("li"), {
        textContent: `Line ${line}: ${message}`,
      })
    ),
  );
  part("problems").replaceChildren(...marks.length > 0 ? [label, list] : []);
}

/** `redraw` puts the known marks back after a patch. `refresh` asks for them, once all else is done. */
export function setUpProblems(): { redraw(): void; refresh(): void } {
  let marks: Mark[] = [];
  const refresh = oneAtATime(async () => {
    await new Promise((resolve) => setTimeout(resolve, 120));
    const query = new URLSearchParams({ file: document.body.dataset.file! });
    const fresh: Mark[] = await (await fetch(route(`problems?${query}`)))
      .json();
    if (JSON.stringify(fresh) === JSON.stringify(marks)) return;
    clearMarks();
    showMarks(marks = fresh);
    listMarks(marks);
  });
  // Nothing tells of a file outside the served folder.
  addEventListener("focus", refresh);
  return { redraw: () => showMarks(marks), refresh };
}
