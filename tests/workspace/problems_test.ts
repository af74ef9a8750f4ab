import { assertEquals } from "@std/assert";
import { FileError } from "../../src/workspace/files/files.ts";
import { configOf, configWith } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";

const inDocs = { defaultRoot: () => "/w/docs" };

/** The lines of a page that get a problem. */
async function faulty(
  lines: string[],
  files: Record<string, string> = {},
  options = {},
) {
  const found: string[] = [];
  for (const line of lines) {
    const { problems } = memoryWorkspace(
      { ...files, "docs/a.md": line },
      options,
    );
    if ((await problems("docs/a.md")).length > 0) found.push(line);
  }
  return found;
}

Deno.test("a page's anchors are those that it renders", async () => {
  const files = {
    "docs/b.md": [
      "## useData <Badge />",
      "## Own {#set}",
      "a[^n] b[^n]",
      '<a name="named"></a> <b ID=raw>x</b> <!-- <i id="comment"> --> `<i id="code">`',
      '<script id="text"></script>',
      "::: {#box}\n:::",
      "[^n]: c",
    ].join("\n\n"),
  };
  const alive = [
    "usedata",
    "usedata-",
    "set",
    "fn1",
    "fnref1",
    "fnref1:1",
    "named",
    "RAW",
    "user-content-box",
    "top",
    "set:~:text=a",
  ];
  const dead = ["own", "fn2", "fnref2", "comment", "code", "text"];
  const linked = (ids: string[]) => ids.map((id) => `[x](b.md#${id})`);
  assertEquals(await faulty(linked([...alive, ...dead]), files), linked(dead));
});

Deno.test("a reference with no definition is named, and what only looks like one is not", async () => {
  const wrong = [
    "[a][b]",
    "[b][]",
    "![a][b]",
    "_[a *c*][b]_",
    "[![a](#top)][b]",
    "见[a][1]",
    "| [a][b] |\n|-|",
  ];
  const fine = [
    ...[
      "[b]",
      "a[0][1]",
      "f(x)[i][j]",
      "[[b]]",
      "[[a][b]]",
      "[[a]][[b]]",
      "`[a][b]`",
      "$x [a][b]$",
      "\\[a][b]",
    ],
    ...[
      "[1][2]",
      "[^1][^2]",
      "[ ][ ]",
      "[a][B]\n\n[b]: #top",
      "[a][b](#top)",
      "[a] [b]",
    ],
  ];
  assertEquals(await faulty([...wrong, ...fine]), wrong);
});

Deno.test("pictures are judged in srcset and poster too", async () => {
  const wrong = [
    '<img srcset="p.png 1x, no.png 2x">',
    '<picture><source srcset="no.png"></picture>',
    '<video poster="no.png"></video>',
  ];
  const fine = [
    '<img srcset="p.png,\n p.png 2x, data:image/png;base64,AA 3x">',
    '<img alt="src=no.png" src="p&#46;png">',
  ];
  assertEquals(await faulty([...wrong, ...fine], { "docs/p.png": "x" }), wrong);
});

Deno.test("a link that leaves the root is judged within the repository", async () => {
  const files = {
    "CONTRIBUTING.md": "# How",
    ".github/ci.yml": "x",
    "src/a.ts": "x",
  };
  const wrong = [
    "[a](../NONE.md)",
    "[a](../CONTRIBUTING.md#no)",
    "[a](../docs/no.md)",
    "[a](docs/a.md)",
    "[a](../none/)",
  ];
  const fine = [
    "[a](../CONTRIBUTING.md#how)",
    "[a](../.github/ci.yml)",
    "[a](../src)",
    "[a](..)",
    "[a](../../issues)",
  ];
  for (const top of [".git/HEAD", "deno.json"]) {
    assertEquals(
      await faulty(
        [...wrong, ...fine],
        { ...files, [top]: configOf() },
        inDocs,
      ),
      wrong,
    );
  }
  assertEquals(await faulty(wrong.slice(0, 2), files, inDocs), []);
});

