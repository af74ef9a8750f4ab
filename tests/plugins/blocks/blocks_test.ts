import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { container, div } from "../../../mod.ts";
import { readFixture } from "../../support/fixtures.ts";
import { sortAttributes } from "../../support/html.ts";
import { HOSTS, MarkdownIt14, MarkdownIt15 } from "../../support/packages.ts";

const cases = ["blocks.json", "block_edges.json"]
  .flatMap((name) => readFixture(name).cases);

for (const sample of cases) {
  Deno.test(`blocks: ${sample.name}`, () => {
    for (const [version, MarkdownIt] of HOSTS) {
      const md = new MarkdownIt(sample.host ?? {});
      for (const [plugin, first, second] of sample.use) {
        if (plugin === "div") md.use(div, first);
        else md.use(container, first, second);
      }
      assertEquals(
        sortAttributes(md.render(sample.markdown)),
        sortAttributes(sample.html),
        version,
      );
    }
  });
}

Deno.test("validate and render work with the types of both hosts", () => {
  type Token14 = ReturnType<MarkdownIt14["parse"]>[number];
  const outputs = [
    new MarkdownIt14().use(container, "spoiler", {
      validate: (params: string) => params.trim().match(/^spoiler\s+(.*)$/),
      render: (tokens: Token14[], index: number) => `[${tokens[index]!.info}]`,
    }),
    new MarkdownIt15().use(container, "spoiler", {
      render: (tokens, index) => `[${tokens[index]!.info}]`,
    }),
  ].map((md) => md.render("::: spoiler a\nb\n:::"));
  assertEquals(outputs, Array(2).fill("[ spoiler a]<p>b</p>\n[]"));
});

Deno.test("allowAttribute decides in place of the default", () => {
  const md = new MarkdownIt15()
    .use(div, { allowAttribute: (name) => name === "style" });
  assertEquals(
    md.render("::: a style=x lang=en\n:::"),
    '<div style="x" class="a"></div>\n',
  );
});

Deno.test("tokens render the same a second time", () => {
  const md = new MarkdownIt15().use(container, "note").use(div);
  const tokens = md.parse("::: note\n::: #a b\n:::\n:::", {});
  const render = () => md.renderer.render(tokens, md.options, {});
  assertEquals(render(), render());
});

Deno.test("thousands of openers overflow nothing, and lose no text", () => {
  for (const [, MarkdownIt] of HOSTS) {
    for (const preset of ["default", "commonmark"] as const) {
      const md = new MarkdownIt(preset).use(div);
      const source = "::: a\n".repeat(5000) + "- > deep\n" +
        ":::\n".repeat(5000) + "\nafter";
      const html = md.render(source);
      assertStringIncludes(html, "<p>deep</p>");
      assertStringIncludes(html, "<p>after</p>");
      let level = 0;
      for (const token of md.parse(source, {})) {
        if (token.nesting < 0) level--;
        assert(token.level === level);
        if (token.nesting > 0) level++;
      }
    }
  }
});

Deno.test("bad block options name the cause", () => {
  const md = new MarkdownIt15();
  assertThrows(() => container(md, 3 as never), TypeError, '"name" must be');
  assertThrows(() => div(md, { render: "x" as never }), TypeError, '"render"');
  assertThrows(() => div(undefined as never), TypeError, "md.use(div");
});
