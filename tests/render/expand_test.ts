import { assertEquals, assertMatch } from "@std/assert";
import { createRenderer } from "../../src/render/mod.ts";
import { readFixture } from "../support/fixtures.ts";

const { configs } = readFixture("pages.json");
const ISSUE = { prefix: "#", tail: "\\d+", url: "/i/%TAIL%" };
const { references, expand } = createRenderer({
  rules: [ISSUE, { name: "Go", prefix: "go/" }],
  math: true,
});

Deno.test("a reference has its place, its link and its rule", () => {
  assertEquals(references("\ufeff🎉 #1\r\n\r\n> go/a\\_b"), [
    {
      start: 4,
      end: 6,
      line: 1,
      column: 4,
      raw: "#1",
      text: "#1",
      url: "/i/1",
      title: "",
      rule: "#",
    },
    {
      start: 12,
      end: 19,
      line: 3,
      column: 3,
      raw: "go/a\\_b",
      text: "go/a_b",
      url: "http://go/a_b",
      title: "",
      rule: "Go",
    },
  ]);
});

// "§" stands before each reference, among decoys with the same text.
const PLACES = [
  "---\na: '#1'\n---\n§#1",
  "`#1` \\#1 &amp; §#1 [#1](#1) §#1  \n\t§#1",
  "> - a\n>\t\t§#1\nlazy §#1",
  "- [x] §#1\n\n> [!NOTE]\n> §#1",
  "## §#1 {#1} ##\n\n§#1\n§#1 {#1}\n===",
  "1. §#1 | `#1` \\| §#1\n   -|-\n   §#1 | §#1 | #1",
  "[^b] [^a]\n\n[^a]: §#1\n\n[^b]: §#1\n\n    §#1\n\n[^c]: #1",
  ":::tip[§#1]{#1}\n::: note §#1 :::\n\0 §#1",
  "![#1](a) **§#1** $#1$ https://a.com/%41#1 §#1 ~~~a~~~ §#1",
];

Deno.test("places are exact in every kind of block", () => {
  for (
    const marked of PLACES.flatMap((
      text,
    ) => [text, `\ufeff${text.replaceAll("\n", "\r\n")}`])
  ) {
    const starts = [...marked.matchAll(/§/g)].map(({ index }, count) =>
      index - count
    );
    assertEquals(
      references(marked.replaceAll("§", "")).map((
        { start, raw },
      ) => [start, raw]),
      starts.map((start) => [start, "#1"]),
      marked,
    );
  }
});

const EXPANSIONS: [string, string, string[]?][] = [
  ["Done!#12 \\!#3", "Done\\![#12](/i/12) \\![#3](/i/3)"],
  ["[a]#1 #2\n\n[a]: /a", "[a]#1 [#2](/i/2)\n\n[a]: /a", ["#1"]],
  ["a**go/b** #2", "a**go/b** [#2](/i/2)", ["go/b"]],
  ["#1#2 #3", "#1#2 [#3](/i/3)", ["#1"]],
  ["(https://a.com/b)#1", "(https://a.com/b)#1", ["#1"]],
  ["a|b\n-|-\ngo/c\\|d|#1", "a|b\n-|-\n[go/c\\|d](http://go/c%7Cd)|[#1](/i/1)"],
  ["go/__a__/b_c(d)", "[go/\\_\\_a\\_\\_/b_c(d)](http://go/__a__/b_c(d))"],
  ["# Fix #1\r\n", "# Fix [#1](/i/1)\r\n"],
];

Deno.test("expand writes what is safe, and skips the rest", () => {
  for (const [before, after, skipped = []] of EXPANSIONS) {
    const result = expand(before);
    assertEquals([result.markdown, result.skipped.map(({ raw }) => raw)], [
      after,
      skipped,
    ]);
  }
});

Deno.test("a link that would change a heading's id is skipped", () => {
  const { markdown } = createRenderer(configs.github).expand(
    "# 1a2b3c4d5\n# 1a2b3c4d5 {#a}",
  );
  assertMatch(markdown, /^# 1a2b3c4d5\n# \[1a2b3c4\]/);
});

Deno.test("one line with many references and hazards is written whole", () => {
  const { markdown, skipped } = expand(
    `${"#1 [a]#2 ".repeat(3000)}\n\n[a]: /a`,
  );
  assertEquals([markdown.split("[#1](").length - 1, skipped.length], [
    3000,
    3000,
  ]);
});

Deno.test("among other references, only the one that would change a heading's id is skipped", () => {
  const { markdown } = createRenderer(configs.github).expand("# 1a2b3c4d5 #1");
  assertEquals(
    markdown,
    "# 1a2b3c4d5 [#1](https://github.com/acme/site/issues/1)",
  );
});

Deno.test("tags, comments and maths stay, also where the renderer shows them as text", () => {
  const source =
    '<img alt="#1"> #2 <!-- #3 --> $a + #4 + b$ <code>#5</code>\n\n<div>\n#6\n</div>\n\n$$\n#7\n$$\n\n1 < 2, #8 for $5';
  const { markdown, skipped } = createRenderer({ rules: [ISSUE] }).expand(
    source,
  );
  assertEquals(markdown, source.replace(/#([28])/g, "[#$1](/i/$1)"));
  assertEquals(skipped.map(({ raw }) => raw), [
    "#1",
    "#3",
    "#4",
    "#5",
    "#6",
    "#7",
  ]);
});

Deno.test("wiki links are written with Foam's target, and pictures as pictures", () => {
  const config = {
    html: true,
    rules: [{ preset: "wiki", kinds: ["pages", "embeds"] }],
  };
  const definition = '\n\n[a]: n/a.md "A"';
  assertEquals(
    createRenderer(config).expand(
      `[[a]] ![[b.png]] ![[c.png|30]] ^x\n\n![[d.png|40]]${definition}`,
    ),
    {
      markdown:
        '[a](n/a.md "A") ![b.png](b.png) <img src="c.png" alt="c.png" width="30"> ^x\n\n' +
        `<img src="d.png" alt="d.png" width="40">${definition}`,
      skipped: [],
    },
  );
});
