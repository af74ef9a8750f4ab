/** Titles, their order, and a page's neighbours. */

import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import type { SitePage } from "../../src/site/mod.ts";
import { testNeeding } from "../support/capabilities.ts";
import { configWith, type Files } from "../support/folder.ts";
import { linksOf, mainOf, textOf } from "../support/html.ts";
import {
  navigationOf,
  previewOf,
  replacing,
  siteOf,
  watchReads,
} from "../support/site.ts";

const withKeys = (keys: string) => `---\n${keys}\n---\nx`;
const titleOf = (html: string) => textOf(/<title>.*<\/title>/.exec(html)![0]);
const pagerOf = (html: string) =>
  linksOf(/<footer.*<\/footer>/s.exec(html)![0]);

async function pageAt(files: Files, path: string) {
  let page!: SitePage;
  using site = siteOf(files, { layout: (given) => (page = given, "") });
  await site.get(path);
  return page;
}

Deno.test("a page has one title: in its head, the navigation, pages(), a search and the preview", async () => {
  const titles = {
    "# Tool [![CI][b]][u]\n\n[b]: b.png\n[u]: https://a.example": "Tool",
    '<h1 align="center">\n  <img src="a.png"> Raw &amp; plain\n</h1>':
      "Raw & plain",
    "~~~\n# Code\n~~~\n\n# After :tada:": "After :tada:",
    '+++\ntitle = "From TOML"\n+++': "From TOML",
    "No heading": "My page",
  };
  for (const [text, title] of Object.entries(titles)) {
    const files = {
      "deno.json": configWith({ emoji: false }),
      "docs/my-page.md": text,
    };
    using site = siteOf(files);
    await using preview = await previewOf(files);
    const html = (await site.get("/my-page")).text;
    assertEquals([
      titleOf(html),
      navigationOf(html)[0]![0],
      (await site.pages())[0]!.title,
      linksOf(mainOf((await site.get("/?q=my-page")).text))[0]![0],
      titleOf((await preview.get("/my-page")).text),
    ], [`${title} | Docs`, title, title, title, `${title} | Docs`]);
  }
});

Deno.test("among many folders, each is still called and placed as its page says", async () => {
  const names = ["readme.md", "Index.md", "README.markdown", "index.mdx"];
  const files = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [
    `docs/f${at}/${names[at % 4]}`,
    `---\norder: ${-at}\n---\n# Page ${at}`,
  ]));
  const { navigation } = await pageAt(files, "/");
  assertEquals(
    navigation.map(({ title }) => title),
    Array.from({ length: 30 }, (_, at) => `Page ${29 - at}`),
  );
});

testNeeding(
  "symbolic links",
  "a folder that holds only a linked page is in the navigation",
  async () => {
    using site = siteOf({
      "docs/a.md": "# A",
      "docs/b/.keep": "x",
      "docs/c/d.md": "# D",
    });
    Deno.symlinkSync("../a.md", site.folder.path("docs/b/link.md"), {
      type: "file",
    });
    const { text } = await site.get("/b/link");
    assertEquals(navigationOf(text), [["A", "/a"], ["A", "/b/link"], [
      "D",
      "/c/d",
    ]]);
    assertEquals(pagerOf(text), [["Previous A", "/a"], ["Next D", "/c/d"]]);
  },
);

const ORDERED = {
  "deno.json": configWith({
    site: { title: "<u>Acme", order: ["zoo.md", "./guide/", "guide/install"] },
  }),
  "docs/about.md": "x",
  "docs/bad.md": withKeys("order: first"),
  "docs/10-ten.md": "x",
  "docs/2-two/a.md": "x",
  "docs/api/index.md": withKeys("weight: 2\nsidebar_label: <u>Reference"),
  "docs/api/b.md": "x",
  "docs/faq.md": withKeys("sidebar_position: 3"),
  "docs/first.md": withKeys("sidebar:\n  order: -1\n  label: Start"),
  "docs/news.md": "+++\nnav_order = 2.5\n+++",
  "docs/guide/basics.md": withKeys("order: 1"),
  "docs/guide/draft.md": withKeys("order: 0\ndraft: true"),
  "docs/guide/install.md": "x",
  "docs/other/c.md": "x",
  "docs/README.md": withKeys("order: 99"),
  "docs/zoo.md": "x",
};
const ORDER = [
  "/",
  "/zoo",
  "/guide/install",
  "/guide/basics",
  "/first",
  "/api/",
  "/api/b",
  "/news",
  "/faq",
  "/2-two/a",
  "/10-ten",
  "/about",
  "/bad",
  "/other/c",
];

