/**
 * A user's program against commit d3b0b93, with the results that it gives
 * there. Add to it, but change a result only if that was wrong, and say so in
 * the commit. It imports only the entries, so that it runs on any release.
 */

import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { parse } from "jsonc-parser";
import MarkdownIt from "markdown-it";
import plugin, {
  type BlockOptions,
  type BlockToken,
  container,
  type ContainerOptions,
  createLinkifier,
  div,
  type DivOptions,
  type Linkifier,
  type LinkifyOptions,
  linkifyRules,
  type LinkMatch,
  type MarkdownItHost,
  type Preset,
  type Rule,
  type RuleFunction,
  type RulesOptions,
} from "../../mod.ts";
import {
  type Preview,
  type PreviewOptions,
  startPreview,
} from "../../serve.ts";
import {
  type Config,
  createRenderer,
  type Heading,
  type Page,
  type Renderer,
} from "../../src/render/mod.ts";
import { run, SERVE, spawnPreview } from "../support/command.ts";
import { tempFolder, until } from "../support/folder.ts";
import { linksOf, mainOf, textOf } from "../support/html.ts";

const CONFIG = Deno.readTextFileSync(
  new URL("../fixtures/configuration_1.jsonc", import.meta.url),
);

const LINKS = [
  ["skype:echo", "skype:echo", "skype:echo"],
  ["pr:A/7", "A#7", "https://git.example/a/pull/7?from=pr%3AA%2F7"],
  ["aX1b", "X1", "/x/1"],
  ["((A b/c))", "A b/c", "/a-b-c/A%20B%2FC/A%20b/c"],
  ["#1", "#1", "https://hub.example/acme/site/issues/1"],
  ["gh-2", "gh-2", "https://hub.example/acme/site/issues/2"],
  ["@sam", "@sam", "https://hub.example/sam"],
  ["kim/app#3", "kim/app#3", "https://hub.example/kim/app/issues/3"],
  ["1a2b3c4d", "1a2b3c4", "https://hub.example/acme/site/commit/1a2b3c4d"],
  [
    "https://hub.example/acme/site/pull/4",
    "#4",
    "https://hub.example/acme/site/pull/4",
  ],
  ["!5", "!5", "https://lab.example/acme/lab/-/merge_requests/5"],
  ["OPS-6", "OPS-6", "https://jira.example/browse/OPS-6"],
  ["go/faq", "go/faq", "http://go/faq"],
  ["a.onion", "a.onion", "http://a.onion"],
  ["10.0.0.1", "10.0.0.1", "http://10.0.0.1"],
  ["git://a.com/b", "git://a.com/b", "git://a.com/b"],
  ["http://a.com/b---c", "http://a.com/b", "http://a.com/b"],
  ["PR:a/7 ops-6 ftp://host"],
];
const TEXT = LINKS.map(([typed]) => typed).join("\n\n");
const EXPECTED = LINKS.map(([, ...link]) => link).filter(({ length }) =>
  length
);

