import {
  assert,
  assertEquals,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { configOf, tempFolder, TICKET, until } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import { previewOf } from "../support/site.ts";

const BROWSER = {
  headers: { accept: "text/html,*/*", "sec-fetch-dest": "document" },
};

function previewUnderBase() {
  return previewOf({
    "docs/a/b.md": "b",
    "pub/i.txt": "i",
    "pub/.env": "x",
    "pub/p.md": "# p",
  }, { base: "my docs", static: "pub" });
}

Deno.test("under a base, each address that a page uses lies there", async () => {
  await using site = await previewUnderBase();
  const { text } = await site.get("/my%20docs/a/b");
  const own = [...text.matchAll(/(?:href|src)="(\/[^"]*)"/g)].map(([, url]) =>
    url!
  );
  assert(
    own.length > 3 && own.every((url) => url.startsWith("/my%20docs/")),
    own.join(),
  );
  for (const url of own) assertEquals((await site.get(url)).status, 200, url);
});

Deno.test("the top and other spellings of an address lead to the base", async () => {
  await using site = await previewUnderBase();
  for (
    const [from, to] of [["/", "/"], ["/my%20docs", "/"], [
      "/my%20docs/a/b.html",
      "/a/b.md",
    ]]
  ) {
    assertEquals(
      (await site.get(from!)).headers.get("location"),
      `/my%20docs${to}`,
    );
  }
});

Deno.test("outside the base, only the static files are served", async () => {
  await using site = await previewUnderBase();
  assertEquals([
    (await site.get("/i.txt")).text,
    (await site.get("/p.md")).text,
  ], ["i", "# p"]);
  for (
    const url of ["/a/b", "/.env", "/__preview/script.js", "/my%20docsx/a/b"]
  ) assertEquals((await site.get(url)).status, 404, url);
});

Deno.test("beside an app, all outside the base is the app's", async () => {
  await using app = Deno.serve({
    hostname: "127.0.0.1",
    port: 0,
    onListen() {},
  }, () => new Response("app"));
  const upstream = new URL(`http://127.0.0.1:${app.addr.port}`);
  await using site = await previewOf({ "docs/main.js": "own" }, {
    base: "/docs/",
    upstream,
  });
  assertEquals(
    [(await site.get("/")).text, (await site.get("/main.js")).text],
    ["app", "app"],
  );
  assertEquals((await site.get("/docs/none")).status, 404);
});

Deno.test("the configuration can name the base and the static folder", async () => {
  const config = JSON.stringify({
    "markdown-linkify": { site: { base: "/d/", static: "static" } },
  });
  await using site = await previewOf({
    "deno.json": config,
    "docs/a.md": "a",
    "static/i.txt": "i",
    "other/j.txt": "j",
  });
  assertEquals([
    (await site.get("/d/a")).status,
    (await site.get("/i.txt")).text,
  ], [200, "i"]);
  using outside = tempFolder({ "i.txt": "SECRET" });
  site.folder.remove("static");
  Deno.symlinkSync(outside.root, site.folder.path("static"));
  assertEquals((await site.get("/i.txt")).status, 404);
  assertStringIncludes(
    (await site.get("/d/a")).text,
    "which is no folder under",
  );
});

Deno.test("with nothing said, the usual layouts are tried", async () => {
  await using site = await previewOf({
    "docs/a.md": "a",
    "docs/public/i.txt": "i",
    "docs/static/j.txt": "j",
  });
  assertEquals([
    (await site.get("/i.txt")).text,
    (await site.get("/j.txt")).text,
  ], ["i", "j"]);
  assertEquals((await site.get("/docs/a")).headers.get("location"), "/a");
  assertEquals((await site.get("/docs/b")).status, 404);
});

Deno.test("a link that leaves the folder is refused as that", async () => {
  await using site = await previewOf({
    "README.md": "x",
    "docs/README.md":
      '[a](../README.md) <a href="../b">b</a> [c](../docs/README.md#d)',
  });
  Deno.symlinkSync("..", site.folder.path("docs/up"));
  const urls = linksOf(mainOf((await site.get("/")).text)).map(([, url]) =>
    url!
  );
  assertEquals(urls.pop(), "/README.md#d");
  for (const url of [...urls, "/up/README.md", "/up/none.md"]) {
    assertStringIncludes(
      (await site.get(url, BROWSER)).text,
      "leads out of the served folder",
    );
  }
});

Deno.test("wiki names are looked up in the whole folder, as it is now", async () => {
  await using site = await previewOf({
    "deno.json": configOf({ preset: "wiki" }),
    "docs/a/b.md": "[[note]] ![[P.png]]",
    "docs/c/Note.md": "x",
    "docs/p.png": "x",
  });
  const urls = async () =>
    linksOf(mainOf((await site.get("/a/b")).text)).map(([, url]) => url).join();
  assertEquals(await urls(), "../c/Note.md,../p.png");
  site.folder.write("docs/a/note.md", "x");
  await until(async () => await urls() === "note.md,../p.png");
});

