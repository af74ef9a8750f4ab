/** Syntax highlighting. */

import hljs from "highlight.js/lib/common";
import dockerfile from "highlight.js/lib/languages/dockerfile";
import powershell from "highlight.js/lib/languages/powershell";
import type { Budget } from "../budget.ts";

hljs.registerLanguage("dockerfile", dockerfile);
hljs.registerLanguage("powershell", powershell);

const MAX_BLOCK = 20_000;
const LONG_LINE = /^.{1000}/m;
// Many grammars try a pattern at each place in a run of words, and read to its
// end each time. These let it run on through the signs of a declaration.
const READS_DECLARATIONS = ["C", "C++", "C#", "Java", "TOML, also INI"];
const DECLARATION = /[\w\s.,<>:*&$[\]"'-]{100,}/g;
const WORDS = /[\w\s]{100,}/g;
const WORD = /[\w$\u00c0-\u02b8]{40,}/g;

function squares(code: string, run: RegExp): number {
  return (code.match(run) ?? []).reduce(
    (sum, { length }) => sum + length ** 2,
    0,
  );
}

/** In characters of ordinary code. */
function costOf(code: string, grammar: string): number {
  const run = READS_DECLARATIONS.includes(grammar) ? DECLARATION : WORDS;
  return code.length + squares(code, run) / 150 + squares(code, WORD) / 15;
}

export function highlight(
  code: string,
  language: string,
  budget: Budget,
): string {
  const grammar = hljs.getLanguage(language);
  if (!grammar || code.length > MAX_BLOCK || LONG_LINE.test(code)) return "";
  const cost = costOf(code, grammar.name ?? "");
  if (cost > budget.colours) return "";
  budget.colours -= cost;
  return hljs.highlight(code, { language, ignoreIllegals: true }).value;
}
