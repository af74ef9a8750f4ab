import { assertEquals } from "@std/assert";
import { problemsOf } from "../../src/check/problems.ts";
import { lineStarts, rangeOf, type Span } from "../../src/shape/places.ts";
import { factsOf } from "../../src/workspace/pages/read_facts.ts";
import { configOf } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";
import { PageFailure } from "../../src/workspace/pages/page_facts.ts";

function textAt(text: string, span: Span | undefined) {
  if (!span) return undefined;
  const { start, end } = rangeOf(lineStarts(text), span);
  return text.slice(start, end);
}

const LINKS: [markdown: string, whole: string, url: string][] = [
  ['[a *b*]( c.md "t")', '[a *b*]( c.md "t")', "c.md"],
  ["[](<c d.md>)", "[](<c d.md>)", "c d.md"],
  ["![a](c\\(.png)", "![a](c\\(.png)", "c\\(.png"],
  ["[a][def]", "[a][def]", "def.md"],
  ["[[None#b]]", "[[None#b]]", "None#b"],
  ['text <b>b</b> <a title="c.md" href="c.md">a</a>', "c.md", "c.md"],
  ["<div><IMG SRC=c&amp;d.png></div>", "c&amp;d.png", "c&amp;d.png"],
];
const AROUND = [
  (link: string) => link,
  (link: string) => `---\ntitle: a\n---\n# ${link} {#id}`,
  (link: string) => `> 1. first\n>\t${link}`,
  (link: string) => `| a \\| b | c |\n|-|-|\n| \\| | ${link} |`,
  (link: string) => `x[^n]\n\n[^n]: 😀 ${link}`,
  (link: string) => `::: tip\n- [ ] ${link}\n:::`,
];

Deno.test("a link's spans are exact wherever it stands", async () => {
  for (const [markdown, whole, url] of LINKS) {
    for (const around of AROUND) {
      for (const lineEnd of ["\n", "\r\n"]) {
        const text = `${around(markdown)}\n\n> [def]: def.md\n`.replaceAll(
          "\n",
          lineEnd,
        );
        const { workspace } = memoryWorkspace({
          "deno.json": configOf({ preset: "wiki" }),
          "a.md": text,
        });
        const facts = await factsOf(workspace, "/w/a.md");
        const found = facts instanceof PageFailure ? [] : facts.links.map((
          { span, urlSpan },
        ) => [textAt(text, span), textAt(text, urlSpan)]);
        const unused = url === "def.md" ? [] : [["[def]: def.md", "def.md"]];
        assertEquals(found, [[whole, url], ...unused], text);
      }
    }
  }
});

Deno.test("each other problem has the span of its subject", async () => {
  const text =
    '---\ntitle: "Sort order: a guide"\norder: a\nx: { order: 1 }\nsidebar:\n  order: b\n---\n*[a *b*][c]*\n\n> ::: tip Title\n';
  const { workspace } = memoryWorkspace({ "a.md": text });
  assertEquals(
    (await problemsOf(workspace, "/w/a.md")).map((
      { span, subject },
    ) => [span.line, textAt(text, span), subject]),
    [[3, "order", "order"], [6, "order", "sidebar.order"], [
      8,
      "[a *b*][c]",
      "c",
    ], [10, "::: tip Title", "::: tip Title"]],
  );
});

Deno.test("a wiki link may name a heading under another, or with an encoded sign", async () => {
  const headings = "## Linux\n### Run\n## Mac\n### Run\n## In | Out\n";
  const { workspace, problems, write } = memoryWorkspace({
    "deno.json": configOf({ preset: "wiki" }),
    "g.md": `${headings}[[#In %7C Out]] [[#Mac#Run]]`,
    "a.md": "[[g#Mac#Run]] [[g#Linux#Run]] [[g#Gone#Run]]",
  });
  const urlsIn = async (file: string) => {
    const facts = await factsOf(workspace, file);
    return facts instanceof PageFailure
      ? facts.message
      : facts.links.map(({ url }) => url);
  };
  assertEquals(await urlsIn("/w/g.md"), ["#in--out", "#run-1"]);
  assertEquals((await urlsIn("/w/a.md")).slice(0, 2), [
    "g.md#run-1",
    "g.md#run",
  ]);
  assertEquals(await problems("a.md"), [
    'dead-anchor: dead anchor "g.md#gone#run"',
  ]);
  write("g.md", "## Mac\n### Run");
  assertEquals((await urlsIn("/w/a.md"))[0], "g.md#run");
});
