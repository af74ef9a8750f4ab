/** The language server over the protocol, with read permission alone. */

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { configOf, tempFolder, TICKET } from "../support/folder.ts";
import { type Json, startServer } from "../support/lsp.ts";

const ADR = { prefix: "ADR-", tail: "\\d+", file: "adr/%TAIL%-*.md" };
const FILES = {
  "deno.json": configOf(TICKET, ADR, { preset: "wiki" }),
  "adr/0007-queues.md": "# Use queues",
  "adr/0012-cache.md": "# Use a cache",
  "guide/Set up.md":
    "---\ntitle: Setting up\n---\n# Start\n\n## On Linux\n\n[top](#on-linux)",
  "a.md": "😀 OPS-1 ADR-7 [[set up#On Linux]] [x](guide/Set%20up.md) `OPS-2`",
};

const short = ({ start, end }: Json) =>
  `${start.line}:${start.character}-${end.character}`;
const placeOf = ({ uri, range }: Json) =>
  `${decodeURIComponent(uri.split("/").at(-1))} ${range.start.line}`;

Deno.test("a rule's links have their ranges in UTF-16", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root, {
    general: { positionEncodings: ["utf-8", "utf-16"] },
  });
  const { ask, open, uriOf } = server;
  assertEquals(server.initialized.capabilities.positionEncoding, "utf-16");
  open("a.md");
  assertEquals(
    (await ask("documentLink", "a.md")).map((
      { range, target }: Json,
    ) => [short(range), target]),
    [
      ["0:3-8", "https://a.example/1"],
      ["0:9-14", uriOf("adr/0007-queues.md")],
      ["0:15-34", `${uriOf("guide/Set up.md")}#L6`],
    ],
  );
});

Deno.test("a hover gives a link's target and rule", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  const { ask, open } = server;
  open("a.md");
  const hovers = await Promise.all(
    [4, 10, 40, 62].map((at) => ask("hover", "a.md", [0, at])),
  );
  assertEquals(hovers.map((hover) => hover?.contents.value), [
    "https://a.example/1\nRule: OPS-",
    "Use queues\nadr/0007-queues.md\nRule: ADR-",
    "Setting up",
    undefined,
  ]);
});

Deno.test("the definition of a link is its file or its heading", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  const { ask, open } = server;
  open("a.md");
  const definitions = await Promise.all(
    [10, 20, 40].map((at) => ask("definition", "a.md", [0, at])),
  );
  assertEquals(definitions.map(placeOf), [
    "0007-queues.md 0",
    "Set up.md 5",
    "Set up.md 0",
  ]);
});

Deno.test("the references of a heading or a page are the links to it", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  const { ask, open } = server;
  open("a.md");
  open("guide/Set up.md");
  open("adr/0007-queues.md");
  const progress: string[] = [];
  server.listeners.add(({ method, params }) =>
    method === "$/progress" && progress.push(params.value.kind)
  );
  const referencesAt = async (path: string, line: number, more = {}) =>
    (await ask("references", path, [line, 0], more)).map(placeOf).sort();
  assertEquals(
    await referencesAt("guide/Set up.md", 5, { workDoneToken: "t" }),
    ["Set up.md 7", "a.md 0"],
  );
  assertEquals([progress[0], progress.at(-1)], ["begin", "end"]);
  assertEquals(await referencesAt("guide/Set up.md", 4), [
    "Set up.md 7",
    "a.md 0",
    "a.md 0",
  ]);
  assertEquals(await referencesAt("adr/0007-queues.md", 0), ["a.md 0"]);
});

const UNSAVED =
  "\ufeff[x](Set%20up.md) !OPS-1\r\n[[se\r\n[[set up#\r\nSee ADR-\r\nADR-1";

Deno.test("diagnostics are for the unsaved text", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  const { open, change, reports } = server;
  open("a.md", UNSAVED);
  const [dead] = await reports("a.md", "dead-link", "dead-link");
  assertEquals(short(dead.range), "0:1-17");
  change("a.md", "[x](b.md#new)");
  open("b.md", "# Old");
  await reports("a.md", "dead-link");
});

Deno.test("code actions are for the unsaved text", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  const { ask, open, uriOf } = server;
  open("a.md", UNSAVED);
  const editsAt = async (at: number) =>
    (await ask("codeAction", "a.md", [0, at])).map(({ kind, edit }: Json) => {
      const [{ range, newText }] = edit.changes[uriOf("a.md")];
      return [kind, short(range), newText];
    });
  assertEquals(await editsAt(2), [["quickfix", "0:5-16", "guide/Set%20up.md"]]);
  assertEquals(await editsAt(21), [[
    "refactor.rewrite",
    "0:18-24",
    "\\![OPS-1](https://a.example/1)",
  ]]);
});

