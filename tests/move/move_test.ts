import { Buffer } from "node:buffer";
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { cli } from "../support/command.ts";
import { configWith, tempFolder } from "../support/folder.ts";
import { assertMove, textsIn, version } from "../support/moves.ts";

const PLAIN = {
  "README.md": `[text that
wraps](‹old/a.md›new%20place/b.md›#top) [x](<‹./old/a.md›./new%20place/b.md›> "old/a.md") [y](‹/old/a›/new%20place/b›) [one][d] [dead](old/no.md)

| a \\| b | [j \\| k](‹old/a.md›new%20place/b.md›) |
|-|-|

<a href='‹old/a.md›new%20place/b.md›?q'>x</a> \`[code](old/a.md)\`

[d]: ‹old/a.md›new%20place/b.md›
[unused]: ‹old/a.md›new%20place/b.md›
`,
  "‹old/a.md›new place/b.md›":
    "# Top\n\n[bare](#top) [self](‹a.md›b.md›#top) ![p](‹p.png›../old/p.png›) [up](../README.md) [dead](no.md)",
  "old/p.png": "x",
};

Deno.test("every kind of link follows a page, and no other byte changes", async () => {
  await assertMove(["old/a.md", "new place/b.md"], PLAIN);
});

for (
  const [name, save] of Object.entries({
    "CRLF and a BOM": (text: string) =>
      Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    "UTF-16": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
  })
) {
  Deno.test(`a move keeps ${name}`, async () => {
    using folder = tempFolder(
      Object.fromEntries(
        Object.entries(version(PLAIN, "$1")).map((
          [path, text],
        ) => [path, save(text)]),
      ),
    );
    await cli("-RW", folder.root, "move", "old/a.md", "new place/b.md");
    for (const [path, text] of Object.entries(version(PLAIN, "$2"))) {
      assertEquals(
        Buffer.from(Deno.readFileSync(folder.path(path))),
        save(text),
        path,
      );
    }
  });
}

Deno.test("files that move together keep their links, also those that are not judged", async () => {
  const files = {
    ".git/HEAD": "x",
    ".gitignore": "/out/",
    "docs/index.md":
      "[a](‹guide/›book/guide/›) [b](‹guide/b.md›book/guide/b.md›) [env](‹guide/.env›book/guide/.env›)",
    "docs/‹guide›book/guide›/README.md":
      "[b](./b.md) [up](‹../›../../›) [built](‹../../out/›../../../out/›x.pdf) [forge](‹../../../›../../../../›issues) [t]({{base}}/x)",
    "docs/‹guide›book/guide›/b.md": "[x](.)",
    "docs/‹guide›book/guide›/.env": "x",
  };
  await assertMove(["docs/guide", "docs/book/"], files);
  await assertMove(["a.md", "b.md", "x"], {
    "‹›x/›a.md": "[b](b.md) [c](‹›../›c.md)",
    "‹›x/›b.md": "x",
    "c.md": "x",
  });
});

Deno.test("each link keeps its style", async () => {
  const deno = configWith({
    site: { root: "docs", base: "/docs/", static: "static" },
    check: {
      lenient: true,
      ignore: ["old.md"],
      mounts: { "/v2/": "docs", "https://a.example/blob/main/": "." },
    },
  });
  await assertMove(["docs/b.md", "docs/02-guide/c.md"], {
    "deno.json": deno,
    "static/p.png": "x",
    "old.md":
      "https://a.example/blob/main/docs/‹b›02-guide/c›.md [x](/docs/‹b›02-guide/c›.md)",
    "docs/a.md":
      "[a](/docs/‹b›guide/c›) [b](/v2/‹b›guide/c›.html) [c](../‹b›02-guide/c›/) [d](@site/docs/‹b›02-guide/c›.md)",
    "docs/x/y.mdx":
      'import B from "../‹b›02-guide/c›.md";\n\n[top](‹b›02-guide/c›.md)\n\n```js\nimport B from "../b.md";\n```',
    "docs/‹b›02-guide/c›.md": '![p](/p.png) <a href="‹../›../../›a/">x</a>',
  });
  await assertMove(["docs/a.md", "docs/a/index.md"], {
    "deno.json": configWith({
      site: { root: "docs" },
      check: { lenient: true },
    }),
    "docs/.vitepress/x": "x",
    "docs/b.md": "[a](/a‹›/›) [b](./a‹›/index›.md)",
    "docs/a‹›/index›.md": "[b](‹./›../›b)",
  });
});

Deno.test("links in the notes and tabs of MkDocs follow, and code in them stays", async () => {
  const link = "[x](‹›x/›b.md)";
  await assertMove(["b.md", "x/"], {
    "a.md":
      `!!! note\n\n    ${link}\n\n    === "Tab"\n\n        ${link}\n\n???+ tip\n    ${link}\n\n        [code](b.md)\n\nText\n\n    [code](b.md)`,
    "‹›x/›b.md": "x",
  });
});

Deno.test("a wiki name that would find another file is rewritten", async () => {
  await assertMove(["x/a.md", "y/"], {
    "deno.json": configWith({ rules: [{ preset: "wiki" }] }),
    "‹x›y›/a.md": "[[‹›x/›setup#Run|text]] [[only]] [[nowhere]]",
    "x/setup.md": "# Run",
    "x/only.md": "[[a]] [[‹x›y›/a]]",
    "y/setup.md": "x",
  });
});

