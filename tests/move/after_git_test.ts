/** Moves that git has made already, typed or as its list. */

import { assertEquals, assertStringIncludes } from "@std/assert";
import { cli } from "../support/command.ts";
import { configWith, tempFolder } from "../support/folder.ts";
import { assertMove, type Texts, textsIn, version } from "../support/moves.ts";

async function moveByList(input: string, files: Texts, cwd = ".") {
  using folder = tempFolder(version(files, "$1"));
  const given = { permissions: "-RW", input };
  const result = await cli(given, folder.path(cwd), "move", "-");
  assertEquals(textsIn(folder.root), version(files, "$2"));
  return result;
}

const IN_DOCS = {
  ".git/HEAD": "x",
  "README.md": "top",
  "docs/index.md": "docs",
  "docs/a.md": "[x](‹README›index›.md)",
};

Deno.test("a list's paths start at the top", async () => {
  await moveByList("R100\tdocs/README.md\tdocs/index.md\n", IN_DOCS, "docs");
});

Deno.test("a list's paths start at the current folder, if its renames were made there", async () => {
  await moveByList("R100\tREADME.md\tindex.md\n", IN_DOCS, "docs");
});

Deno.test("a list that fits both the top and the current folder is refused", async () => {
  const files = {
    ".git/HEAD": "x",
    "b.md": "[x](a.md)",
    "docs/b.md": "[y](a.md)",
  };
  const { code, error } = await moveByList("R100\ta.md\tb.md\n", files, "docs");
  assertEquals(code, 1);
  assertStringIncludes(error, "fit both this folder and the top");
});

for (
  const [name, list] of Object.entries({
    "git status --short -z": "R  b.md\0a.md\0",
    "git status --short": "R  a.md -> b.md\n",
    "git diff --name-only -z": "b.md\0",
    "git diff --raw": ":100644 100644 1a2b3c4 1a2b3c4 R100\ta.md\tb.md\n",
    "a cut list": "R100\0a.md\0b.m",
    "a rename with one path": "R100\0a.md\0b.md\0R100\0c.md\0",
    "a cut quote": 'R100\ta.md\t"b.md\n',
    "a row with a path too many": "R100\ta.md\tb.md\nM\tc.md\td.md\n",
  })
) {
  Deno.test(`a list is refused whole: ${name}`, async () => {
    const files = { "b.md": "x", "c.md": "[x](a.md)" };
    const { code, error } = await moveByList(list, files);
    assertEquals(code, 1);
    assertStringIncludes(error, "Cannot read the list at ");
  });
}

Deno.test("a list may end its fields with NUL", async () => {
  await moveByList("M\0c.md\0C075\0c.md\0d.md\0R100\0a.md\0b.md\0", {
    "b.md": "x",
    "c.md": "[x](‹a›b›.md)",
  });
});

Deno.test("identical files that git may have paired crosswise are listed", async () => {
  const { out } = await moveByList(
    [
      "R100\ta.md\ty.md",
      "R100\tb.md\tz.md",
      "R100\tc.md\tc1.md",
      "A\tc2.md",
      "R100\ten/p.png\timg/en/p.png",
      "R100\tja/p.png\timg/ja/p.png",
    ].join("\n"),
    {
      "i.md":
        "[a](a.md) [b](b.md) [c](c.md) ![](‹›img/›en/p.png) ![](‹›img/›ja/p.png)",
      "y.md": "same",
      "z.md": "same",
      "c1.md": "copy",
      "c2.md": "copy",
      "img/en/p.png": "same picture",
      "img/ja/p.png": "same picture",
    },
  );
  assertEquals(out.match(/^\S+(?=:1:1: by hand: git says)/gm), [
    "y.md",
    "z.md",
    "c1.md",
  ]);
});

const TWO_READMES = { "README.md": "top", "docs/README.md": "docs" };

Deno.test("another page's dead link does not make a mended page move again", async () => {
  const { out } = await moveByList(
    "R090\tdocs/a.md\tdocs/g/a.md\nR100\tu.md\tv.md\n",
    {
      ...TWO_READMES,
      "i.md": "[u](‹u›v›.md)",
      "v.md": "x",
      "docs/g/a.md": "[x](../README.md)",
    },
  );
  assertStringIncludes(out, "it may have been mended already");
});

Deno.test("a page's own dead link shows that its other links are old too", async () => {
  await assertMove(["docs/a.md", "docs/g/a.md"], {
    ...TWO_READMES,
    "docs/g/a.md": "[x](‹›../›../README.md) [y](‹›../›README.md)",
  });
});

Deno.test("an import and a wiki name that are alive from both places are listed", async () => {
  const listed = await assertMove(["docs/a.mdx", "docs/g/a.mdx"], {
    ...TWO_READMES,
    "deno.json": configWith({ rules: [{ preset: "wiki" }] }),
    "docs/g/a.mdx": 'import X from "../README.md";\n\n[[../README]]',
  });
  assertEquals(
    listed.filter((line) => line.includes("mended already")).length,
    2,
  );
});

Deno.test("an ignored page that went along with its folder is mended, though the list lacks it", async () => {
  await moveByList("R100\told/a.md\tnew/deep/a.md\n", {
    ".gitignore": "local.md",
    "README.md": "top",
    "new/deep/a.md": "x",
    "new/deep/local.md": "[x](‹›../›../README.md)",
  });
});

Deno.test("a folder whose name has a dot is followed", async () => {
  for (
    const [from, to] of [["v1.0", "v1.1"], ["v1.x", "v2.x"], ["a.js/", "js"]]
  ) {
    await assertMove([from!, to!], {
      "i.md": `[x](‹${from!.replace("/", "")}›${to}›/a.md)`,
      [`${to}/a.md`]: "x",
    });
  }
});

Deno.test("a file that is missing is not taken for the folder that it was to go into", async () => {
  using folder = tempFolder({ "i.md": "[x](a.pdf)", "x/b.md": "x" });
  const { error } = await cli("-RW", folder.root, "move", "a.pdf", "x");
  assertStringIncludes(error, "neither exists");
});

Deno.test("a mistyped source fails, and names the path that exists or that links lead to", async () => {
  using folder = tempFolder({
    "i.md": "[x](install.md)",
    "setup.md": "x",
    "new.md": "x",
  });
  for (const [typed, near] of [["setpu", "setup"], ["instal", "install"]]) {
    assertEquals(
      await cli("-RW", folder.root, "move", `${typed}.md`, "new.md"),
      {
        code: 1,
        out: "",
        error:
          `Cannot move: ${typed}.md does not exist, and no link leads to it; did you mean ${near}.md?\n`,
      },
    );
  }
});

Deno.test("a move that needs no mending says so, and succeeds", async () => {
  using folder = tempFolder({ "b.md": "x", "c.md": "x" });
  const { code, error } = await cli("-RW", folder.root, "move", "a.md", "b.md");
  assertEquals(code, 0);
  assertStringIncludes(error, "a.md does not exist, and no link leads to it.");
});
