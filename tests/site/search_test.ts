import {
  assertEquals,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { configOf, TICKET } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import { previewOf, siteOf } from "../support/site.ts";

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
    "iller": [],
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
  assertEquals(
    linksOf(mainOf((await site.get(`/${first.at(-1)![1]}`)).text)).length,
    5,
  );
});