Deno.test("what cannot be written is listed with its place", async () => {
  const listed = await assertMove(["docs/adr/0007-x.md", "notes/x.md"], {
    "deno.json": configWith({
      site: { root: "docs" },
      rules: [{ prefix: "ADR-", tail: "\\d+", file: "docs/adr/%TAIL%-*.md" }],
    }),
    "mkdocs.yml":
      "nav:\n  - adr/0007-x.md\n  - adr/0007-xy.md\n  - adr/0007-x/y.md",
    "docs/a.md": "ADR-7 [x](/adr/0007-x)",
    "‹docs/adr/0007-x›notes/x›.md": "{{< include ../a.md >}}",
  });
  assertEquals(listed.map((line) => line.split(": ")[0]).sort(), [
    "docs/a.md:1:1",
    "docs/a.md:1:7",
    "mkdocs.yml:2:5",
    "notes/x.md:1:13",
  ]);
});

Deno.test("the links of a site stay when its root moves, and the configuration is named", async () => {
  const listed = await assertMove(["docs", "site"], {
    "deno.json": configWith({ site: { root: "docs" } }),
    "README.md": "[x](‹docs›site›/a.md)",
    "‹docs›site›/a.md": "[x](/b) [y](b.md)",
    "‹docs›site›/b.md": "x",
  });
  assertMatch(
    listed.join(),
    /^deno\.json:4:\d+: by hand: change "docs" to "site"/,
  );
});

Deno.test("a move that git has made is mended once, also from its list", async () => {
  const files = {
    "README.md": "[x](‹é.md›x/é.md›) [y](‹old/›new/›)",
    "x/README.md": "x",
    "x/é.md": "[top](‹›../›README.md) [p](‹old›../new›/p.png)",
    "new/p.png": "x",
  };
  using folder = tempFolder(version(files, "$1"));
  const input =
    'M\tREADME.md\nR100\t"\\303\\251.md"\t"x/\\303\\251.md"\nR090\told/p.png\tnew/p.png\n';
  for (const _twice of [1, 2]) {
    await cli({ permissions: "-RW", input }, folder.root, "move", "-");
    assertEquals(textsIn(folder.root), version(files, "$2"));
  }
  await assertMove(["a.md", "x"], { "b.md": "[x](‹›x/›a.md)", "x/a.md": "x" });
});

const UNMOVED = {
  ".git/HEAD": "x",
  "x/a.md": "x",
  "b.md": "[x](x/a.md)",
  "c.md": "[x](x/a.md)",
};

for (
  const [args, cause] of Object.entries({
    "x/a.md b.md": "that exists",
    "x x/y": "into itself",
    "x/a.md ../a.md": "in the repository",
    "no.md other.md": "neither exists",
    "x/a.md b.md/a.md": "b.md is no folder",
    "x/a.md": "give the old path and the new one",
  })
) {
  Deno.test(`it refuses "${args}", and changes nothing`, async () => {
    using folder = tempFolder(UNMOVED);
    const { code, error } = await cli(
      "-RW",
      folder.root,
      "move",
      ...args.split(" "),
    );
    assertEquals(code, 1);
    assertStringIncludes(error, cause);
    assertEquals(textsIn(folder.root), UNMOVED);
  });
}

Deno.test("--dry-run shows the edits, and changes nothing", async () => {
  using folder = tempFolder(UNMOVED);
  const dry = await cli(
    "-R",
    folder.root,
    "move",
    "x/a.md",
    "a.md",
    "--dry-run",
  );
  assertStringIncludes(dry.out, 'b.md:1:5: "x/a.md" would be "a.md"\n');
  assertEquals(textsIn(folder.root), UNMOVED);
});

Deno.test("it refuses if a page cannot be written, and changes nothing", async () => {
  using folder = tempFolder(UNMOVED);
  Deno.chmodSync(folder.path("c.md"), 0o444);
  assertStringIncludes(
    (await cli("-RW", folder.root, "move", "x/a.md", "a.md")).error,
    "Cannot write c.md: it is read-only",
  );
  assertEquals(textsIn(folder.root), UNMOVED);
});

Deno.test("a change of letter case or of the ending alone works", async () => {
  await assertMove(["LICENSE", "LICENSE.md"], {
    "LICENSE‹›.md›": "x",
    "b.md": "[x](LICENSE‹›.md›)",
  });
  await assertMove(["a.md", "A.md"], {
    "‹a›A›.md": "x",
    "b.md": "[x](‹a›A›.md)",
  });
});

Deno.test("the baseline's entries follow their files and their URLs", async () => {
  using folder = tempFolder({ "a.md": "[x](no.md)", "b.md": "[x](a.md#no)" });
  await cli("-RW", folder.root, "check", "--write-baseline");
  await cli("-RW", folder.root, "move", "a.md", "x/");
  const { code, error } = await cli("-R", folder.root, "check", "--strict");
  assertEquals(code, 0);
  assertStringIncludes(error, "Left out 2 warnings");
});
