import {
  assert,
  assertEquals,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { Buffer } from "node:buffer";
import { configOf, TICKET } from "../support/folder.ts";
import { linksOf, mainOf, textOf } from "../support/html.ts";
import { previewOf } from "../support/site.ts";

Deno.test("a page is at its name, with or without the extension", async () => {
  await using site = await previewOf({
    "docs/a/b.md": "OPS-1",
    "docs/c.markdown": "c",
  });
  for (const path of ["/a/b.md", "/a/b"]) {
    assertEquals(
      mainOf((await site.get(path)).text),
      '<p><a href="https://a.example/1" data-rule="0">OPS-1</a></p>\n',
    );
  }
  assertEquals(mainOf((await site.get("/c")).text), "<p>c</p>\n");
  assertEquals((await site.get("/c", { method: "PUT" })).status, 405);
});

Deno.test("a folder shows its README, its index or a listing", async () => {
  await using site = await previewOf({
    "docs/a/ReadMe.MD": "readme",
    "docs/a/index.md": "not this",
    "docs/b/index.md": "index",
    "docs/c/10.md": "",
    "docs/c/2 <i>.txt": "",
    "docs/c/.env": "",
  });
  assertEquals(textOf(mainOf((await site.get("/a/")).text)), "readme");
  assertEquals(textOf(mainOf((await site.get("/b/")).text)), "index");
  assertEquals(linksOf(mainOf((await site.get("/c/")).text)), [
    ["2 <i>.txt", "/c/2%20%3Ci%3E.txt"],
    ["10.md", "/c/10.md"],
  ]);
  assertEquals((await site.get("//a")).headers.get("location"), "/a/");
});

Deno.test("the tree links to pages with any name", async () => {
  const names = ["a b", "c#", "100%", "%41", "why?", "café", "日本語", '<b>"&'];
  await using site = await previewOf(
    Object.fromEntries(names.map((name) => [`docs/${name}.md`, `\`${name}\``])),
  );
  const tree = /pv-tree">(.*?)<\/nav>/s.exec((await site.get("/")).text)![1]!;
  assertEquals(linksOf(tree).length, names.length);
  for (const [label, url] of linksOf(tree)) {
    assertEquals(`${textOf(mainOf((await site.get(url!)).text))}.md`, label);
  }
  assertEquals((await site.get("/cafe%CC%81.md")).status, 200);
});

Deno.test("pages and the configuration are read in any encoding", async () => {
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  const encodings = [
    (text: string) => Buffer.from(text),
    (text: string) => Buffer.from(`\ufeff${text}`),
    (text: string) => utf16(`\ufeff${text}`),
    (text: string) => utf16(`\ufeff${text}`).swap16(),
    (text: string) => utf16(text),
    (text: string) => utf16(text).swap16(),
    (text: string) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
  ];
  const config =
    '// c\r\n{ "markdown-linkify.rules": [{ "prefix": "é€/", "url": "/x", },], }';
  for (const encode of encodings) {
    await using site = await previewOf({
      "deno.json": encode(config),
      "docs/a.md": encode("# T\r\n\r\né€/1\r\n"),
    });
    const main = mainOf((await site.get("/a")).text);
    assertMatch(main, /^<h1/);
    assertEquals(linksOf(main), [["é€/1", "/x"]]);
  }
});

Deno.test("other files are served as they are, in ranges too", async () => {
  await using site = await previewOf({ "docs/a.txt": "0123456789" });
  const whole = await site.get("/a.txt");
  assertEquals(whole.text, "0123456789");
  assertMatch(whole.headers.get("content-type")!, /^text\/plain/);
  const part = await site.get("/a.txt", { headers: { range: "bytes=2-4" } });
  assertEquals([part.status, part.text], [206, "234"]);
  const headers = { "if-none-match": whole.headers.get("etag")! };
  assertEquals((await site.get("/a.txt", { headers })).status, 304);
});

Deno.test("a site generator's links lead to the page", async () => {
  await using site = await previewOf({
    "docs/a b/c.md": "x",
    "docs/d.md": "x",
    "docs/d.html": "own",
  });
  for (const path of ["/a%20b/c/", "/a%20b/c.html"]) {
    const { headers } = await site.get(path);
    assertEquals(headers.get("location"), "/a%20b/c.md");
  }
  assertEquals((await site.get("/d.html")).text, "own");
  assertEquals((await site.get("/e.html")).status, 404);
});

Deno.test("front matter's title heads a page that has no other", async () => {
  await using site = await previewOf({
    "docs/a.md": "---\ntitle: A <b>\n---\ntext",
    "docs/b.md": "---\ntitle: B\n---\n# Own",
  });
  const { text } = await site.get("/a");
  assertStringIncludes(text, "<h1>A &lt;b&gt;</h1>");
  assertEquals(mainOf(text), "<p>text</p>\n");
  assertNotMatch((await site.get("/b")).text, /<h1>B/);
});

Deno.test("a missing page suggests near ones", async () => {
  await using site = await previewOf({
    "docs/guide/setup.md": "a",
    "docs/other.md": "b",
  });
  const { status, text } = await site.get("/setpu");
  assertEquals(status, 404);
  assertEquals(linksOf(mainOf(text)).map(([, url]) => url), [
    "/guide/setup.md",
    "/",
  ]);
});

Deno.test("a page over 16 MiB is refused", async () => {
  await using site = await previewOf({
    "docs/a.md": new Uint8Array(2 ** 24 + 1),
  });
  const { status, text } = await site.get("/a.md");
  assertEquals(status, 413);
  assertStringIncludes(text, "over 16 MiB");
});

Deno.test("a page carries only a part of a large tree", async () => {
  await using site = await previewOf(Object.fromEntries(
    Array.from(
      { length: 900 },
      (_, at) => [`docs/${at % 2 ? "a" : "b"}/${at}.md`, "x"],
    ),
  ));
  await site.watcher.ready();
  const { text } = await site.get("/a/801.md");
  assertStringIncludes(text, 'href="/a/801.md" aria-current');
  assert(linksOf(text).length < 220);
  const body = JSON.stringify({ filter: "b 898" });
  const found = await site.get("/__preview/tree", { method: "POST", body });
  assertEquals(linksOf(found.text), [["898.md b", "/b/898.md"]]);
});

Deno.test("a broken configuration shows its place, and the last good one stays", async () => {
  await using site = await previewOf({ "docs/a.md": "OPS-1" });
  const broken = [
    [
      '{\n  "markdown-linkify": {\n    "rules": ]\n}}',
      "deno.json:3:14: Cannot parse",
    ],
    ['{\n"markdown-linkify": {\n  "html": 1 }}', "deno.json:3:3: Cannot use"],
    ["{", "deno.json:1:2"],
  ];
  for (const [config, banner] of broken) {
    site.folder.write("deno.json", config!);
    const { text } = await site.get("/a");
    assertStringIncludes(text, `<p>../${banner}`);
    assertEquals(linksOf(mainOf(text)).length, 1);
  }
  site.folder.write("deno.json", configOf({ prefix: "x", tial: "" }, TICKET));
  const { text } = await site.get("/a");
  assertMatch(text, /deno\.json:6:9: Cannot add rules\[0\]/);
  assertNotMatch(text, /last good/);
  assertEquals(linksOf(mainOf(text)).length, 1);
});

Deno.test("a runaway rule is stopped and named, and the server goes on", async () => {
  await using site = await previewOf({
    "deno.json": configOf(TICKET, {
      name: "Greedy",
      prefix: "x:",
      tail: "(a+)+b",
    }),
    "docs/slow.md": `Start x:${"a".repeat(60)}`,
    "docs/fine.md": "OPS-1",
  });
  const { text } = await site.get("/slow");
  assertStringIncludes(text, "rules[1] (&quot;Greedy&quot;) was running");
  assertStringIncludes(mainOf(text), "Start");
  assertEquals(linksOf(mainOf((await site.get("/fine")).text)).length, 1);
});
