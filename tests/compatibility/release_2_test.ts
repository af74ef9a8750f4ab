/**
 * A user's program against commit f5c9964, with the results that it gives
 * there. Add to it, but change a result only if that was wrong, and say so in
 * the commit. It imports only the entries, so that it runs on any release.
 */

import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { parse } from "jsonc-parser";
import MarkdownIt from "markdown-it";
import { remark } from "npm:remark@^15.0.1";
import { linkifyRules } from "../../mod.ts";
import { startPreview } from "../../serve.ts";
import remarkPlugin, {
  remarkLinkifyRules,
} from "../../src/plugins/remark/mod.ts";
import {
  createRenderer,
  CSS,
  type Expansion,
  type Reference,
  type RendererOptions,
} from "../../src/render/mod.ts";
import {
  cliArguments,
  spawnCli as cli,
  spawnPreview,
} from "../support/command.ts";
import { native, tempFolder } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";

const CONFIG = Deno.readTextFileSync(
  new URL("../fixtures/configuration_2.jsonc", import.meta.url),
);
const { rules } = parse(CONFIG)["markdown-linkify"];
const TEXT =
  "# OPS-9\n\nOPS-01 OPS-1 sec:(-A b-) #2 @sam &3 $4 web-5 [[My Page#Set up|it]] ![[a.pdf]]";
const LINKS = [
  ["OPS-1", "https://ops.example/1"],
  ["sec:(-A b-)", "https://s.example/A%20b#-a-b-"],
  ["#2", "https://github.com/acme/site/issues/2"],
  ["&3", "https://gitlab.com/groups/acme/-/epics/3"],
  ["$4", "https://gitlab.com/acme/lab/-/snippets/4"],
  ["web-5", "https://jira.example/browse/WEB-5"],
  ["it", "My%20Page.md#set-up"],
  ["a.pdf", "a.pdf"],
];
const README = native("docs/README.md");
const FILES = {
  "deno.jsonc": CONFIG,
  "static/logo.svg": "<svg/>",
  "docs/README.md":
    "OPS-1 [[setup]] [a](/docs/guide/setup#use) ![b](/logo.svg)\n",
  "docs/guide/setup.md": "---\nid: start\n---\n## Use\n",
  "docs/bad.md":
    "[a](none.md) [b](guide/setup.md#no) ![c](no.png)\n\n::: tip\n",
  "docs/a.ts": "let a;",
};

Deno.test("release 2: the plugins take the new keys, in markdown-it and remark", () => {
  const options = { rules, headings: false };
  const md = new MarkdownIt().use(linkifyRules, { ...options, linkify: true });
  assertEquals(linksOf(md.render(TEXT)), LINKS);
  assertEquals(remarkPlugin, remarkLinkifyRules);
  const written = remark().use(remarkLinkifyRules, options).processSync(TEXT);
  assertEquals(linksOf(new MarkdownIt().render(String(written))), LINKS);

  const findPage = (name: string) => `/w/${encodeURIComponent(name)}`;
  assertEquals(linksOf(md.render("[[A b#C d]]", { findPage })), [
    ["A b#C d", "/w/A%20b#c-d"],
  ]);
  const elsewhere = new MarkdownIt().use(linkifyRules, [
    { preset: "wiki", url: "/wiki/$<page>" },
  ]);
  assertEquals(linksOf(elsewhere.render("[[A]]s")), [["As", "/wiki/A"]]);
});

Deno.test("release 2: the renderer", () => {
  const options: RendererOptions = {
    plugins: [(md) => md.set({ breaks: true })],
  };
  const { render, references, expand } = createRenderer(parse(CONFIG), options);
  assertEquals(linksOf(render(TEXT).html), LINKS);
  assertEquals(
    render(
      '## A {#b}\n$x$ :tada:\n<b onclick="a">c</b>\n\n::: aside\n::: {lang=fr dir=rtl}\n:::\n:::\n~~~a title="b"\n~~~',
    ).html,
    '<h2 id="b">A</h2>\n<p><math><mi>x</mi></math> 🎉<br>\n<b onclick="a">c</b></p>\n' +
      '<div class="aside">\n<div lang="fr"></div>\n</div>\n' +
      '<div class="code-block">\n<p class="code-title">b</p>\n<pre><code class="language-a"></code></pre>\n</div>\n',
  );
  const found: Reference[] = references("> [[a]]", { findPage: () => "b.md" });
  assertEquals(found, [{
    start: 2,
    end: 7,
    line: 1,
    column: 3,
    raw: "[[a]]",
    text: "a",
    url: "b.md",
    title: "",
    rule: "wiki page",
  }]);
  const { markdown, skipped }: Expansion = expand("OPS-1 [[a]] x**OPS-2**");
  assertEquals([markdown, skipped.map(({ raw }) => raw)], [
    "[OPS-1](https://ops.example/1) [a](a.md) x**OPS-2**",
    ["OPS-2"],
  ]);
  assertStringIncludes(CSS, ".markdown-body");
  assertThrows(() => render("> ::: a\n> x\ny\n".repeat(8000)), RangeError);
});