Deno.test("no page is blank", async () => {
  await using site = await previewOf({
    "docs/a.md": "---\ntags: [x, <y>]\nhero: { name: Z }\n---",
    "docs/b.md": "<h1>Own</h1>",
  });
  const { text } = await site.get("/a");
  assertStringIncludes(text, "<h1>A</h1>");
  assertStringIncludes(
    text,
    "<tr><th>tags</th><td>x, &lt;y&gt;</td></tr><tr><th>hero</th><td>{ name: Z }</td></tr>",
  );
  assertNotMatch((await site.get("/b")).text, /<h1>B</);
});

Deno.test("maths and emoji are on, and .mdx is a page without its module code", async () => {
  const source =
    'import A from "a"\nexport const b = {\n\n  c: 1,\n}\n\n$x$ :tada:\n\n    import d';
  await using site = await previewOf({
    "docs/a.mdx": source,
    "docs/b.md": "import it",
  });
  assertEquals(
    mainOf((await site.get("/a")).text),
    "<p><span data-math><math><mi>x</mi></math></span> 🎉</p>\n<p>import d</p>\n",
  );
  assertEquals(mainOf((await site.get("/b")).text), "<p>import it</p>\n");
});

Deno.test("a source file is a page for a reader, and bytes for all else", async () => {
  await using site = await previewOf({
    "docs/a.ts": "let a = '<b>';",
    "docs/b.bin": "\0\x03\x04abc",
    "docs/c.svg": "<svg/>",
  });
  const main = mainOf((await site.get("/a.ts", BROWSER)).text);
  assertMatch(main, /id="L1".*hljs-keyword">let.*&lt;b&gt;/);
  const inFrame = {
    headers: { ...BROWSER.headers, "sec-fetch-dest": "iframe" },
  };
  for (
    const [url, init] of [
      ["/a.ts", {}],
      ["/a.ts", inFrame],
      ["/a.ts?raw", BROWSER],
      ["/b.bin", BROWSER],
      ["/c.svg", BROWSER],
    ] as const
  ) {
    assertNotMatch((await site.get(url, init)).text, /<main/);
  }
});

Deno.test("guesses, warnings and refusals show on the page", async () => {
  await using site = await previewOf({
    "deno.json": configOf({ ...TICKET, url: "/%tail%" }),
    "docs/a.md": Uint8Array.of(0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2),
    "docs/b.md": "> ::: a\n> x\ny\n".repeat(8000),
  });
  const refused = await site.get("/b");
  assertEquals(refused.status, 413);
  assertStringIncludes(mainOf(refused.text), "exceed its budget");
  assertMatch(
    (await site.get("/a")).text,
    /\.\.\/deno\.json:7:9: warning: .*%TAIL%.*read as Windows-1251.*Привет/s,
  );
});

Deno.test("a misspelt key is named, though its file is not in force", async () => {
  await using site = await previewOf({
    "docs/deno.json": '{ "markdown-linkfy": {} }',
  });
  assertMatch(
    (await site.get("/")).text,
    />deno\.json:1:3: warning: .*did you mean/,
  );
});

Deno.test("behind a reverse proxy, the page's origin is the forwarded host", async () => {
  await using site = await previewOf({});
  const headers = {
    origin: "https://docs.example",
    "x-forwarded-host": "docs.example",
  };
  assertEquals(
    (await site.get("/__preview/try", { method: "POST", headers })).status,
    200,
  );
});

Deno.test("the links of site generators count in a site, and only there", async () => {
  const files = { "docs/a/Page.md": "---\nid: own\n---", "docs/b/c.md": "x" };
  await using site = await previewOf(files, { base: "/d/" });
  await using plain = await previewOf(files);
  for (
    const [from, to] of [["/a/own", "/a/Page.md"], ["/a/b/c.md", "/b/c.md"], [
      "/b/b/c",
      "/b/c.md",
    ]]
  ) {
    assertEquals(
      (await site.get(`/d${from}`)).headers.get("location"),
      `/d${to}`,
    );
    assertEquals((await plain.get(from!)).status, 404);
  }
});

Deno.test("a dead link is marked in a note and in front matter, and listed for a component", async () => {
  await using site = await previewOf({
    "docs/a.mdx":
      '---\nnext: ./one.md\n---\n!!! note\n\n    [x](two.md)\n\n<Card href="three.md" />',
  });
  const { text } = await site.get("/a", {
    headers: { "x-preview-update": "marks" },
  });
  const namesAfter = (lead: RegExp) =>
    [...text.matchAll(new RegExp(`${lead.source}dead link &quot;(.*?)&`, "g"))]
      .map(([, name]) => name);
  assertEquals(namesAfter(/data-problem="dead-link\n/), ["./one.md", "two.md"]);
  assertEquals(namesAfter(/Line \d: /), ["./one.md", "two.md", "three.md"]);
});