Deno.test("the order is a folder's page, site.order, front matter, numbers, then names", async () => {
  using site = siteOf(ORDERED);
  await using preview = await previewOf(ORDERED);
  const { text } = await site.get("/");
  assertEquals(navigationOf(text).map(([, url]) => url), ORDER);
  assertEquals(navigationOf(text).slice(4, 6).map(([name]) => name), [
    "Start",
    "<u>Reference",
  ]);
  for (const { get } of [site, preview]) {
    for (const [at, url] of ORDER.entries()) {
      const page = (await get(url)).text;
      assertEquals(
        pagerOf(page).map(([, url]) => url),
        [ORDER[at - 1], ORDER[at + 1]].filter(Boolean),
        url,
      );
      assertMatch(page, /href="\/">&lt;u&gt;Acme<\/a>/);
      assertNotMatch(page, /<u>/);
    }
  }
  const { previous, next, site: { title } } = await pageAt(ORDERED, "/zoo");
  assertEquals([previous, next, title], [
    { title: "Docs", url: "/" },
    { title: "Install", url: "/guide/install" },
    "<u>Acme",
  ]);
});

Deno.test("a folder with no page lists its pages by title, and ?list its files", async () => {
  using site = siteOf({
    ...ORDERED,
    "docs/guide/p.png": "x",
    "docs/pictures/q.png": "x",
  });
  const names = async (path: string) =>
    linksOf(mainOf((await site.get(path)).text)).map(([name]) => name);
  assertEquals(await names("/guide/"), ["Install", "Basics"]);
  assertEquals(await names("/guide/?list"), [
    "basics.md",
    "install.md",
    "p.png",
  ]);
  assertEquals(await names("/pictures/"), ["q.png"]);
});

Deno.test("the direction follows the language, unless the page says another", async () => {
  const cases = [
    [undefined, "a: b", "en ltr"],
    ["ar", "a: b", "ar rtl"],
    ["ar", "lang: de", "de ltr"],
    [undefined, "lang: he-IL", "he-IL rtl"],
    [undefined, "lang: az-Arab", "az-Arab rtl"],
    ["fa", "dir: ltr", "fa ltr"],
    [undefined, 'dir: RTL\nlang: "<u>"', "en rtl"],
  ];
  for (const [siteLang, keys, wanted] of cases) {
    const { lang, dir } = await pageAt({
      "deno.json": configWith({ site: { lang: siteLang } }),
      "docs/a.md": withKeys(keys!),
    }, "/a");
    assertEquals(`${lang} ${dir}`, wanted);
  }
});

Deno.test("the first page of a large site reads and lists only what is near it", async () => {
  for (const perFolder of [20, 1000]) {
    using site = siteOf(Object.fromEntries(
      Array.from(
        { length: 1000 },
        (_, at) => [`docs/f${Math.floor(at / perFolder)}/${at}.md`, "x"],
      ),
    ));
    const listed = new Set<string>();
    using _lists = replacing(
      "readDirSync",
      (real) => (path) => (listed.add(String(path)), real(path)),
    );
    using reads = watchReads();
    assertEquals((await site.get("/f0/5")).status, 200);
    // A folder with no page of its own is listed, to see that it holds more than drafts.
    assert(
      listed.size <= 1 + 1000 / perFolder && new Set(reads.names).size <= 102,
      `${listed.size} ${reads.names.length}`,
    );
  }
});