Deno.test("release 2: check and links", async () => {
  using folder = tempFolder(FILES);
  const run = (...args: string[]) => cli("-R", folder.root, ...args);
  const plain = await run("check", "docs");
  assertEquals(plain.code, 0);
  assertMatch(
    plain.out,
    /^docs[/\\]bad\.md:1:1: warning: dead link "none\.md"/,
  );
  for (const paths of [["docs"], ["docs/bad.md", "docs/README.md"], []]) {
    const { code, out } = await run("check", ...paths, "--strict", "--json");
    const problems: Record<string, string>[] = JSON.parse(out);
    assertEquals([
      code,
      ...problems.map(({ file, line, column, severity, message }) =>
        `${file!.replaceAll(native("/"), "/")}:${line}:${column} ${severity} ${
          message!.slice(0, 11)
        }`
      ),
    ], [
      1,
      'docs/bad.md:1:1 warning dead link "',
      "docs/bad.md:1:14 warning dead anchor",
      "docs/bad.md:1:37 warning missing pic",
      "docs/bad.md:3:1 warning this block ",
    ]);
  }
  assertEquals(
    (await run("links", "docs", "--config", "deno.jsonc")).out,
    `${README}:1:1: OPS-1 https://ops.example/1\n${README}:1:7: [[setup]] guide/setup.md\n`,
  );
  assertEquals(JSON.parse((await run("links", "--json")).out)[0], {
    file: README,
    line: 1,
    column: 1,
    raw: "OPS-1",
    text: "OPS-1",
    url: "https://ops.example/1",
    rule: "OPS-",
  });
  assertMatch((await run("--version")).out, /^\d+\.\d+\.\d+/);
});

Deno.test("release 2: expand and init", async () => {
  using folder = tempFolder(FILES);
  using fresh = tempFolder({ "a.md": "" });
  const run = (...args: string[]) => cli("-RW", folder.root, ...args);
  const expanded = FILES["docs/README.md"].replace(
    "OPS-1 [[setup]]",
    "[OPS-1](https://ops.example/1) [setup](guide/setup.md)",
  );
  assertEquals((await run("expand", "docs/README.md")).out, expanded);
  const checked = await run("expand", "--check", "docs");
  assertEquals([checked.code, checked.out], [1, `${README}\n`]);
  assertEquals((await run("expand", "--write", "docs")).code, 0);
  assertEquals(Deno.readTextFileSync(folder.path("docs/README.md")), expanded);

  assertEquals((await cli("-RW", fresh.root, "init")).code, 0);
  assertEquals(
    JSON.parse(Deno.readTextFileSync(fresh.path("deno.json"))),
    { "markdown-linkify": { rules: [], math: true, emoji: true } },
  );
});

Deno.test("release 2: the preview's options, flags and routes", async () => {
  using folder = tempFolder({ ...FILES, "other/o.txt": "o" });
  await using configured = await startPreview({
    dir: folder.path("docs"),
    port: 0,
  });
  async function get(base: string, path: string, init?: RequestInit) {
    const response = await fetch(new URL(path, base), init);
    assertEquals(response.status, 200, path);
    return await response.text();
  }
  const { url } = configured;
  assert(url.endsWith("/docs/"));
  assertEquals(linksOf(mainOf(await get(url, "/")))[1], [
    "setup",
    "guide/setup.md",
  ]);
  for (const path of ["guide/setup.html", "guide/setup/", "guide/start"]) {
    assertStringIncludes(await get(url, path), '<h2 id="use">');
  }
  const asReader = { headers: { accept: "text/html" } };
  assertStringIncludes(await get(url, "a.ts", asReader), 'id="L1"');
  assertEquals(await get(url, "a.ts?raw", asReader), "let a;");
  assertEquals(await get(url, "/logo.svg"), "<svg/>");
  assertStringIncludes(mainOf(await get(url, "?list")), "bad.md");
  assertStringIncludes(await get(url, "__preview/mermaid.js"), "mermaid");

  await using flagged = await spawnPreview(Deno.execPath(), [
    ...cliArguments("-RN"),
    ...["serve", "docs", "--port=0", "--base", "/b/", "--static", "other"],
  ], folder.root);
  assert(flagged.url.endsWith("/b/"));
  assertEquals(await get(flagged.url, "/o.txt"), "o");
  await using given = await startPreview({
    dir: folder.path("docs"),
    port: 0,
    base: "c",
    static: folder.path("other"),
  });
  assertEquals(await get(given.url, "/o.txt"), "o");
  assertStringIncludes(await get(given.url, "/c/guide/setup"), "Use");
});
