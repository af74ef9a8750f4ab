import { assertEquals } from "@std/assert";
import { createPageFinder } from "../../src/workspace/links/find_page.ts";
import { parentOf, relativePath } from "../../src/workspace/files/paths.ts";
import { encodeNames } from "../../src/rules/encode_url.ts";

Deno.test("a wiki name finds the nearest file, in any letter case", () => {
  const find = createPageFinder([
    "Setup.md",
    "a/setup.md",
    "a/b/My-Note.mdx",
    "c/index.md",
    "c/pic #1.png",
    "c/caf\u0065\u0301.md",
  ]);
  const cases = [
    ["setup", "x.md", "Setup.md"],
    ["Setup", "a/b/x.md", "../setup.md"],
    ["a/setup.md", "c/x.md", "../a/setup.md"],
    ["/setup", "a/x.md", "../Setup.md"],
    ["../setup", "a/x.md", "../Setup.md"],
    ["my note", "x.md", "a/b/My-Note.mdx"],
    ["c", "x.md", "c/index.md"],
    ["pic #1.png", "x.md", "c/pic%20%231.png"],
    ["café", "c/x.md", "cafe%CC%81.md"],
    ["etup", "x.md", undefined],
    ["./setup", "c/x.md", undefined],
  ];
  for (const [name, from, url] of cases) {
    const [path] = find(name!, from!);
    assertEquals(
      path && encodeNames(relativePath(parentOf(from!), path)),
      url,
      name,
    );
  }
});
