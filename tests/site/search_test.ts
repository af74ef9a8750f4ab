import {
  assertEquals,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { configOf, sleep, TICKET } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import { previewOf, siteOf, watchReads } from "../support/site.ts";

const FILES = {
  "deno.json": configOf({ ...TICKET, text: "ticket" }),
  "docs/a.md": `# Alpha\n\n## Set up\n\n${
    "filler ".repeat(50)
  }See OPS-41, at the Café\nZürich. ${"more ".repeat(90)}`,
  "docs/b.md":
    "# Beta\n\nOPS-410 and DEVOPS-41 <span title=hidden>shown</span> <!-- remark -->\n\n## 設定\n\n設定ファイルを保存してください。",
  "docs/c.md": "# Cafe\u0301 \\<u>\n\n~~~\nconst snake_case = '<u>';\n~~~",
};

Deno.test("search finds words as a reader types them, in the site and the preview", async () => {
  using site = siteOf(FILES);
  await using preview = await previewOf(FILES);
  const cases = {
    "ops-41": ["/a#set-up"],
    "OPS-410.": ["/b#beta"],
    "CAFÉ": ["/c#cafe%CC%81-u", "/a#set-up"],
    "zurich cafe": ["/a#set-up"],
    "ファイル": ["/b#%E8%A8%AD%E5%AE%9A"],
    "case": ["/c#cafe%CC%81-u"],
    "show": ["/b#beta"],
    "hidden": [],
    "remark": [],
    "ller": [],
    "ticket": [],
    "(": [],
    "": [],
  };
  for (const { get } of [site, preview]) {
    for (const [query, urls] of Object.entries(cases)) {
      const { status, text } = await get(`/?q=${encodeURIComponent(query)}`);
      assertEquals([status, linksOf(mainOf(text)).map(([, url]) => url)], [
        200,
        urls,
      ], query);
    }
  }
});

Deno.test("a result shows the words around its match, and all stays text", async () => {
  using site = siteOf(FILES);
  const { text } = await site.get("/?q=zurich");
  assertStringIncludes(text, "Alpha › Set up</a><p>… filler");
  assertStringIncludes(text, "at the Café <mark>Zürich</mark>. more");
  for (const query of ["<u>", '"><u>', "</title><u>"]) {
    assertNotMatch(
      (await site.get(`/?q=${encodeURIComponent(query)}`)).text,
      /<u>/,
    );
  }
  assertEquals((await site.get(`/?q=${"a".repeat(50_000)}`)).status, 400);
});

Deno.test("many results come twenty at a time", async () => {
  using site = siteOf(
    Object.fromEntries(
      Array.from({ length: 25 }, (_, at) => [`docs/${at}.md`, "word"]),
    ),
  );
  const first = linksOf(mainOf((await site.get("/?q=word")).text));
  assertEquals(first.length, 21);
  const second = linksOf(mainOf((await site.get(`/${first.at(-1)![1]}`)).text));
  assertEquals(second.slice(5), [["← Previous results", "?q=word&page=1"]]);
});

async function urlsFor(site: ReturnType<typeof siteOf>, query: string) {
  const { text } = await site.get(`/?q=${encodeURIComponent(query)}`);
  return linksOf(mainOf(text)).map(([, url]) => url);
}

Deno.test("a title that is the query comes first, and such a heading before a mere mention", async () => {
  using site = siteOf({
    "docs/a.md": `# Notes\n\n${"the cache ".repeat(40)}`,
    "docs/b.md":
      "# Options\n\n## Other\n\ncache\n\n<h2>Cache</h2>\n\nOn or off.",
    "docs/c.md": "# Cache tuning\n\ncache cache",
    "docs/d.md": "# Cached builds",
    "docs/e.md": "# Cache",
  });
  const urls = await urlsFor(site, "cache");
  assertEquals([urls.slice(0, 2), urls.length], [["/e", "/b#cache"], 5]);
});

const SPELT_OTHERWISE = {
  "docs/uart.md": "# Serial ports",
  "docs/read.md": "Call `Deno.readTextFile()` on the HTTPServer.",
  "docs/ar.md": "هذه مُقَدِّمَة قصيرة عن الإعدادات",
  "docs/he.md": "שָׁלוֹם",
};

for (
  const [what, query, url, marked] of [
    ["a file's name", "uart", "/uart", ""],
    ["a file's name with its ending", "uart.md", "/uart", ""],
    [
      "the end of a name in camelCase",
      "TextFile",
      "/read",
      "read<mark>TextFile</mark>()",
    ],
    ["a word after capitals", "server", "/read", "HTTP<mark>Server</mark>"],
    [
      "Arabic without its marks",
      "مقدمة",
      "/ar",
      "هذه <mark>مُقَدِّمَة</mark> قصيرة",
    ],
    ["Arabic by a query with marks", "قَصِيرَة", "/ar", "<mark>قصيرة</mark>"],
    ["Arabic without its article", "اعدادات", "/ar", ""],
    ["Hebrew without its marks", "שלום", "/he", "<mark>שָׁלוֹם</mark>"],
  ]
) {
  Deno.test(`it finds ${what}`, async () => {
    using site = siteOf(SPELT_OTHERWISE);
    assertEquals(await urlsFor(site, query!), [url], query);
    const { text } = await site.get(`/?q=${query}`);
    assertStringIncludes(text, marked!);
    assertNotMatch(text, /Also searched/);
  });
}

Deno.test("a misspelt word is tried as its neighbours, but never one with a digit or from a draft", async () => {
  using site = siteOf({
    "docs/a.md": "The configuration has a flag --watch, for OPS-41 and sha256.",
    "docs/b.md": "The configuration, again.",
    "docs/c.md": "A configuraton.",
    "docs/d.md": "---\ndraft: true\n---\ntakeover",
  });
  const cases = {
    "confgiuration flag": ["/a"],
    "cnfigration": ["/a", "/b"],
    "configuraton": ["/c", "/a", "/b"],
    "--wach": ["/a"],
    "OPS-42": [],
    "OS-41": [],
    "sha255": [],
    "takover": [],
  };
  for (const [query, urls] of Object.entries(cases)) {
    assertEquals((await urlsFor(site, query)).sort(), urls.sort(), query);
  }
  const { text } = await site.get("/?q=cnfigration");
  assertStringIncludes(text, "Also searched for “configuration”.");
  assertStringIncludes(text, "<mark>configuration</mark>");
  assertNotMatch((await site.get("/?q=takover")).text, /takeover/);
});

Deno.test("the index is made once, and then only a changed page is read again", async () => {
  const names = Array.from(
    { length: 30 },
    (_, at) => `docs/far/f${at}/${at}.md`,
  );
  using site = siteOf(Object.fromEntries(names.map((name) => [name, "old"])));
  await sleep(100);
  await Promise.all([urlsFor(site, "zebra"), urlsFor(site, "quagga")]);
  using reads = watchReads();
  site.folder.write(names[7]!, "zebra");
  site.folder.write("docs/far/f8/new.md", "zebra");
  await sleep(1000);
  assertEquals((await urlsFor(site, "zebra")).sort(), [
    "/far/f7/7",
    "/far/f8/new",
  ]);
  assertEquals(
    [...new Set(reads.names.filter((name) => name.endsWith(".md")))].sort(),
    ["7.md", "new.md"],
  );

  // So many go that the index closes its gaps.
  for (const name of names.slice(8)) site.folder.remove(name);
  site.folder.write(names[7]!, "---\ndraft: true\n---\nzebra");
  await sleep(1000);
  assertEquals(await urlsFor(site, "zebra"), ["/far/f8/new"]);
  assertEquals((await urlsFor(site, "old")).length, 7);
});

Deno.test("a page named for one word may lack a common other, but never a rare one", async () => {
  using site = siteOf({
    ...Object.fromEntries(
      [1, 2, 3, 4].map((at) => [`docs/${at}.md`, "A guide."]),
    ),
    "docs/a.md": "# Export\n\nSet the `logo` in `theme`.",
    "docs/b.md": "You may export it. Use `theme.logo`.",
    "docs/c.md": "A zebra.",
  });
  assertEquals(await urlsFor(site, "export guide"), ["/a#export"]);
  assertStringIncludes(
    (await site.get("/?q=export+guide")).text,
    "Without “guide”",
  );
  assertEquals(await urlsFor(site, "export zebra"), []);
  assertEquals(await urlsFor(site, "theme.logo"), ["/b", "/a#export"]);
});

Deno.test("a page that has a name as it was typed comes first, and opens where the name is", async () => {
  using site = siteOf({
    "docs/words.md": `# Max size\n\n## Split size\n\n${
      "max split size mb. ".repeat(20)
    }`,
    "docs/name.md":
      "# Memory\n\n## Max split size mb\n\nA size.\n\n## Flags\n\nSet `max_split_size_mb:128`.",
  });
  const { text } = await site.get("/?q=max_split_size_mb");
  assertEquals(linksOf(mainOf(text)).map(([, url]) => url), [
    "/name#flags",
    "/words#split-size",
  ]);
});

Deno.test("a page is found by its path or its address", async () => {
  using site = siteOf({
    "docs/a.md": "# Guide CLI\n\nSee `guide/cli.md` and `guide/why`.",
    "docs/guide/cli.md": "# Commands\n\n## Guide\n\nText",
    "docs/guide/why/index.md": "# Reasons",
  });
  for (
    const [query, url] of Object.entries({
      "guide/cli.md": "/guide/cli",
      "/guide/cli": "/guide/cli",
      "docs/guide/cli.md": "/guide/cli",
      "guide/why": "/guide/why/",
    })
  ) {
    const { text } = await site.get(`/?q=${query}`);
    assertEquals(linksOf(mainOf(text))[0]?.[1], url, query);
  }
});
