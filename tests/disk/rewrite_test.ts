import { assertEquals, assertThrows } from "@std/assert";
import { fileNamed } from "../../src/disk/paths.ts";
import { readOriginal, rewrite } from "../../src/disk/rewrite.ts";
import { tempFolder } from "../support/folder.ts";

Deno.test("a file that has changed since it was read stays as it is now", async () => {
  using folder = tempFolder({ "a.md": "old" });
  const original = await readOriginal(Deno.readFileSync(folder.path("a.md")));
  folder.write("a.md", "new");
  assertThrows(
    () => rewrite(fileNamed(folder.path("a.md")), original, "ours"),
    Error,
    "changed meanwhile",
  );
  assertEquals(Deno.readTextFileSync(folder.path("a.md")), "new");
  assertEquals([...Deno.readDirSync(folder.root)].length, 1);
});
