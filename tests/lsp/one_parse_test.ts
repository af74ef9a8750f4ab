import { assertEquals } from "@std/assert";
import { backlinksAt } from "../../src/assist/backlinks.ts";
import { pageDiagnostics } from "../../src/assist/diagnostics.ts";
import { memoryWorkspace } from "../support/memory.ts";

Deno.test("after an edit, only that page is read again", async () => {
  const { workspace, write, reads } = memoryWorkspace({
    "a.md": "[b](b.md#b)",
    "b.md": "# B",
    "c.md": "[a](a.md)",
  });
  async function askAll(text: string) {
    const document = { workspace, file: "/w/a.md", text, isMarkdown: true };
    await pageDiagnostics(document);
    return (await backlinksAt(
      document,
      { line: 2, column: 1 },
      () => Promise.resolve(true),
    )).length;
  }
  await askAll("[b](b.md#b)");
  write("a.md", "[b](b.md#b) [c](c.md)\n");
  reads.length = 0;
  assertEquals([await askAll("[b](b.md#b) [c](c.md)\n"), [...new Set(reads)]], [
    1,
    ["a.md"],
  ]);
});
