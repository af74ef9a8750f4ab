/** How the time for one page's problems grows with its size, for each place where a link may stand, and for syntax that is never closed. */

import { configWith } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";
import { median, printHead, printRow } from "./measure.ts";

const SMALL = 1000;
const CONFIG = configWith({
  rules: [{ preset: "wiki" }],
  check: { lenient: true },
});

/** Each page as what comes before, what is repeated, and what comes after. `§` counts up. */
const PAGES: Record<string, [string, string, string?]> = {
  "Links in YAML": ["---\n", "a§: ./b.md\nw§: '[[b]]'\n", "---\n"],
  "Links in TOML": ["+++\n", 'a§ = "./b.md"\n', "+++\n"],
  "Open quotes in TOML": ['+++\nlink = "/b"\n', 'a.b.c """\\', "\n+++\n"],
  "Components": [
    "",
    '<Card a={{ b: 1 }}\n  href="b.md">\n  [x](b.md)\n</Card>\n\n',
  ],
  "Components in one paragraph": ["", 'a <Card href="b.md" /> '],
  "Open components": ["", '<Card href="b.md">\n\n    [x](b.md)\n\n'],
  "Open tags": ["", '<Card href="b.md"\n'],
  "Open expressions": ["", "<Card href={\n\n"],
  "Open quotes in tags": ["", 'a <Card href=" `'],
  "Notes": ["", '!!! note "A"\n\n    [x](b.md)\n\n'],
  "Notes with no blank line": ["", '=== "A"\n'],
  "Includes": [
    "",
    '{{#include b.md}}\n<<< ./b.md\n--8<-- "b.md"\n{% include_relative b.md %}\n<!--@include: b.md-->\n\n',
  ],
  "Open includes": [
    "",
    "{{#include a \\{{# <!--@include: a {% raw %} include_relative ",
  ],
  "Spaces after includes": [
    "{{#include a <!--@include: a\n<<< a",
    "          ",
    "{\n",
  ],
  "Dashes before a snippet": ["8<-\n", "----------"],
  "Quote marks before a snippet": ["<<<\n", "> \t       "],
};

async function timeOf(
  page: string,
  [before, piece, after = ""]: [string, string, string?],
  count: number,
) {
  const pieces = Array.from(
    { length: count },
    (_, at) => piece.replaceAll("§", String(at)),
  );
  const files = {
    "deno.json": CONFIG,
    "b.md": "x",
    [page]: before + pieces.join("") + after,
  };
  const times: number[] = [];
  for (let round = 0; round < 3; round++) {
    const { problems } = memoryWorkspace(files);
    const start = performance.now();
    await problems(page);
    times.push(performance.now() - start);
  }
  return median(times);
}

printHead("Page", "Ending", "Time at 10×", "Time");
for (const [name, parts] of Object.entries(PAGES)) {
  for (const ending of [".md", ".mdx"]) {
    const small = await timeOf(`a${ending}`, parts, SMALL);
    const large = await timeOf(`a${ending}`, parts, 10 * SMALL);
    printRow(
      name,
      ending,
      `${(large / small).toFixed(1)}×`,
      `${large.toFixed(0)} ms`,
    );
  }
}
