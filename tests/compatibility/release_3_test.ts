/**
 * A user's program against commit a92e31f, with the results that it gives
 * there. Add to it, but change a result only if that was wrong, and say so in
 * the commit. It imports only the entries, so that it runs on any release.
 */

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { parse } from "jsonc-parser";
import { pathToFileURL } from "node:url";
import { startPreview } from "../../serve.ts";
import { createRenderer } from "../../src/render/mod.ts";
import {
  createSite,
  type NavigationItem,
  type Site,
  type SiteOptions,
  type SitePage,
} from "../../src/site/mod.ts";
import { spawnCli as cli } from "../support/command.ts";
import { tempFolder } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";

const CONFIG = Deno.readTextFileSync(
  new URL("../fixtures/configuration_3.jsonc", import.meta.url),
);
const FILES = {
  "deno.jsonc": CONFIG,
  "static/logo.svg": "<svg/>",
  "content/README.md": "# Home\n\nOPS-1 [[setup]] [api](api/none.md)",
  "content/guide/setup.md":
    "---\ntitle: Set up\nlang: de\n---\n## Use\n\nzebra [a](none.md) [b][c]\n\n::: tip",
  "content/guide/use.md": "# Use it",
  "content/plan.md": "---\ndraft: true\n---\n# Plan",
  "content/a.txt": "text",
};

async function get(site: Pick<Site, "fetch">, path: string, init = {}) {
  const response = await site.fetch(new Request(`http://a${path}`, init));
  const { status, headers } = response;
  return { status, headers, text: await response.text() };
}

Deno.test("release 3: the site's addresses and pages", async () => {
  using folder = tempFolder(FILES);
  const site: Site = createSite({ dir: pathToFileURL(folder.path("content")) });
  const home = await get(site, "/docs/");
  assertEquals(linksOf(mainOf(home.text)).slice(0, 2), [
    ["OPS-1", "https://ops.example/1"],
    ["setup", "guide/setup.md"],
  ]);
  const statuses = {
    "/docs/guide/setup": 200,
    "/docs/guide/setup.md": 200,
    "/docs/guide/": 200,
    "/docs/a.txt": 200,
    "/docs/__site/style.css": 200,
    "/docs/__site/script.js": 200,
    "/docs/__site/mermaid.js": 200,
    "/": 302,
    "/docs": 302,
    "/docs/guide/setup/": 302,
    "/docs/plan": 404,
    "/logo.svg": 404,
  };
  for (const [path, status] of Object.entries(statuses)) {
    assertEquals((await get(site, path)).status, status, path);
  }
  const headers = { "if-none-match": home.headers.get("etag")! };
  assertEquals((await get(site, "/docs/", { headers })).status, 304);
  assertEquals((await get(site, "/docs/", { method: "PUT" })).status, 405);
  assertEquals(linksOf(mainOf((await get(site, "/docs/?q=zebra")).text)), [
    ["Set up › Use", "/docs/guide/setup#use"],
  ]);
  assertEquals(linksOf(mainOf((await get(site, "/docs/guide/?list")).text)), [
    ["setup.md", "/docs/guide/setup.md"],
    ["use.md", "/docs/guide/use.md"],
  ]);
  assertEquals(await site.pages(), [
    { path: "README.md", url: "/docs/", title: "Home", frontMatter: {} },
    {
      path: "guide/setup.md",
      url: "/docs/guide/setup",
      title: "Set up",
      frontMatter: { title: "Set up", lang: "de" },
    },
    {
      path: "guide/use.md",
      url: "/docs/guide/use",
      title: "Use it",
      frontMatter: {},
    },
  ]);
});

Deno.test("release 3: the site's options, its middleware and a layout", async () => {
  using folder = tempFolder(FILES);
  const errors: Error[] = [];
  let page!: SitePage;
  const options: SiteOptions<{ user: string }> = {
    dir: folder.path("content"),
    base: "/d/",
    config: { rules: [{ prefix: "zeb", url: "/z" }] },
    plugins: [(md) => md.set({ breaks: true })],
    drafts: true,
    onError: (error) => errors.push(error),
    layout: (given, { user }) => `${user} ${(page = given).html}`,
  };
  const { middleware } = createSite(options);
  const text = async (path: string) =>
    await (await middleware({
      req: new Request(`http://a${path}`),
      next: () => new Response("app"),
      user: "kim",
    })).text();
  assertEquals([await text("/"), await text("/d/none")], ["app", "app"]);
  assertEquals(await text("/d/plan"), 'kim <h1 id="plan">Plan</h1>\n');
  assertStringIncludes(await text("/d/guide/setup"), '<a href="/z">zebra</a>');
  const { title, lead, lang, path, url, status, query, site, headings } = page;
  assertEquals({ title, lead, lang, path, url, status, query, headings }, {
    title: "Set up",
    lead: "Set up",
    lang: "de",
    path: "guide/setup.md",
    url: "/d/guide/setup",
    status: 200,
    query: undefined,
    headings: [{ level: 2, text: "Use", id: "use" }],
  });
  assertEquals(site, { title: "Home", url: "/d/" });
  const flat = (item: NavigationItem): unknown[] => [
    [item.title, item.url, item.isCurrent, item.isFolder],
    ...item.items?.flatMap(flat) ?? [],
  ];
  assertEquals(page.navigation.flatMap(flat), [
    ["Home", "/d/", false, false],
    ["Plan", "/d/plan", false, false],
    ["Guide", "/d/guide/", false, true],
    ["Set up", "/d/guide/setup", true, false],
    ["Use it", "/d/guide/use", false, false],
  ]);
  assertMatch(page.head, /^<title>Set up<\/title><link .*<script /);
  assertStringIncludes(await text(page.assets.style), ".markdown-body");
  assertStringIncludes(await text(page.assets.script), "mermaid");
  assertEquals(errors, []);
});

Deno.test("release 3: safe HTML, check's codes and formats, and the preview's search", async () => {
  assertEquals(
    createRenderer(parse(CONFIG)).render('<b class="a">b</b> ![[c.png]]').html,
    '<p><b>b</b> <img src="c.png" alt="c.png"></p>\n',
  );
  using folder = tempFolder(FILES);
  const check = (format: string) =>
    cli("-R", folder.root, "check", "--strict", "--format", format);
  const { code, out } = await check("json");
  assertEquals(
    [code, JSON.parse(out).map((problem: { code: string }) => problem.code)],
    [1, ["dead-link", "undefined-reference"]],
  );
  assertMatch(
    (await check("github")).out,
    /^::warning file=content\/guide\/setup\.md,line=7,col=7,title=dead-link::.*dead link "none\.md"/,
  );
  await using preview = await startPreview({
    dir: folder.path("content"),
    port: 0,
  });
  const text = async (path: string) =>
    await (await fetch(preview.url + path)).text();
  assertStringIncludes(await text("?q=zebra"), "<mark>zebra</mark>");
  assertStringIncludes(await text("plan"), "Plan");
  assertEquals(
    JSON.parse(await text("__preview/problems?file=guide/setup.md")).length,
    2,
  );
});
