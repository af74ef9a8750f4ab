import { assertEquals } from "@std/assert";
import { configWith } from "../support/folder.ts";
import { faulty } from "../support/memory.ts";

const linked = (urls: string[]) => urls.map((url) => `[x](${url})`);
const lenient = configWith({
  site: { root: "docs" },
  check: { lenient: true },
});

/** The first are dead only without `lenient`, and the others always. */
async function assertLenient(
  files: Record<string, string>,
  alive: string[],
  dead: string[],
) {
  const all = linked([...alive, ...dead]);
  assertEquals(
    await faulty(all, { ...files, "deno.json": lenient }),
    linked(dead),
  );
  assertEquals(
    await faulty(all, {
      ...files,
      "deno.json": configWith({ site: { root: "docs" } }),
    }),
    all,
  );
}

Deno.test("with lenient, a page has each address that generators give it", async () => {
  await assertLenient({
    "docs/Guide/01-Setup.md": "x",
    "docs/blog/2020-05-27-news.md": "x",
    "docs/b.md":
      "---\nid: other\nslug: /short\naliases: [/old/b/]\nredirect_from: /older.html\n---",
    "docs/g/b.md": "+++\nurl = '/far/away/'\n+++",
    "docs/app.astro": "x",
    "docs/p.png": "x",
  }, [
    "/guide/setup",
    "guide/01-setup/",
    "/blog/news",
    "/blog/2020/05/27/news",
    "other",
    "/short",
    "/old/b",
    "/older.html",
    "/far/away",
    "/app",
    "../p.png",
    "@site/docs/p.png",
  ], [
    "/guide/02-setup",
    "Guide/Setup.md",
    "/blog/2020/05/28/news",
    "other.md",
    "/P.png",
  ]);
});

Deno.test("with lenient, an anchor needs only its letters, or a page that pulls in text", async () => {
  await assertLenient({
    "docs/b.md":
      "## Café & bar\n## One {/* first */}\n## Two {/*#second*/}\n## Three :id=third\n\nText {#fourth .big}",
    "docs/include.md": "{% include a.md %}",
    "docs/short.md": '{{% read "a" %}}',
    "docs/module.md": "::: acme.client\n:::",
    "docs/code.md":
      "`{{< a >}}`\n\n~~~\n{{#include a.rs}}\n~~~\n\n{{< note >}}x{{< /note >}}",
  }, [
    ...["cafe-bar", "first", "second", "third", "fourth"].map((id) =>
      `b.md#${id}`
    ),
    ...["include", "short", "module"].map((name) => `${name}.md#any`),
  ], ["b.md#cafe", "code.md#any"]);
});

Deno.test("in every mode, other spellings of ids count", async () => {
  const files = {
    "docs/b.md":
      '## A { #one }\n## B {: #two }\n<p name="three">x</p> <meta name="four">',
    "docs/hugo/_index.md": "## Five",
  };
  const fine = linked(["b.md#one", "b.md#two", "b.md#three", "hugo/#five"]);
  const wrong = linked(["b.md#four", "hugo/#six"]);
  assertEquals(await faulty([...fine, ...wrong], files), wrong);
});

Deno.test("in every mode, a link with a template's placeholder is not judged", async () => {
  const links = [
    ...linked(["{{site.url}}/a", "${base}/a"]),
    '<a href="{% link a.md %}">x</a>',
    "[x][y]\n\n[y]: {% link a.md %}",
  ];
  const wrong = linked(["none.md"]);
  assertEquals(await faulty([...links, ...wrong], {}), wrong);
});

Deno.test("a URL with too many names is not judged", async () => {
  const tooLong = linked([`${"a/".repeat(16_000)}b`]);
  const wrong = linked([`${"a/".repeat(60)}b`]);
  assertEquals(await faulty([...tooLong, ...wrong], {}), wrong);
});

Deno.test("a link from the top may end in a mount, and outside the root in the site", async () => {
  const files = {
    "deno.json": configWith({
      site: { root: "manual", base: "/docs/", static: "static" },
      check: { mounts: { "/blog/": "web/posts", "/docs/de/": "manual" } },
    }),
    "manual/b.md": "## B",
    "static/p.png": "x",
    "web/posts/c.md": "## C",
  };
  const wrong = linked([
    "/blog/none",
    "/blog/c#none",
    "/docs/none",
    "/docs/de/none",
    "/none.ts",
  ]);
  const fine = linked([
    "/blog/c#c",
    "/docs/b#b",
    "/docs/de/b",
    "/p.png",
    "/manual/b.md",
  ]);
  assertEquals(await faulty([...wrong, ...fine], files), wrong);
});
