/** Syntax highlighting. */

import hljs from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import css from "highlight.js/lib/languages/css";
import graphql from "highlight.js/lib/languages/graphql";
import javascript from "highlight.js/lib/languages/javascript";
import json from "highlight.js/lib/languages/json";
import markdown from "highlight.js/lib/languages/markdown";
import plaintext from "highlight.js/lib/languages/plaintext";
import typescript from "highlight.js/lib/languages/typescript";
import xml from "highlight.js/lib/languages/xml";
import type { Budget } from "../budget.ts";

// The usual ones, with those that they embed. `more_grammars.ts` has the others.
const GRAMMARS = {
  bash,
  css,
  graphql,
  javascript,
  json,
  markdown,
  plaintext,
  typescript,
  xml,
};
for (const [name, grammar] of Object.entries(GRAMMARS)) {
  // The grammars have no types of their own, and what is inferred depends on the user's compiler options.
  hljs.registerLanguage(
    name,
    grammar as Parameters<typeof hljs.registerLanguage>[1],
  );
}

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

/** What it costs to colour this code, counted in characters of ordinary code. */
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

export function hasGrammar(language: string): boolean {
  return hljs.getLanguage(language) !== undefined;
}
