/** In doubt, a page is not shown, and onError hears why. */

import {
  assert,
  assertEquals,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { configWith, sleep } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import {
  clientOf,
  navigationOf,
  replacing,
  siteOf,
  watchReads,
} from "../support/site.ts";

const pagesOf = (texts: string[]) =>
  Object.fromEntries(texts.map((text, at) => [`docs/p${at}.md`, text]));

Deno.test("a draft is hidden however it is typed", async () => {
  const drafts = [
    "---\nDraft: true\n---",
    "---\nDRAFT: Yes\n---",
    "---\ndraft:true\n---",
    "---\ntitle: a\ndraft:true\n---",
    "\n \n---\ndraft: true\n---",
    "\ufeff\r\n---\r\ndraft: true\r\n---\r\n",
    "---\ntitle: a: b\ndraft: yes\n---",
    "---\ntitle: [\n  'draft': \"true\" # soon\n---",
    "---\ndraft: true\ndraft: true\n---",
    "---\n{ draft: true }\n---",
    "---\ndraft: true",
    "----\ndraft: true\n----",
    "+++\ndraft = true\n+++",
    "+++\ntitle = a b\nDraft=true\n+++",
  ];
  const published = [
    "---\ndraft: false\n---",
    "---\ndraft: draft-ietf-yes\n---",
    "---\nreview:\n  draft: true\n---",
    "---\ntitle: a\n---\ndraft: true",
    "---\n\nA rule above.\n\ndraft: true is a key.",
    "+++\ndraft = false\n+++",
  ];
  using site = siteOf(
    pagesOf([...drafts, ...published].map((text) => `${text}\n\nword`)),
  );
  for (const [at, text] of [...drafts, ...published].entries()) {
    const wanted = at < drafts.length ? 404 : 200;
    assertEquals((await site.get(`/p${at}`)).status, wanted, text);
  }
  const { text } = await site.get("/?q=word");
  assertEquals(
    [
      linksOf(mainOf(text)).length,
      navigationOf(text).length,
      (await site.pages()).length,
    ],
    [published.length, published.length, published.length],
  );
});

Deno.test("a page that cannot be read is a 500, is in no list, and is tried again", async () => {
  using site = siteOf({
    "docs/README.md": "word [link](/plain)",
    "docs/draft.md": "---\ndraft: true\n---\n# SECRET word",
    "docs/plain.md": "# Plain word",
  });
  // Past the time in which a new file counts as changed at each look.
  await sleep(100);
  using reads = watchReads();
  const state = async () => ({
    statuses: [
      (await site.get("/draft")).status,
      (await site.get("/plain")).status,
    ],
    navigation: navigationOf((await site.get("/")).text).length,
    found: linksOf(mainOf((await site.get("/?q=word")).text)).length,
    listed: linksOf(mainOf((await site.get("/?list")).text)).length,
    pages: (await site.pages()).length,
  });
  reads.failing.add("draft.md").add("plain.md");
  assertEquals(await state(), {
    statuses: [500, 500],
    navigation: 1,
    found: 1,
    listed: 1,
    pages: 1,
  });
  assertMatch(site.errors.join(), /draft\.md: too many open files/);
  reads.failing.clear();
  assertEquals(await state(), {
    statuses: [404, 200],
    navigation: 2,
    found: 2,
    listed: 2,
    pages: 2,
  });
});

Deno.test("a configuration that cannot be read shows no page, since it may ask for safe HTML", async () => {
  using site = siteOf({
    "deno.json": configWith({ html: "safe" }),
    "docs/a.md": '<b class="x">b</b>',
  });
  using reads = watchReads();
  reads.failing.add("deno.json");
  assertEquals((await site.get("/a")).status, 500);
  reads.failing.clear();
  assertEquals(mainOf((await site.get("/a")).text), "<p><b>b</b></p>\n");
});

Deno.test("a folder that could not be listed is back at the next request", async () => {
  using site = siteOf({ "docs/a.md": "a", "docs/guide/b.md": "b" });
  await sleep(100);
  const names = async () =>
    navigationOf((await site.get("/a")).text).map(([name]) => name);
  {
    using _failing = replacing("readDirSync", (real) => (path) => {
      if (!String(path).endsWith("guide")) return real(path);
      throw new Error("Too many open files (os error 24)");
    });
    assertEquals(await names(), ["A"]);
  }
  assertEquals([await names(), site.errors.length], [["A", "B"], 1]);
});

Deno.test("pages under a bad configuration of their own are hidden, and the others are not", async () => {
  using site = siteOf({
    "docs/a.md": "word",
    "docs/team/deno.json": configWith({ htm: "safe" }),
    "docs/team/b.md": "SECRET word",
  });
  assertEquals((await site.get("/team/b")).status, 500);
  const { status, text } = await site.get("/?q=word");
  assertEquals([status, text.includes("SECRET")], [200, false]);
  assertMatch(site.errors.join(), /team.deno\.json.*did you mean "html"/);
});

Deno.test("a page that has become a draft since it was found is not shown", async () => {
  using site = siteOf({ "docs/a.md": "a" });
  await sleep(100);
  await site.get("/a");
  site.folder.write("docs/a.md", "---\ndraft: true\n---\nSECRET");
  assertNotMatch((await site.get("/a.md")).text, /SECRET/);
});

Deno.test("a tail whose repeats are bounded has a deadline too", async () => {
  const tail = "\\w{1,255}\\w{1,255}\\w{1,255}\\w+Z";
  using site = siteOf({
    "docs/a.md": `Start ${`x:${"a".repeat(900)} `.repeat(9)}`,
  }, {
    config: { rules: [{ name: "Slow", prefix: "x:", tail }] },
  });
  assertStringIncludes(mainOf((await site.get("/a")).text), "Start");
  assertMatch(site.errors.join(), /stopped after 2 s while .*Slow/);
});

Deno.test("what a plugin throws is a 500 with none of its words, and is not cached", async () => {
  const thrown: Error[] = [];
  const error = new RangeError("SECRET");
  let isBroken = true;
  using site = siteOf({ "docs/a.md": "boom", "docs/b.md": "b" }, {
    onError: (error) => thrown.push(error),
    plugins: [(md) =>
      md.core.ruler.push("boom", ({ src }) => {
        if (isBroken && src === "boom") throw error;
      })],
  });
  const { status, text } = await site.get("/a");
  assertEquals([status, text.includes("SECRET")], [500, false]);
  assert(thrown.includes(error));
  for (const path of ["/b", "/?q=boom"]) {
    const other = await site.get(path);
    assertEquals([other.status, other.text.includes("SECRET")], [200, false]);
  }
  isBroken = false;
  assertEquals((await site.get("/a")).status, 200);
});

Deno.test("an address is the site's only as a guard would spell it", async () => {
  using site = siteOf({ "docs/team/a.md": "SECRET" }, { base: "/docs/" });
  const get = clientOf((req) =>
    site.middleware({ req, next: () => new Response("app") })
  );
  for (const path of ["/%64ocs/team/a", "//docs/team/a", "/DOCS/team/a"]) {
    assertEquals((await get(path)).text, "app", path);
    assertEquals((await site.get(path)).status, 404, path);
  }
  for (const path of ["/docs/%74eam/a", "/docs//team/a"]) {
    assertEquals((await get(path)).headers.get("location"), "/docs/team/a");
  }
  using signed = siteOf({ "docs/a.md": "a" }, { base: "/@team/é 1/" });
  assertEquals((await signed.get("/@team/é 1/a")).status, 200);
});
