import { assertEquals } from "@std/assert";
import { parseConfig } from "../../src/config/settings.ts";
import { renderDocument } from "../../src/preview/page/documents.ts";

Deno.test("recent documents are rendered once, and old ones are let go", async () => {
  const rendered: string[] = [];
  const url = (match: string) => (rendered.push(match), "/");
  const settings = parseConfig({ rules: [{ prefix: "go/", url }] });
  const mount = {
    root: "/",
    home: undefined,
    base: "/",
    staticRoot: undefined,
    hasApp: false,
  };
  for (const name of "aabcdefa") {
    await renderDocument(`go/${name}`, settings, {
      file: "a.md",
      mount,
      finder: undefined,
    });
  }
  assertEquals(rendered.map((match) => match.at(-1)).join(""), "abcdefa");
});