Deno.test("what git ignores counts as generated, and check.ignore and check.off silence the rest", async () => {
  const files = {
    ".git/HEAD": "x",
    ".gitignore": "/docs/api/\nout.md\n*.pdf",
    "deno.json": configWith({
      check: {
        ignore: ["docs/old/**", "b.md"],
        off: ["unclosed-block", "page-error"],
      },
    }),
    "docs/b.md": "[x](none.md)",
  };
  const fine = [
    "api/x.md",
    "api",
    "/api/x#y",
    "out",
    "out.html",
    "a.pdf",
    "old/x.md",
    "old/",
    "b.md#no",
  ].map((url) => `[x](${url})`);
  assertEquals(
    await faulty([...fine, "::: tip", "[x](apis.md)"], files, inDocs),
    ["[x](apis.md)"],
  );
  const { problems } = memoryWorkspace({
    ...files,
    "docs/api/c.md": "[x](no.md)",
    "d.md": new FileError("denied", "permission denied"),
  });
  assertEquals(await problems("docs/b.md"), []);
  assertEquals((await problems("docs/api/c.md")).length, 1);
  assertEquals(await problems("d.md"), [
    "page-error: Cannot read it: permission denied",
  ]);
});

Deno.test("in a site, the app may have any page, but its pictures are in the static folder", async () => {
  const files = {
    "deno.json": configWith({ site: { base: "/d/", static: "static" } }),
    "static/p.png": "x",
  };
  const wrong = ["![a](/no.png)", "[a](/d/no)"];
  assertEquals(
    await faulty(
      [
        ...wrong,
        "![a](/p.png)",
        "[a](/pricing)",
        "[a](../pricing)",
        "[a](/d/a)",
      ],
      files,
      inDocs,
    ),
    wrong,
  );
});

Deno.test("from above the pages, their base is a folder like any other", async () => {
  const files = {
    "deno.json": configWith({ site: { base: "/docs/" } }),
    "docs/b.md": "x",
  };
  assertEquals(await faulty(["[a](/docs/b)", "[a](/docs/no)"], files), [
    "[a](/docs/no)",
  ]);
});

Deno.test("where the answer depends on the root, the warning names site.root", async () => {
  const wiki = memoryWorkspace({
    "deno.json": configOf({ preset: "wiki" }),
    "docs/a.md": "[[Setup]] [[Nowhere]]",
    "other/Setup.md": "x",
  }, inDocs);
  assertEquals(await wiki.problems("docs/a.md"), [
    'dead-link: dead link "Setup.md"; it is found with "site.root": "."',
    'dead-link: dead link "Nowhere.md"',
  ]);
  const based = memoryWorkspace({
    "deno.json": configWith({ site: { base: "/docs/" } }),
    "content/a.md": "[b](/docs/b)",
    "content/b.md": "x",
  });
  assertEquals(await based.problems("content/a.md"), [
    'dead-link: dead link "/docs/b"; it is found with "site.root": "content"',
  ]);
});

Deno.test("a problem goes when its page is made", async () => {
  const { problems, write } = memoryWorkspace({ "a.md": "[b](b.md#c)" });
  const codes = async () =>
    (await problems("a.md")).map((problem) => problem.split(":")[0]);
  assertEquals(await codes(), ["dead-link"]);
  write("b.md", "x");
  assertEquals(await codes(), ["dead-anchor"]);
  write("b.md", "# C");
  assertEquals(await codes(), []);
});

Deno.test("in a VitePress project, its own spelling of an anchor counts too", async () => {
  const lines = ["[a](b.md#vi-fn)", "[a](b.md#vi-mock)"];
  const files = { "docs/b.md": "## vi.fn" };
  assertEquals(await faulty(lines, files), lines);
  assertEquals(
    await faulty(lines, { ...files, "docs/.vitepress/config.ts": "x" }),
    lines.slice(1),
  );
});
