import { assertEquals } from "@std/assert";
import { createRenderer } from "../../src/render/mod.ts";
import { TICKET } from "../support/folder.ts";
import { faulty } from "../support/memory.ts";

const renderer = createRenderer({ admonitions: true, rules: [TICKET] });
const html = (markdown: string) =>
  renderer.render(markdown).html.replaceAll("\n", "");
const titled = (classes: string, title: string, body: string) =>
  `<div class="admonition ${classes}"><p class="container-title">${title}</p>${body}</div>`;

for (
  const [name, [markdown, wanted]] of Object.entries({
    "a note shows its kind": [
      "!!! Note inline\n\n    a\n\nb",
      `${titled("note inline", "Note", "<p>a</p>")}<p>b</p>`,
    ],
    "a title is Markdown": [
      '!!! tip "*A* <b>"\n    a',
      titled("tip", "<em>A</em> &lt;b&gt;", "<p>a</p>"),
    ],
    "an empty title shows none": [
      '!!! tip ""\n\ta',
      '<div class="admonition tip"><p>a</p></div>',
    ],
    "a note may fold": [
      '???+ "A"\n    a',
      '<details class="admonition" open=""><summary>A</summary><p>a</p></details>',
    ],
    "tabs are titled blocks, and may nest": [
      '=== "A"\n\n    !!! note\n\n            code\n\n=== "B"',
      titled(
        "tab",
        "A",
        titled("note", "Note", "<pre><code>code</code></pre>"),
      ) + titled("tab", "B", ""),
    ],
    "it ends a paragraph, and at a line with less indent": [
      "a\n!!! note\n    b\nc",
      `<p>a</p>${titled("note", "Note", "<p>b</p>")}<p>c</p>`,
    ],
    "it stands in a list": [
      "- a\n\n    !!! note\n\n        b",
      `<ul><li><p>a</p>${titled("note", "Note", "<p>b</p>")}</li></ul>`,
    ],
    "a closer inside ends the block around it": [
      "::: x\n!!! note\n    a\n    :::\nb",
      `<div class="x">${titled("note", "Note", "<p>a</p>")}</div><p>b</p>`,
    ],
    "other lines are text": [
      "!!! Do not, ever!\n\n???\n\n=== a",
      "<p>!!! Do not, ever!</p><p>???</p><p>=== a</p>",
    ],
  })
) {
  Deno.test(`admonitions: ${name}`, () =>
    assertEquals(html(markdown!), wanted));
}

Deno.test("admonitions are off in createRenderer unless asked for", () => {
  assertEquals(createRenderer().render("!!! note").html, "<p>!!! note</p>\n");
});

Deno.test("rules link in a note and in its title, at the right places", () => {
  const text = '!!! note "OPS-1"\n\n    OPS-2';
  assertEquals(
    renderer.references(text).map(({ start, end }) => text.slice(start, end)),
    ["OPS-1", "OPS-2"],
  );
});

Deno.test("no text is lost in notes that are nested very deep", () => {
  const lines = Array.from(
    { length: 120 },
    (_, at) => `${"    ".repeat(at)}!!! n${at}`,
  );
  assertEquals(html(lines.join("\n")).includes("n119"), true);
});

Deno.test("check sees the links in notes and tabs, but not in their code", async () => {
  const dead = [
    "!!! note\n\n    [x](no.md)",
    '=== "A"\n\n    ??? tip\n\n        [x](no.md)',
  ];
  assertEquals(await faulty([...dead, "!!! note\n\n        [x](no.md)"]), dead);
});