Deno.test("release 1: the plugins", () => {
  const url: RuleFunction<string | false> = (_match, { user }, env) =>
    user === "sam" && `${env.base}/${user}`;
  const rule: Rule = {
    prefix: "@",
    tail: /(?<user>\w+)/,
    url,
    text: (match) => `${match}!`,
    title: (_, groups) => groups[0]!,
  };
  const preset: Preset = { preset: "github", repository: "a/b" };
  const linkify: LinkifyOptions = { fuzzyLink: false };
  const errors: Error[] = [];
  const options: RulesOptions = {
    rules: [rule, preset, {}],
    linkify,
    onError: (error) => errors.push(error),
  };
  const shared: BlockOptions = {
    marker: "!",
    validate: (params, markup) => params.trim() === "x" && markup === "!!!",
    render: (tokens: BlockToken[], index) => `[${tokens[index]!.type}]`,
  };
  const titled: ContainerOptions = { title: "More", details: true };
  const picky: DivOptions = { allowAttribute: (name) => name === "style" };
  const md = new MarkdownIt().use(linkifyRules, options).use(
    container,
    "x",
    shared,
  )
    .use(container, "more", titled).use(container, "note").use(div, picky);
  const host: MarkdownItHost = md;
  plugin(host, [{ prefix: "go/" }]);

  assertEquals(
    md.renderInline("@sam @kim go/a http://a.com", { base: "/u" }),
    '<a href="/u/sam" title="sam">@sam!</a> <a href="https://github.com/kim">@kim</a> ' +
      '<a href="http://go/a">go/a</a> <a href="http://a.com">http://a.com</a>',
  );
  assertEquals(
    md.render(
      "!!! x\n!!!\n::: more *A*\n:::\n::: note B\n:::\n::: #c d style=e f=g\n:::",
    ),
    '[container_x_open][container_x_close]<details class="more">\n<summary><em>A</em></summary>\n</details>\n' +
      '<div class="note"></div>\n<div style="e" id="c" class="d"></div>\n',
  );
  assert(md.parseInline("@sam", {})[0]!.children![0]!.meta!.rule === rule);
  assertEquals(errors.map(({ name }) => name), ["TypeError"]);
  assertThrows(
    () => md.use(linkifyRules, [{ prefix: "a", tail: "(" }]),
    SyntaxError,
  );
});

Deno.test("release 1: plain text", () => {
  const linkifier: Linkifier = createLinkifier({
    rules: [{ prefix: "go/" }],
    linkify: true,
  });
  const matches: LinkMatch[] | null = linkifier.match("go/a b@c.org");
  assertEquals(matches, [
    {
      schema: "go/",
      index: 0,
      lastIndex: 4,
      raw: "go/a",
      text: "go/a",
      url: "http://go/a",
    },
    {
      schema: "mailto:",
      index: 5,
      lastIndex: 12,
      raw: "b@c.org",
      text: "b@c.org",
      url: "mailto:b@c.org",
    },
  ]);
  assertEquals([linkifier.test("go/a"), linkifier.match("a")], [true, null]);
});

Deno.test("release 1: the renderer and its configuration", () => {
  const renderer: Renderer = createRenderer(parse(CONFIG));
  assertEquals(linksOf(renderer.render(TEXT).html), EXPECTED);
  const headings: Heading[] = [{ level: 1, text: "H", id: "h" }];
  const pages: Page[] = [
    '---\ntitle: T\n---\n# H\n"<b>" $x$ :tada: pr:a/1',
    "::: aside\n:::\n::: caution\n:::\n::: spoiler\n:::\n::: important #a\n:::\n::: tip\n:::",
  ].map(renderer.render);
  assertEquals(pages, [{
    html:
      '<h1 id="h">H</h1>\n<p>“&lt;b&gt;” $x$ :tada: <a href="https://git.example/a/pull/1?from=pr%3Aa%2F1" ' +
      'title="pr: a/1 $" class="pr">a#1</a></p>\n',
    title: "T",
    headings,
    frontMatter: { title: "T" },
  }, {
    html:
      '<details class="aside">\n<summary>Aside</summary>\n</details>\n<div class="caution"></div>\n' +
      '<div class="spoiler"></div>\n<div id="a" class="important"></div>\n' +
      '<div class="tip">\n<p class="container-title">Tip</p>\n</div>\n',
    title: undefined,
    headings: [],
    frontMatter: {},
  }]);
  const bare: Config = { html: true, divs: false, linkify: false };
  assertEquals(
    createRenderer(bare).render("<b>www.a.com\n::: a").html,
    "<p><b>www.a.com\n::: a</p>\n",
  );
});

