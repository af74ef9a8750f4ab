/**
 * Looks for documents that cost more than their size: seeded repeats of a few
 * pieces, at 10 KB and 100 KB. It takes a seed and a number of documents.
 *
 * Nested `\ce{` costs the square of a formula's length, which is capped. Most others
 * are runs of `![`, for which markdown-it reads ahead at each of 100 levels. The
 * largest output comes from a definition full of `&`, used as often as the budget allows.
 */

import hljs from "highlight.js/lib/common";
import { createRenderer } from "../../src/render/mod.ts";
import { addMoreGrammars } from "../../src/render/libraries/more_grammars.ts";
import { RULE_SETS } from "../support/fixtures.ts";
import { fc, textFrom } from "../support/property.ts";
import { printHead, printRow, time } from "./measure.ts";

addMoreGrammars();
const [seed = 1, count = 1500] = Deno.args.map(Number);
const SMALL = 10_000;

const MARKDOWN = [
  ..."aa  \n\n\n*_~`[]()<>!|\\&#@:$\"'{}^-.=/\t",
  ...[
    "> ",
    "- ",
    "1. ",
    "::: a\n",
    ":::\n",
    "::: tip ",
    "![",
    "](a)",
    "[a]",
    "[a]: ",
    "[^a]",
    "[^a]: ",
    "-|-\n",
    "```",
    "$$",
    "# ",
    "{#a}",
  ],
  ...[
    "www.",
    "a.com",
    "http://",
    "a@",
    "#1",
    "[[",
    "]]",
    "1a2b3c4",
    ":tada:",
    "<a ",
    "<!--",
    "&amp;",
    "---\n",
    "    ",
    "===\n",
  ],
];
const TEX = [
  ..."a1{}^_&()",
  "\\\\",
  "\\frac",
  "\\sqrt",
  "\\left(",
  "\\right)",
  "\\pmb",
  "\\a",
  "#1",
  "\\def\\a#1",
  "\\ce{",
  "\\text{",
  "\\begin{matrix}",
  "\\end{matrix}",
];
const CODE = [
  ..."aaA1  \n\n.,<>()[]{}\"'/*_-:=#$@`\\%;|&!?",
  "int ",
  "def ",
  "class ",
];

function fenced(language: string, text: string, size: number) {
  const block = `~~~~${language}\n${
    text.slice(0, Math.min(size, 19_000)).replace(/.{990}/g, "$&\n")
  }\n~~~~\n`;
  return block.repeat(Math.ceil(size / block.length));
}

const repeats = (pieces: string[]) =>
  fc.tuple(textFrom(pieces, 3), textFrom(pieces, 4), textFrom(pieces, 2))
    .filter(([, unit]) => unit !== "")
    .map(([lead, unit, end]) => ({
      name: JSON.stringify([lead, unit, end]),
      fill: (size: number) =>
        lead + unit.repeat(size / unit.length / (end ? 2 : 1)) +
        end.repeat(size / 2 / (end.length || 1)),
    }));
const documents = fc.oneof(
  { weight: 6, arbitrary: repeats(MARKDOWN) },
  repeats(TEX).map(({ name, fill }) => ({
    name: `maths ${name}`,
    fill: (size: number) =>
      `$$\\begin{matrix}${fill(size / 11)}\\end{matrix}$$\n\n`.repeat(11),
  })),
  {
    weight: 2,
    arbitrary: fc.tuple(repeats(CODE), fc.constantFrom(...hljs.listLanguages()))
      .map(([{ name, fill }, language]) => ({
        name: `${language} ${name}`,
        fill: (size: number) =>
          fenced(language, fill(Math.min(size / 5, 19_000)), size),
      })),
  },
);

const { render } = createRenderer({
  math: true,
  emoji: true,
  rules: [...RULE_SETS.team, { preset: "github", repository: "a/b" }, {
    preset: "wiki",
  }],
});

function measure(markdown: string) {
  let output = NaN;
  const ms = time(() => {
    try {
      output = render(markdown).html.length;
    } catch (error) {
      if (!String(error).includes("its budget")) {
        throw new Error(`On ${markdown.slice(0, 80)}`, { cause: error });
      }
    }
  });
  return { ms, output };
}

const results = (await fc.sample(documents, { seed, numRuns: count })).map(
  ({ name, fill }) => {
    if (Deno.env.get("TRACE")) console.error(name);
    return { name, fill, ...measure(fill(10 * SMALL)) };
  },
);

printHead("Slowest documents", "At 100 KB", "Against 10 KB", "Output");
for (
  const { name, fill } of results.sort((left, right) => right.ms - left.ms)
    .slice(0, 15)
) {
  const [small, large] = [measure(fill(SMALL)), measure(fill(10 * SMALL))];
  printRow(
    name,
    `${large.ms.toFixed(0)} ms`,
    `${(large.ms / small.ms).toFixed(0)}×`,
    large.output ? `${(large.output / 1000).toFixed(0)} KB` : "refused",
  );
}
console.log(
  `\n${
    results.filter(({ output }) => Number.isNaN(output)).length
  } of ${count} refused`,
);
