import { Buffer } from "node:buffer";
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { testNeeding } from "../support/capabilities.ts";
import { cli } from "../support/command.ts";
import { native, tempFolder } from "../support/folder.ts";

/** The page `old/moved.md` and the folder `guide` have moved. `‹before›after›` stands for a URL that is mended. */
const MOVED_PAGE = `# Top

[itself](../old/moved.md#top) [bare](#top) [up](‹../README.md›../../README.md›)
![own](‹p.png›../../old/p.png›) <img src="‹p.png›../../old/p.png›" alt="p.png">
`;
const README =
  `[a](‹./old/moved.md›./new/deep/moved.md›) [b](‹/old/moved.md›/new/deep/moved.md›) [c](‹./old/moved›./new/deep/moved›)
[d](‹./guide/›./book/guide/›) [e](‹guide/index.md›book/guide/index.md›) [f](<‹guide/a b.md›book/guide/a b.md›>) [g](‹guide/a%20b.md›book/guide/a%20b.md›)
[h][one] [i][one] \`[code](old/moved.md)\` [near](new/deep/movde.md)
[quiet](old/moved.md) <!-- linkify-rules-ignore -->

| a \\| b | [j \\| k](‹old/moved.md›new/deep/moved.md›) |
|-|-|

    [indented](old/moved.md)

~~~md
[fenced](old/moved.md)
~~~

[one]: ‹old/moved.md#top›new/deep/moved.md#top› "old/moved.md"
[unused]: ‹old/moved.md›new/deep/moved.md›
`;
const OTHERS = {
  "old/p.png": "x",
  "book/guide/index.md": "x",
  "book/guide/a b.md": "x",
};
const version = (text: string, which: "$1" | "$2") =>
  text.replace(/‹(.*?)›(.*?)›/g, which);

const SAVED: Record<string, (text: string) => Uint8Array> = {
  "UTF-8": (text) => new TextEncoder().encode(text),
  "CRLF and a BOM": (text) =>
    new TextEncoder().encode(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16": (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, "utf16le")),
};

for (const [name, save] of Object.entries(SAVED)) {
  Deno.test(`--fix changes the URLs and no other byte, in ${name}`, async () => {
    const pages = { "README.md": README, "new/deep/moved.md": MOVED_PAGE };
    using folder = tempFolder(OTHERS);
    for (const [path, text] of Object.entries(pages)) {
      folder.write(path, save(version(text, "$1")));
    }
    const { code, out, error } = await cli(
      "-RW",
      folder.root,
      "check",
      "--fix",
    );
    assertEquals(code, 0);
    for (const [path, text] of Object.entries(pages)) {
      assertEquals(
        Deno.readFileSync(folder.path(path)),
        save(version(text, "$2")),
        path,
      );
    }
    assertStringIncludes(
      out,
      `${
        native("new/deep/moved.md")
      }:4:8: fixed: "p.png" is now "../../old/p.png"\n`,
    );
    assertMatch(
      out,
      /README\.md:3:\d+: warning: dead link "new\/deep\/movde\.md"; did you mean/,
    );
    assertMatch(
      error,
      /Fixed 13 URLs\.\nChecked 16 local links in 4 pages: 0 errors, 2 warnings\./,
    );
    const second = await cli("-RW", folder.root, "check", "--fix");
    assertStringIncludes(second.error, "Fixed 0 URLs.");
    assertEquals(second.out, out.replace(/^.*: fixed: .*\n/gm, ""));
  });
}

Deno.test("check --json has each fix, and --fix keeps it JSON", async () => {
  using folder = tempFolder({ "a.md": "x [a](B.md)", "b.md": "x" });
  const { out, error } = await cli("-R", folder.root, "check", "--json");
  assertEquals(JSON.parse(out)[0].fixes, [{
    title: 'Link to "b.md"',
    safe: true,
    edits: [{ line: 1, column: 7, endLine: 1, endColumn: 11, text: "b.md" }],
  }]);
  assertStringIncludes(
    error,
    "To mend 1 warning, run: linkify-rules check --fix",
  );
  const refused = await cli("-R", folder.root, "check", "--fix");
  assertEquals(refused.code, 1);
  assertStringIncludes(
    refused.out,
    "Cannot write it: run Deno with --allow-write",
  );
  assertEquals(
    JSON.parse((await cli("-RW", folder.root, "check", "--json", "--fix")).out),
    [],
  );
});

testNeeding(
  "symbolic links",
  "--fix does not write through a link, whose page lies in another folder",
  async () => {
    using folder = tempFolder({
      "a.md": "[b](b.md)",
      "b.md": "x",
      "docs/c.md": "x",
    });
    Deno.symlinkSync("../a.md", folder.path("docs/a.md"));
    await cli("-RW", folder.root, "check", "--fix");
    assertEquals(Deno.readTextFileSync(folder.path("a.md")), "[b](b.md)");
  },
);
