/** A source or text file as a page. */

import { grantBudget } from "../../render/budget.ts";
import { libraries, loadGrammars } from "../../workspace/parsing/libraries.ts";
import { type Html, markup, trusted } from "./markup.ts";

/**
 * One part of a file for the highlighter. It ends where a line starts at the
 * margin after a blank one, if it can.
 */
const PART = /[^]{1,15000}$|[^]{1,15000}\n\n(?=\S)|[^]{1,15000}/g;
const MAX_LINE_ANCHORS = 10_000;

export async function sourceView(name: string, typed: string): Promise<Html> {
  const text = typed.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const language = name.split(".").at(-1)!.toLowerCase();
  await loadGrammars([language]);
  const budget = grantBudget({}, text.length);
  const code = (text.match(PART) ?? []).map((part) => {
    const coloured = libraries.highlight?.(part, language, budget);
    return coloured ? trusted(coloured) : part;
  });
  // For links such as "a.ts#L12".
  const lines = text.split("\n", MAX_LINE_ANCHORS)
    .map((_, index) =>
      trusted(
        `<a id="L${index + 1}" href="#L${index + 1}" tabindex="-1">${
          index + 1
        }</a>`,
      )
    );
  return markup`<h1>${name}</h1><p><a href="?raw">Raw file</a></p><div data-source><pre aria-hidden="true">${lines}</pre><pre tabindex="0"><code>${code}</code></pre></div>`;
}
