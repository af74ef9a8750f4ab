/** The ready renderer beside what @deno/gfm is built on. It takes a folder of pages. */

import { gzipSync } from "node:zlib";
import { walk } from "@std/fs/walk";
import MarkdownIt from "markdown-it";
import spec from "npm:commonmark-spec@^0.31.2";
import hljs from "highlight.js/lib/common";
import { Marked } from "npm:marked@^18.0.0";
import sanitize from "npm:sanitize-html@^2.17.0";
import { meterParser } from "../../src/render/budget.ts";
import { createRenderer } from "../../src/render/mod.ts";
import { deno } from "../support/clone.ts";
import { REPOSITORY } from "../support/command.ts";
import {
  type Comparison,
  printComparisons,
  printHead,
  printRow,
} from "./measure.ts";

const [folder = "docs"] = Deno.args;
const pages = (await Array.fromAsync(walk(folder, { includeDirs: false })))
  .filter(({ name }) => name.endsWith(".md")).map(({ path }) =>
    Deno.readTextFileSync(path)
  );
const uncoloured = pages.map((text) => text.replace(/(```|~~~)\S.*/g, "$1"));

const { render } = createRenderer();
const marked = new Marked({
  renderer: {
    code({ text, lang = "" }) {
      const language = lang.split(" ")[0]!;
      if (!hljs.getLanguage(language)) return false;
      return `<pre><code>${
        hljs.highlight(text, { language, ignoreIllegals: true }).value
      }</code></pre>\n`;
    },
  },
});
const theirs = (text: string) =>
  sanitize(marked.parse(text, { async: false }), {
    allowedClasses: { span: ["*"] },
  });
const [plain, metered] = [new MarkdownIt(), new MarkdownIt().use(meterParser)];

const ROWS: Comparison[] = [
  [
    `${pages.length} pages`,
    "marked with highlight.js and sanitize-html",
    20,
    () => pages.map(render),
    () => pages.map(theirs),
  ],
  [
    "The same, no colours",
    "the same",
    20,
    () => uncoloured.map(render),
    () => uncoloured.map(theirs),
  ],
  [
    "The budget, in prose",
    "no budget",
    400,
    () => metered.render(spec.text),
    () => plain.render(spec.text),
  ],
];
printComparisons(ROWS);

printHead("Entry", "Minified", "And gzipped");
for (
  const entry of ["mod.ts", "src/plugins/remark/mod.ts", "src/render/mod.ts"]
) {
  const code = new TextEncoder().encode(
    await deno(
      REPOSITORY,
      "bundle",
      "-q",
      "--minify",
      "--platform=browser",
      entry,
    ),
  );
  printRow(
    entry,
    ...[code, gzipSync(code)].map(({ length }) =>
      `${(length / 1000).toFixed(1)} kB`
    ),
  );
}
