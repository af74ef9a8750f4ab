import { assertEquals } from "@std/assert";
import type { PageFacts } from "../../src/workspace/pages/page_facts.ts";
import { factsIn } from "../../src/workspace/pages/read_facts.ts";
import { expandPage } from "../../src/workspace/links/expand.ts";
import { configOf } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";

const VAULT = {
  "deno.json": configOf({ preset: "wiki" }),
  "sub/B.md": "---\naliases: [Zed, Own, 7]\n---",
  "sub/D.md": "---\nalias: one, two\n---",
  "far/Own.md": "x",
  "C.md": "x",
  "C# notes.md": "x",
  "F#m.md": "x",
};

async function urlsOf(text: string, memory = memoryWorkspace(VAULT)) {
  const facts = await factsIn(memory.workspace, {
    file: "/w/a.md",
    text,
  });
  return (facts as PageFacts).links.map(({ url }) => url);
}

Deno.test("a wiki name finds a file before an alias, and may hold a #", async () => {
  assertEquals(
    await urlsOf(
      "[[zed#A b]] [[Own]] [[7]] [[two]] [[C# notes]] [[C# notes#Top]] [[C#notes]] [[F#m]] [[None]]",
    ),
    [
      "sub/B.md#a-b",
      "far/Own.md",
      "sub/B.md",
      "sub/D.md",
      "C%23%20notes.md",
      "C%23%20notes.md#top",
      "C.md#notes",
      "F%23m.md",
      "None.md",
    ],
  );
});

Deno.test("no other page is read, until a name is not that of a file", async () => {
  const memory = memoryWorkspace(VAULT);
  await urlsOf("[[B]] [[C# notes]] [[B#A]]", memory);
  assertEquals(memory.reads, ["deno.json"]);
  await urlsOf("[[Zed]]", memory);
  assertEquals(memory.reads.includes("sub/B.md"), true);
  memory.write("sub/B.md", "none");
  assertEquals(await urlsOf("[[Zed]]", memory), ["Zed.md"]);
});

Deno.test("expand writes no link to a page that it did not find", async () => {
  const expand = async (rule: object) =>
    (await expandPage(
      memoryWorkspace({ ...VAULT, "deno.json": configOf(rule) }).workspace,
      {
        file: "/w/a.md",
        text: "[[Zed]] [[No ne#A]] [[#B]] ![[p.png]]",
      },
    )).result!;
  const { markdown, problems } = await expand({ preset: "wiki" });
  assertEquals(markdown, "[Zed](sub/B.md) [[No ne#A]] [B](#b) ![[p.png]]");
  assertEquals(
    problems.map(({ span: { column }, message }) => [column, message])[0],
    [
      9,
      '"[[No ne#A]]" stays as it is, since no page has that name; to look in another folder, set "site.root"',
    ],
  );
  assertEquals(
    (await expand({ preset: "wiki", url: "/w/$<page>" })).markdown,
    "[Zed](sub/B.md) [No ne#A](/w/No%20ne#a) [B](#b) ![[p.png]]",
  );
});

Deno.test("a page has a deadline, unless it is short and only presets and no plugin run", async () => {
  async function hasDeadline(
    rule: object,
    text: string,
    plugins: (() => void)[] = [],
  ) {
    let asked = false;
    const { workspace } = memoryWorkspace({ "deno.json": configOf(rule) }, {
      plugins,
      runWithin: (_ms, task) => (asked = true, task()),
    });
    await factsIn(workspace, { file: "/w/a.md", text });
    return asked;
  }
  const preset = { preset: "github", repository: "a/b" };
  assertEquals([
    await hasDeadline(preset, "a"),
    await hasDeadline(preset, "a", [() => {}]),
    await hasDeadline(preset, "a".repeat(40_000)),
    await hasDeadline({ prefix: "go/" }, "a"),
  ], [false, true, true, true]);
});
