/** The server marks a page's problems. This puts a sign beside each mark, and asks whether a page has got any. */

import { route } from "./parts.ts";

/** Before a patch, which must not see them. */
export function clearSigns(): void {
  for (const sign of document.querySelectorAll("main [data-problem-sign]")) {
    sign.remove();
  }
}

export function addSigns(): void {
  for (
    const mark of document.querySelectorAll<HTMLElement>("main [data-problem]")
  ) {
    const { problem = "", problemId = "" } = mark.dataset;
    const sign = document.createElement("i");
    sign.dataset.problemSign = problem;
    const ariaLabel = problem.replace(/^.*\n/, "");
    Object.assign(sign, { id: problemId, role: "img", ariaLabel, tabIndex: 0 });
    if (mark.matches("div, details")) {
      (mark.firstElementChild ?? mark).prepend(sign);
    } // A source shows only through what holds it.
    else {(mark.matches("source, track, area") ? mark.parentElement! : mark)
        .after(sign);}
  }
}

export async function hasProblems(): Promise<boolean> {
  const query = new URLSearchParams({ file: document.body.dataset.file! });
  const problems: unknown[] = await (await fetch(route(`problems?${query}`)))
    .json();
  return problems.length > 0;
}