Deno.test("release 1: startPreview and its routes", async () => {
  using folder = tempFolder({
    "rules.jsonc": CONFIG,
    "d/README.md": TEXT,
    "d/a/b.md": "b",
    "d/a/c.markdown": "c",
    "d/a/d.txt": "0123",
  });
  const lines: string[] = [];
  const options: PreviewOptions = {
    dir: folder.path("d"),
    port: 0,
    host: "127.0.0.1",
    config: folder.path("rules.jsonc"),
    log: (line) => lines.push(line),
  };
  await using preview: Preview = await startPreview(options);
  async function get(path: string, init?: RequestInit) {
    const response = await fetch(preview.url + path, {
      redirect: "manual",
      ...init,
    });
    const { status, headers } = response;
    return { status, headers, text: await response.text() };
  }
  const post = async (route: string, body: string) =>
    linksOf((await get(`__preview/${route}`, { method: "POST", body })).text);

  assert(lines[0]!.endsWith(preview.url));
  assertEquals(linksOf(mainOf((await get("")).text)), EXPECTED);
  for (const path of ["a/b.md", "a/b", "a/c"]) {
    assertEquals(textOf(mainOf((await get(path)).text)), path[2]);
  }
  for (
    const [from, to] of [["a", "/a/"], ["a/b/", "/a/b.md"], [
      "a/b.html",
      "/a/b.md",
    ]]
  ) {
    assertEquals((await get(from!)).headers.get("location"), to);
  }
  assertEquals(linksOf(mainOf((await get("?list")).text)), [["a/", "/a/"], [
    "README.md",
    "/README.md",
  ]]);
  assertEquals((await get("a/d.txt")).text, "0123");
  assertEquals(
    (await get("a/d.txt", { headers: { range: "bytes=1-2" } })).text,
    "12",
  );
  assertEquals((await get("none")).status, 404);
  assertEquals((await get("a/b", { method: "PUT" })).status, 405);
  assertMatch(
    (await get("__preview/script.js")).headers.get("content-type")!,
    /javascript/,
  );
  assertEquals(await post("try", "go/a"), [["go/a", "http://go/a"]]);
  assertEquals(await post("tree", '{ "filter": "b.md" }'), [[
    "b.md a",
    "/a/b.md",
  ]]);

  const socket = new WebSocket(`${preview.url}__preview/socket`);
  const paths: string[] = [];
  socket.onmessage = ({ data }) => paths.push(...JSON.parse(data).paths ?? []);
  await until(
    () => (folder.write("d/a/b.md", "new"), paths.includes("a/b.md")),
  );
  const closed = new Promise((resolve) => socket.onclose = resolve);
  await preview.close();
  await closed;
});

Deno.test("release 1: the command line", async () => {
  // "check" is a folder here, whatever commands there may be.
  using folder = tempFolder({
    "deno.jsonc": CONFIG,
    "check/a.md": "go/a [dead](none.md)",
    "bad.json": "{",
  });
  const serve = (...args: string[]) =>
    run(Deno.execPath(), [...SERVE, ...args], folder.root);
  const report = await serve("--check", "check");
  assertEquals(report.code, 0);
  assertMatch(
    report.out,
    /1 {2}rules\[8\] \("go\/"\)\n2 examples run, 0 errors/,
  );
  assertEquals((await serve("--check", "--config", "bad.json")).code, 1);
  assertEquals((await serve("--unknown")).code, 1);
  assertMatch((await serve("--version")).out, /^\d+\.\d+\.\d+\S*\n$/);
  for (const flag of ["--help", "-h"]) {
    assertMatch((await serve(flag)).out, /--open/);
  }

  await using app = Deno.serve({
    hostname: "127.0.0.1",
    port: 0,
    onListen() {},
  }, () => new Response("app"));
  await using preview = await spawnPreview(Deno.execPath(), [
    ...SERVE,
    "check",
    "--port=0",
    "--host",
    "127.0.0.1",
    "--config",
    "deno.jsonc",
    // Without run permission, no browser starts, and the preview goes on.
    "--open",
    "--proxy",
    `http://127.0.0.1:${app.addr.port}`,
  ], folder.root);
  const text = async (path: string) =>
    await (await fetch(preview.url + path)).text();
  assertEquals(linksOf(mainOf(await text(""))), [["a.md", "/a.md"]]);
  assertEquals(await text("other"), "app");
});
