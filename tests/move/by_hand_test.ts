/** What a move changes or lists outside the links of pages. */

import { assertEquals, assertStringIncludes } from "@std/assert";
import { cli } from "../support/command.ts";
import { configWith, tempFolder } from "../support/folder.ts";
import { assertMove, type Texts } from "../support/moves.ts";

const MOVE = ["docs/table.md", "docs/parts/grid.md"];
const PAGE = { "docs/‹table›parts/grid›.md": "Text" };

/** The other files, and the lines that the move lists, without their columns. */
const LISTED: Record<string, [Texts, string[]]> = {
  "an id in a sidebar, but not a label or a key": [{
    "docusaurus.config.js": "export default {};",
    "sidebars.json": '{ "table": ["Table",\n"table"] }',
  }, ['sidebars.json:2: change "table" to "parts/grid"']],
  "an id in a category": [{
    "docusaurus.config.js": "export default {};",
    "docs/_category_.json": '{ "link": { "type": "doc", "id": "table" } }',
  }, ['docs/_category_.json:1: change "table" to "parts/grid"']],
  "the target of a redirect in book.toml, but not its source": [{
    "book.toml":
      '[book]\nsrc = "docs"\n[output.html.redirect]\n"/old/a.html" = "../table.html"\n"/table.html" = "b.html"',
  }, ['book.toml:4: change "../table.html" to "../parts/grid.html"']],
  "a name in .pages": [{
    "mkdocs.yml": "site_name: A",
    "docs/.pages": "nav:\n  - table.md\n",
  }, ['docs/.pages:2: change "table.md" to "parts/grid.md"']],
  "the site's own URL in source code, but not another site's": [{
    "mkdocs.yml": "site_url: https://a.example/",
    "app.py": "# https://b.example/table/\n# https://a.example/table/#top",
  }, [
    'app.py:2: change "https://a.example/table/" to "https://a.example/parts/grid/"',
  ]],
  "no tag, word or route that only has the page's name": [{
    "site/mkdocs.yml": "docs_dir: ../docs",
    "docs/a.md": "<table></table> A table.",
    "src/a.ts": 'get("/table"); let table = "table"; // other/table.md',
  }, []],
  "the generator's file first, and repeats in one line": [{
    "a.sh": "cat docs/table.md\ncat docs/table.md",
    "b.sh": "cat docs/table.md",
    "mkdocs.yml": "redirect_maps:\n  old.md: table.md",
  }, [
    'mkdocs.yml:2: change "table.md" to "parts/grid.md"',
    'a.sh:1: change "docs/table.md" to "docs/parts/grid.md"; also at a.sh:2, b.sh:1',
  ]],
};

for (const [name, [files, expected]] of Object.entries(LISTED)) {
  Deno.test(`by hand: ${name}`, async () => {
    const listed = await assertMove(MOVE, { ...PAGE, ...files });
    assertEquals(
      listed.map((line) => line.replace(/:\d+: by hand:/, ":")),
      expected,
    );
  });
}

Deno.test("by hand: where a site names no host, a long address counts under any", async () => {
  const listed = await assertMove(["docs/a", "docs/z"], {
    "mkdocs.yml": "site_name: A",
    "docs/‹a›z›/b/c.md": "x",
    "docs/‹a›z›/d.md": "x",
    "README.md": "https://one.example/a/b/c\nhttps://two.example/a/d",
  });
  assertEquals(listed, [
    'README.md:1:1: by hand: change "https://one.example/a/b/c" to "https://one.example/z/b/c"',
  ]);
});

Deno.test("by hand: a moved page's own path, but not one in its examples", async () => {
  const listed = await assertMove(MOVE, {
    "docs/‹table›parts/grid›.md":
      "{{< read ./a.txt >}}\n\n```js\nrequire('../'), read('./a.txt');\n```",
    "docs/a.txt": "x",
  });
  assertEquals(listed, [
    'docs/parts/grid.md:1:10: by hand: change "./a.txt" to "../a.txt"',
  ]);
});

for (const config of [{}, { "deno.json": configWith({}) }] as Texts[]) {
  const how = "deno.json" in config ? "with" : "without";
  Deno.test(`the nav of mkdocs.yml follows, ${how} a configuration`, async () => {
    const listed = await assertMove(MOVE, {
      ...PAGE,
      ...config,
      "mkdocs.yml":
        "x: !!python/name:a.b\r\nnav:\r\n  - ‹table›parts/grid›.md # one\r\n  - Part:\r\n    - T: '‹table›parts/grid›.md#a'\r\n    - B: https://a.example/table.md\r\n",
    });
    assertEquals(listed, []);
  });
}

Deno.test("a path in the nav is listed if it would need other quotes", async () => {
  const listed = await assertMove(["docs/a.md", "docs/it's.md"], {
    "docs/‹a›it's›.md": "x",
    "mkdocs.yml": "nav: ['a.md']",
  });
  assertEquals(listed, [
    'mkdocs.yml:1:8: by hand: "a.md" is left as it is: a new path would need other quotes',
  ]);
});

Deno.test("a link's text follows if it is its own path", async () => {
  await assertMove(MOVE, {
    ...PAGE,
    "README.md":
      "[docs/‹table›parts/grid›.md](docs/‹table›parts/grid›.md) [`‹table›grid›.md`](docs/‹table›parts/grid›.md#a) [table](docs/‹table›parts/grid›.md)",
  });
});

Deno.test("under a generator, a page wins over a folder of its name that has no page", async () => {
  const files = (page: string, folder: string) => ({
    "deno.json": configWith({
      site: { root: "docs" },
      check: { lenient: true },
    }),
    "docs/index.md": `[a](/${page}/) [b](${page}/#top)`,
    [`docs/${page}.md`]: "x",
    [`docs/${folder}/a.md`]: "x",
  });
  await assertMove(["docs/guide.md", "docs/b.md"], files("‹guide›b›", "guide"));
  await assertMove(["docs/guide", "docs/b"], files("guide", "‹guide›b›"));
});

Deno.test("--json gives the moves, the edits and what is left", async () => {
  using folder = tempFolder({
    "a.md": "x",
    "c.md": "[a](a.md)",
    "run.sh": "cat a.md",
  });
  const { out } = await cli(
    "-R",
    folder.root,
    "move",
    "a.md",
    "b.md",
    "--dry-run",
    "--json",
  );
  assertEquals(JSON.parse(out), {
    moves: [{ from: "a.md", to: "b.md" }],
    edits: [{
      file: "c.md",
      line: 1,
      column: 5,
      endLine: 1,
      endColumn: 9,
      before: "a.md",
      text: "b.md",
    }],
    byHand: [{
      file: "run.sh",
      line: 1,
      column: 5,
      text: "a.md",
      suggestion: "b.md",
      message: 'change "a.md" to "b.md"',
    }],
  });
});

Deno.test("one line names the twins that stay behind", async () => {
  using folder = tempFolder({
    "en/a.md": "x",
    "ja/a.md": "x",
  });
  const { error } = await cli("-RW", folder.root, "move", "en/a.md", "en/b.md");
  assertStringIncludes(error, "version or package is not moved: ja/a.md.\n");
});

Deno.test("one line counts the links that a page loses with a rule's paths", async () => {
  using folder = tempFolder({
    "deno.json": configWith({ rules: [{ prefix: "go/", paths: ["news/"] }] }),
    "news/a.md": "go/a go/b",
  });
  const { error } = await cli("-RW", folder.root, "move", "news/a.md", "a.md");
  assertStringIncludes(error, "the rules make 2 links fewer");
});
