import { assertEquals, assertStringIncludes } from "@std/assert";
import { configOf, tempFolder, until } from "../support/folder.ts";
import { type Json, startServer } from "../support/lsp.ts";

/** Each edit as its file's name, its line and its new text. */
const editsIn = ({ changes }: Json) =>
  Object.entries(changes).flatMap(([uri, edits]) =>
    (edits as Json[]).map(({ range, newText }) =>
      `${uri.split("/").at(-1)}:${range.start.line} ${newText}`
    )
  ).sort();

Deno.test("a folder's move is answered at the old URIs, with unsaved text", async () => {
  using folder = tempFolder({ "a.md": "x", "x/b.md": "[a](../a.md)" });
  await using server = await startServer(folder.root);
  server.open("a.md", "\n[b](x/b.md)");
  const files = [{ oldUri: server.uriOf("x"), newUri: server.uriOf("y/z") }];
  const edit = await server.request("workspace/willRenameFiles", { files });
  assertEquals(editsIn(edit), ["a.md:1 y/z/b.md", "b.md:0 ../../a.md"]);
  assertEquals(Object.keys(edit.changes), ["a.md", "x/b.md"].map(server.uriOf));
});

Deno.test("an editor that is open on one folder searches the whole repository", async () => {
  using folder = tempFolder({
    ".git/HEAD": "x",
    "README.md": "[a](docs/a.md)",
    "notes/n.md": "[a](/docs/a.md)",
    "docs/a.md": "x",
    "docs/b.md": "[a](/a.md)",
  });
  await using server = await startServer(folder.path("docs"));
  const files = [{
    oldUri: server.uriOf("a.md"),
    newUri: server.uriOf("z.md"),
  }];
  assertEquals(
    editsIn(await server.request("workspace/willRenameFiles", { files })),
    ["README.md:0 docs/z.md", "b.md:0 /z.md", "n.md:0 /docs/z.md"],
  );
});

Deno.test("a heading is renamed with its links, and those to a namesake whose number changes", async () => {
  using folder = tempFolder({
    "deno.json": configOf({ preset: "wiki" }),
    "a.md": "# Top\n## Setup ##\n## Setup\n## Fixed {#own}\n[x](#setup)",
    "b.md":
      "[x](a.md#setup)\n[x](a.md#setup-1)\n[[a#Setup|text]]\n[x](a.md#own) [y](#setup)\n\n[unused]: a.md#setup",
  });
  await using server = await startServer(folder.root);
  server.open("a.md");
  server.open("b.md");
  const wanted = [
    "a.md:1 Get started",
    "a.md:4 #get-started",
    "b.md:0 a.md#get-started",
    "b.md:1 a.md#setup",
    "b.md:2 a#Get started",
    "b.md:5 a.md#get-started",
  ];
  const rename = (path: string, line: number, newName = "Get started") =>
    server.ask("rename", path, [line, 5], { newName });
  assertEquals(editsIn(await rename("a.md", 1)), wanted);
  assertEquals(editsIn(await rename("b.md", 0)), wanted);
  assertEquals(editsIn(await rename("a.md", 3)), ["a.md:3 Get started"]);
  assertEquals(
    (await server.ask("prepareRename", "b.md", [0, 9])).placeholder,
    "Setup",
  );
  assertEquals(await server.ask("prepareRename", "b.md", [4, 0]), null);
  assertStringIncludes(
    await rename("a.md", 1, "a\nb").catch(String),
    "one line",
  );
});

Deno.test("a heading's rename reaches links in notes, components and front matter", async () => {
  using folder = tempFolder({
    "a.md": "# Top\n## Setup",
    "b.md": "---\nnext: ./a.md#setup\n---\n!!! note\n\n    [x](a.md#setup)",
    "c.mdx": '<Card\n  href="./a.md#setup"\n/>',
  });
  await using server = await startServer(folder.root);
  server.open("a.md");
  const edit = await server.request("textDocument/rename", {
    textDocument: { uri: server.uriOf("a.md") },
    position: { line: 1, character: 4 },
    newName: "Start",
  });
  assertEquals(editsIn(edit), [
    "a.md:1 Start",
    "b.md:1 ./a.md#start",
    "b.md:5 a.md#start",
    "c.mdx:1 ./a.md#start",
  ]);
});

Deno.test("an editor gets the edit of a navigation, and is told what is left", async () => {
  using folder = tempFolder({
    "mkdocs.yml": "nav: [a.md]",
    "docs/a.md": "x",
    "run.sh": "cat docs/a.md",
  });
  await using server = await startServer(folder.root);
  const told: string[] = [];
  server.listeners.add(({ method, params }) => {
    if (method?.startsWith("window/showMessage")) told.push(params.message);
  });
  const files = [{
    oldUri: server.uriOf("docs/a.md"),
    newUri: server.uriOf("docs/b.md"),
  }];
  const edit = await server.request("workspace/willRenameFiles", { files });
  assertEquals(editsIn(edit), ["mkdocs.yml:0 b.md"]);
  await until(() => told.length > 0);
  assertStringIncludes(
    told[0]!,
    'run.sh:1:5: change "docs/a.md" to "docs/b.md"',
  );
});
