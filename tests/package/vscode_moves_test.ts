import { assertEquals } from "@std/assert";
import { editorOn } from "../support/editor.ts";
import { tempFolder } from "../support/folder.ts";

const LINKS = "[a](a.md) [b](b.mdx) [c](c.pdf) [d](d/e.pdf)";
const FILES = {
  "from.md": LINKS,
  "from.mdx": LINKS,
  "a.md": "x",
  "b.mdx": "x",
  "c.pdf": "x",
  "d/e.pdf": "x",
};
const RENAMES = { "a.md": "1.md", "b.mdx": "2.mdx", "c.pdf": "3.pdf", d: "4" };
const ON = {
  "updateLinksOnFileMove.enabled": "always",
  "updateLinksOnFileMove.include": ["**/*.{md,markdown}", "**/*.{jpg,png}"],
};
const inBoth = (url: string) => [`from.md: ${url}`, `from.mdx: ${url}`];

for (
  const [name, settings, wanted] of [
    ["off", {}, ["1.md", "2.mdx", "3.pdf", "4/e.pdf"].flatMap(inBoth)],
    ["on", ON, [
      "from.mdx: 1.md",
      "from.mdx: 4/e.pdf",
      ...["2.mdx", "3.pdf"].flatMap(inBoth),
    ]],
    ["on, but not for folders", {
      ...ON,
      "updateLinksOnFileMove.enableForDirectories": false,
    }, ["from.mdx: 1.md", ...["2.mdx", "3.pdf", "4/e.pdf"].flatMap(inBoth)]],
  ] as const
) {
  Deno.test(`with VS Code's own link updates ${name}, the extension changes all other links`, async () => {
    using folder = tempFolder(FILES);
    assertEquals(
      await editorOn(folder.root).renames(RENAMES, settings),
      wanted.toSorted(),
    );
  });
}
