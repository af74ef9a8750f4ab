import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import manifest from "../../deno.json" with { type: "json" };
import { createRenderer } from "../../src/render/mod.ts";
import { projectFiles } from "../support/clone.ts";
import { cli, REPOSITORY } from "../support/command.ts";
import { linksOf } from "../support/html.ts";
import { codeIn, readProjectFile } from "../support/manual.ts";

const FILES = await projectFiles();
const PAGES = FILES.filter((name) => /^(?:README|docs\/.*)\.md$/.test(name));
const renderer = createRenderer(manifest);
const render = (page: string) => renderer.render(readProjectFile(page));

Deno.test("the README's table has every page", () => {
  const linked = linksOf(/<table>.*/s.exec(render("README.md").html)![0])
    .map(([, url]) => url!);
  assertEquals(
    linked.sort(),
    PAGES.filter((page) => page !== "README.md").sort(),
  );
});

Deno.test("each JSON example is a configuration, a rule or a list of rules", () => {
  const examples = PAGES.flatMap((page) => codeIn(page, "json"));
  assert(examples.length > 0);
  for (const value of examples.map((text) => JSON.parse(text))) {
    const config = value["markdown-linkify"] ?? { rules: [value].flat() };
    const { render } = createRenderer(config);
    for (const { examples = {} } of config.rules ?? []) {
      for (const [text, url] of Object.entries(examples)) {
        assertEquals(linksOf(render(text).html)[0]?.[1] ?? null, url);
      }
    }
  }
});

Deno.test("the README's rule gives the result that it shows", () => {
  const { render } = createRenderer(
    JSON.parse(codeIn("README.md", "json")[0]!),
  );
  const [, typed, html] = /`(.*)` becomes `(.*)`/.exec(
    readProjectFile("README.md"),
  )!;
  assertEquals(render(typed!).html, `<p>${html}</p>\n`);
});

Deno.test("each recipe is a rule of the demo", () => {
  const { rules } = manifest["markdown-linkify"];
  const demo = rules.map((rule) => JSON.stringify(rule));
  for (const recipe of codeIn("docs/guides/rules.md", "json")) {
    assert(demo.includes(JSON.stringify(JSON.parse(recipe))), recipe);
  }
});

Deno.test("the manual passes check --strict, and shows every rule", async () => {
  const { code, out, error } = await cli(
    "-R",
    REPOSITORY,
    "check",
    "--strict",
    "docs",
    "README.md",
    "editors",
  );
  assertEquals([code, out], [0, ""]);
  assertMatch(error, /Checked [\d,]+ local links/);
  const rules = await cli("-R", REPOSITORY, "serve", "--check", "docs");
  assertNotMatch(rules.out, /never matched/);
});
