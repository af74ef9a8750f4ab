import { assertEquals, assertStringIncludes } from "@std/assert";
import plugin from "markdown-it-footnote";
import { createRenderer } from "../../src/render/mod.ts";
import { textOf } from "../support/html.ts";
import { MarkdownIt15 } from "../support/packages.ts";
import { fc, textFrom } from "../support/property.ts";

const { render } = createRenderer();

Deno.test("footnotes render as the plugin alone renders them", async () => {
  const original = new MarkdownIt15().use(plugin as never);
  const text = textFrom([
    "x[^a]",
    "x[^b]",
    "x[^c]",
    "x",
    "\n\n    - x",
    "\n\n    y",
  ], 5);
  await fc.assert(fc.property(text, text, text, (lead, first, second) => {
    const source = `${lead}\n\n[^a]: ${first}\n\n[^b]: ${second}`;
    assertEquals(render(source).html, original.render(source));
  }));
});

Deno.test("a note within a note loses no text", () => {
  const { html } = render(
    "[^a] [^b]\n\n[^a]: one\n\n    [^b]: two\n\n    three",
  );
  assertEquals(textOf(html).match(/[a-z]+/g), ["one", "three", "two"]);
});

Deno.test("an overlong label stays text", () => {
  const label = `[^${"a".repeat(1000)}]`;
  assertStringIncludes(
    render(`${label}\n\n${label}: b`).html,
    `<p>${label}</p>`,
  );
});
