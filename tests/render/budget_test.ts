import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { createRenderer } from "../../src/render/mod.ts";
import { readFixture } from "../support/fixtures.ts";
import { textOf } from "../support/html.ts";

const { render } = createRenderer({ math: true });

// What each case gives: the limit that it meets, or else text that must be there.
const OUTCOMES: Record<string, string | RegExp> = {
  "tables with missing cells": /table cells exceed its budget/,
  "code that is slow to colour": '<code class="language-cs">a a a',
  "quotes with lazy lines": /lazy lines exceed its budget/,
  "a long link, used often": /link definitions exceed its budget/,
  "front matter that multiplies": "<p>text</p>",
  "front matter that holds itself": "<p>text</p>",
};

for (const { name, parts } of readFixture("heavy.json").cases) {
  Deno.test(`the budget holds ${name}`, () => {
    const markdown = parts.map(([text, times]: [string, number]) =>
      text.repeat(times)
    ).join("");
    const outcome = OUTCOMES[name]!;
    if (outcome instanceof RegExp) {
      assertMatch(
        assertThrows(() => render(markdown), RangeError).message,
        outcome,
      );
    } else {
      const page = render(markdown);
      assertStringIncludes(page.html, outcome);
      assert(JSON.stringify(page).length < 1e6);
    }
    assertEquals(render("a").html, "<p>a</p>\n");
  });
}

Deno.test("code that is slow to colour gets none, and the code after it does", () => {
  const blocks = render(
    `~~~cs\nint ${"a\n".repeat(9000)}~~~\n~~~cs\nint a;\n~~~`,
  ).html.split("<pre>");
  assertEquals(blocks.map((block) => block.includes("hljs-")), [
    false,
    false,
    true,
  ]);
});

Deno.test("sound aliases stay, and only the keys that multiply are dropped", () => {
  const { frontMatter, html } = render(
    "---\na: &a [1]\nb: *a\nc: &c [*c]\ndraft: true\n---\n",
  );
  assertEquals(frontMatter, { a: [1], b: [1], draft: true });
  assertStringIncludes(html, "c: &amp;c [*c]");
});

Deno.test("maths that multiplies shows as typed", () => {
  const formulas = [
    "\\def\\a#1{\\a{#1#1}}\\a x",
    `\\def\\a{x}${"\\edef\\a{\\a\\a}".repeat(60)}\\a`,
    `\\def\\a#1{${"#1".repeat(2000)}}\\a{${"x".repeat(4000)}}`,
    "\\gdef\\budgetmeter{}\\left( \\def\\a#1{\\a{#1#1}}\\a x",
    "\\begin{alignat}{999999999}a\\end{alignat}",
    `\\begin{matrix}${"&".repeat(4000)}${"\\\\".repeat(2000)}\\end{matrix}`,
    "\\def\\x{at}\\begin{align\\x}{1e9}a\\end{alignat}",
    "{".repeat(9000),
  ];
  for (const tex of formulas) {
    const { html } = render(`$$${tex}$$`);
    assertEquals(textOf(html), `$$${tex}$$`);
  }
});

Deno.test("large and dense documents fit", () => {
  const row = `|${" a |".repeat(8)}\n`;
  for (
    const markdown of [
      `${row}|${"-|".repeat(8)}\n${row.repeat(8000)}`,
      "- *a*\n".repeat(30_000),
      "> > a\n".repeat(30_000),
    ]
  ) {
    assertEquals(
      render(markdown).html.match(/\ba\b/g)!.length,
      markdown.match(/a/g)!.length,
    );
  }
});
