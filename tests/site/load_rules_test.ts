/** Loaded rules make the preview's links in any host, and say so if they cannot. */

import { assertEquals, assertMatch } from "@std/assert";
import MarkdownIt from "markdown-it";
import { remark } from "npm:remark@15";
import { linkifyRules } from "../../mod.ts";
import { remarkLinkifyRules } from "../../src/plugins/remark/mod.ts";
import { createRenderer } from "../../src/render/mod.ts";
import { loadRules } from "../../src/site/mod.ts";
import { REPOSITORY, run } from "../support/command.ts";
import { configOf, tempFolder } from "../support/folder.ts";
import { linksOf } from "../support/html.ts";

const RECORD = { prefix: "ADR-", tail: "\\d+", file: "src/adr/%TAIL%-*.md" };
const ISSUE = {
  prefix: "#",
  tail: "\\d+",
  url: "https://a.example/%TAIL%",
  paths: ["src/news/"],
};
const FILES = {
  "deno.json": configOf(RECORD, ISSUE, { preset: "wiki" }),
  "src/adr/7-x.md": "---\naliases: [Queues]\n---",
  "src/news/a.md": "x",
};
const TEXT = "ADR-7, #1, [[7-X]] and [[queues]]";
const IN_NEWS = [
  "../adr/7-x.md",
  "https://a.example/1",
  "../adr/7-x.md",
  "../adr/7-x.md",
];
const urlsIn = (html: string) => linksOf(html).map(([, url]) => url);

function watchWarnings() {
  const { warn } = console;
  const said: string[] = [];
  console.warn = (message) => void said.push(message);
  return { said, [Symbol.dispose]: () => void (console.warn = warn) };
}

for (
  const [host, envFor] of Object.entries<
    (file: string) => Record<string, unknown>
  >({
    "VitePress": (path) => ({ path }),
    "VitePress, with a rewrite": (realPath) => ({ path: "other.md", realPath }),
    "Lume": (src) => ({ data: { page: { src: { entry: { src } } } } }),
    "Eleventy": (inputPath) => ({ page: { inputPath } }),
    "any host that gives the path": () => ({
      pagePath: "src/news/a.md",
      path: "other.md",
    }),
  })
) {
  Deno.test(`loaded rules find the page in ${host}`, async () => {
    using folder = tempFolder(FILES);
    const rules = (await loadRules(folder.path("deno.json"))).map((rule) => ({
      ...rule,
    }));
    const env = envFor(folder.path("src/news/a.md"));
    const keys = Object.keys(env);
    assertEquals(
      urlsIn(new MarkdownIt().use(linkifyRules, rules).render(TEXT, env)),
      IN_NEWS,
    );
    assertEquals(Object.keys(env), keys);
    assertEquals(
      urlsIn(createRenderer({ rules }).render(TEXT, env).html),
      IN_NEWS,
    );
  });
}

Deno.test("loaded rules find the page in remark, whatever its folder of work", async () => {
  using folder = tempFolder(FILES);
  const processor = remark().use(
    remarkLinkifyRules,
    await loadRules(folder.path("deno.json")),
  );
  const file = processor.processSync({
    value: TEXT,
    cwd: folder.path("src"),
    path: "news/a.md",
  });
  assertEquals(String(file).match(/(?<=\]\()[^)]+/g), IN_NEWS);
});

Deno.test("env.files wins, and a pagePath that names no file makes no wrong link", async () => {
  using folder = tempFolder(FILES);
  const md = new MarkdownIt().use(
    linkifyRules,
    await loadRules(folder.path("deno.json")),
  );
  const path = folder.path("src/news/a.md");
  assertEquals(
    urlsIn(md.render("ADR-7", { path, files: ["src/adr/7-y.md"] })),
    ["../adr/7-y.md"],
  );
  assertEquals(urlsIn(md.render("ADR-7", { path, pagePath: "news/a.md" })), [
    "../adr/7-x.md",
  ]);
});

Deno.test("a rule that matches and lacks its page or its files says so once", async () => {
  using folder = tempFolder(FILES);
  using warnings = watchWarnings();
  const loaded = new MarkdownIt().use(
    linkifyRules,
    await loadRules(folder.path("deno.json")),
  );
  loaded.render("# No match");
  loaded.renderInline("A title with #1");
  assertEquals(warnings.said, []);
  for (const text of ["See #1", "See #2"]) loaded.render(text);
  remark().use(remarkLinkifyRules, [RECORD]).processSync({
    value: "ADR-7",
    path: "a.md",
  });
  assertEquals(warnings.said.length, 2);
  assertMatch(
    warnings.said[0]!,
    /"#1".* the page's path is not known\. Set env\.pagePath/,
  );
  assertMatch(
    warnings.said[1]!,
    /"ADR-7".* the list of files is not known\. Take the rules from loadRules/,
  );
});

Deno.test("a site that finds no configuration says so once", async () => {
  using folder = tempFolder({ "docs/a.md": "x" });
  const program = `
    import { createSite } from "${new URL(
    "../../src/site/mod.ts",
    import.meta.url,
  )}";
    const site = createSite({ dir: "docs" });
    for (const path of ["a", ""]) await site.fetch(new Request("http://a.example/" + path));`;
  const linesOfRun = async () =>
    (await run(Deno.execPath(), [
      "eval",
      "-q",
      `--config=${REPOSITORY}deno.json`,
      program,
    ], folder.root)).error.split("\n").filter(Boolean);
  assertEquals(
    (await linesOfRun()).map((line) =>
      /found no deno\.json.*Deploy that file/.test(line)
    ),
    [true],
  );
  folder.write("deno.json", configOf());
  assertEquals(await linesOfRun(), []);
});

Deno.test("each <num> of an autolink's template is filled", async () => {
  using folder = tempFolder({
    "links.json":
      '[{ "key_prefix": "T-", "url_template": "https://a.example/<num>?q=<num>" }]',
  });
  const { render } = createRenderer({
    rules: await loadRules(folder.path("links.json")),
  });
  assertEquals(urlsIn(render("T-1").html), ["https://a.example/1?q=1"]);
});

Deno.test("renderInline gives one line, with its links and no block", () => {
  const { renderInline } = createRenderer({
    rules: [{ prefix: "go/" }],
    html: "safe",
  });
  assertEquals(
    renderInline("# *Read* go/a <b onclick=x>b"),
    '# <em>Read</em> <a href="http://go/a">go/a</a> <b>b</b>',
  );
});
