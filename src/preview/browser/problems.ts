/** The server marks a page's problems. This puts a sign beside each mark, and asks whether a page has got any. */

import { route } from "./parts.ts";

/**
 * Takes the signs out of the page, since a patch must not see them. Gives each
 * by its mark.
 */
export function takeSigns(): Map<Element, HTMLElement> {
  const signs = new Map<Element, HTMLElement>();
  for (const mark of marks()) {
    const id = CSS.escape(mark.dataset.problemId ?? "");
    const sign = document.querySelector<HTMLElement>(
      `[data-problem-sign][id="${id}"]`,
    );
    if (sign) signs.set(mark, sign);
    sign?.remove();
  }
  return signs;
}

export function marks(): NodeListOf<HTMLElement> {
  return document.querySelectorAll("main [data-problem]");
}

/**
 * Puts a sign beside each mark. A mark that had one gets the same again, since
 * that may have the focus.
 */
export function addSigns(known: Map<Element, HTMLElement>): void {
  for (const mark of marks()) {
    const { problem = "", problemId = "" } = mark.dataset;
    const sign = known.get(mark) ?? document.createElement("i");
    sign.dataset.problemSign = problem;
    const ariaLabel = problem.replace(/^.*\n/, "");
    Object.assign(sign, { id: problemId, role: "img", ariaLabel, tabIndex: 0 });
    if (mark.matches("div, details")) {
      (mark.firstElementChild ?? mark).prepend(sign);
    } else {
      // A source shows only through what holds it.
      const isUnseen = mark.matches("source, track, area");
      (isUnseen ? mark.parentElement! : mark).after(sign);
    }
  }
}

export async function hasProblems(): Promise<boolean> {
  const query = new URLSearchParams({ file: document.body.dataset.file! });
  const problems: unknown[] = await (await fetch(route(`problems?${query}`)))
    .json();
  return problems.length > 0;
}