Deno.test("completion is for the unsaved text", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  const { ask, open } = server;
  open("a.md", UNSAVED);
  const offered = async (line: number, character: number) =>
    (await ask("completion", "a.md", [line, character])).items.map((
      { textEdit, detail }: Json,
    ) => `${short(textEdit.range)} ${textEdit.newText} (${detail})`);
  assert((await offered(1, 4)).includes("1:2-4 Set up (guide/Set up.md)"));
  assertEquals(await offered(2, 9), [
    "2:9-9 Start (#start)",
    "2:9-9 On Linux (#on-linux)",
  ]);
  assertEquals(await offered(3, 8), [
    "3:4-8 ADR-0007 (Use queues)",
    "3:4-8 ADR-0012 (Use a cache)",
  ]);
  assertEquals(await offered(4, 5), ["4:0-5 ADR-12 (Use a cache)"]);
  assertEquals(await offered(3, 3), []);
});

Deno.test("no answer is stale after an edit, a save, a rename or a change of branch, with no watcher", async () => {
  using folder = tempFolder({
    ...FILES,
    "b.md": "[x](c.md#one) ADR-7",
    "c.md": "# One",
  });
  await using server = await startServer(folder.root);
  const { ask, open, change, notify, reports, uriOf } = server;
  open("b.md");
  open("c.md");
  await reports("b.md");
  change("c.md", "# Two");
  await reports("b.md", "dead-anchor");
  notify("textDocument/didClose", { textDocument: { uri: uriOf("c.md") } });
  await reports("b.md");

  folder.rename("adr/0007-queues.md", "adr/0007-topics.md");
  assertEquals(
    placeOf(await ask("definition", "b.md", [0, 15])),
    "0007-topics.md 0",
  );
  // As a checkout does, and nobody tells.
  folder.write("c.md", "# Six");
  folder.remove("adr/0007-topics.md");
  await reports("b.md", "dead-anchor", "dead-link");
  folder.write("deno.json", configOf());
  assertEquals(await ask("documentLink", "b.md"), []);
});

/** The last name in the target of each link in a document. */
async function targetsIn(
  { ask }: Awaited<ReturnType<typeof startServer>>,
  path: string,
) {
  return (await ask("documentLink", path)).map(({ target }: Json) =>
    target.split("/").at(-1)
  );
}

Deno.test("a commit message gets the rules' links, and no others", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  const { open } = server;
  open(
    ".git/COMMIT_EDITMSG",
    "Mend `OPS-1`, as ADR-7 says [[a]] [x](none.md)",
    "gitcommit",
  );
  assertEquals(await targetsIn(server, ".git/COMMIT_EDITMSG"), [
    "1",
    "0007-queues.md",
  ]);
});

Deno.test("a document that was never saved is checked", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  const { open, reports } = server;
  open("untitled:Untitled-1", "# A\n[a](#a) [b](a.md) [c](none.md) OPS-3");
  const [dead] = await reports("untitled:Untitled-1", "dead-link");
  assertStringIncludes(dead.message, "none.md");
});

Deno.test("a document that is not open gets no answer", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  assertEquals(await server.ask("hover", "never-opened.md"), null);
});

Deno.test("a broken configuration is reported, and the last good one stays in force", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  const { open, change, reports } = server;
  open("untitled:Untitled-1", "# A\n[a](#a) [b](a.md) [c](none.md) OPS-3");
  await reports("untitled:Untitled-1", "dead-link");
  open("deno.json", '{ "markdown-linkify": { "rules": [', "json");
  await reports("deno.json", "config-error");
  assertEquals(await targetsIn(server, "untitled:Untitled-1"), ["3"]);
  change("deno.json", configOf({ ...TICKET, examples: { "OPS-1": null } }));
  await reports("deno.json", "failed-example");
});

Deno.test("a slow rule is reported, and the server goes on", async () => {
  using folder = tempFolder(FILES);
  await using server = await startServer(folder.root);
  const { open, change, reports } = server;
  open(
    "deno.json",
    configOf({ prefix: "x:", tail: "(a+)+b", url: "https://a.example/x" }),
    "json",
  );
  open("a.md", `x:${"a".repeat(60)}`);
  assertStringIncludes(
    (await reports("a.md", "page-error"))[0].message,
    "may backtrack",
  );
  change("a.md", "x:aab");
  assertEquals(await targetsIn(server, "a.md"), ["x"]);
});
