/**
 * A user's program against commit a8a0209, with the results that it gives
 * there. Add to it, but change a result only if that was wrong, and say so in
 * the commit. It imports only the entries, so that it runs on any release.
 */

import { assertEquals, assertStringIncludes } from "@std/assert";
import { startPreview } from "../../serve.ts";
import { createSite, type SitePage } from "../../src/site/mod.ts";
import { spawnCli as cli } from "../support/command.ts";
import { native, tempFolder } from "../support/folder.ts";

const FILES = {
  "deno.jsonc": Deno.readTextFileSync(
    new URL("../fixtures/configuration_4.jsonc", import.meta.url),
  ),
  "docs/README.md": "# Start",
  "docs/a.md": [
    "---\norder: first\n---\n# A",
    "[#12](https://github.com/acme/app/pull/21) BUG 7 [plan](plan.md)",
    "[one][gone] [two][gone] [api](api/x.md)",
    "[quiet](none.md) <!-- linkify-rules-ignore -->",
    "[gone]: none.md\n[unused]: never.md\n\n::: tip",
  ].join("\n\n"),
  "docs/plan.md": "---\ndraft: true\n---\n# Plan",
  "docs/z.md": "---\nsidebar_label: Last letter\n---\n# Z",
};

Deno.test("release 4: the rows of check --json", async () => {
  using folder = tempFolder(FILES);
  const { code, out } = await cli("-R", folder.root, "check", "--json");
  const rows: Record<string, string>[] = JSON.parse(out);
  assertEquals(code, 0);
  assertEquals(
    rows.map(({ file, line, column, severity, code }) =>
      `${file}:${line}:${column} ${severity} ${code}`
    ),
    [
      "2:1 warning invalid-order",
      "6:1 warning wrong-reference",
      "6:50 warning link-to-draft",
      "8:1 warning dead-link",
      "8:13 warning dead-link",
    ].map((row) => `${native("docs/a.md")}:${row}`),
  );
  assertStringIncludes(rows[1]!.message!, "leads to 21, not 12");
});

Deno.test("release 4: a learned rule still takes any letter case", async () => {
  using folder = tempFolder(FILES);
  const { out } = await cli("-R", folder.root, "links", "--json");
  assertEquals(JSON.parse(out).map(({ url }: { url: string }) => url), [
    "https://bugs.example/7",
  ]);
});

Deno.test("release 4: init learns a rule from written links", async () => {
  const links = [1, 2, 3].map((n) =>
    `[OPS-${n}](https://j.example/browse/OPS-${n})`
  );
  using folder = tempFolder({ "a.md": links.join("\n") });
  assertEquals((await cli("-RW", folder.root, "init")).code, 0);
  assertEquals(JSON.parse(Deno.readTextFileSync(folder.path("deno.json"))), {
    "markdown-linkify": {
      rules: [{ preset: "jira", url: "https://j.example", projects: ["OPS"] }],
      math: true,
      emoji: true,
    },
  });
});

Deno.test("release 4: a layout gets the site's name, language and order", async () => {
  using folder = tempFolder(FILES);
  const site = createSite({
    dir: folder.path("docs"),
    layout: (page) => Response.json(page),
  });
  const page: SitePage =
    await (await site.fetch(new Request("http://a/docs/z")))
      .json();
  assertEquals(
    [
      page.title,
      page.site.title,
      page.lang,
      page.dir,
      page.previous,
      page.next,
    ],
    ["Z", "Acme", "de", "ltr", { title: "Start", url: "/docs/" }, {
      title: "A",
      url: "/docs/a",
    }],
  );
  assertEquals(page.navigation.map(({ title }) => title), [
    "Start",
    "Last letter",
    "A",
  ]);
});

Deno.test("release 4: the preview lists a page's problems", async () => {
  using folder = tempFolder(FILES);
  await using preview = await startPreview({
    dir: folder.path("docs"),
    port: 0,
  });
  const response = await fetch(`${preview.url}__preview/problems?file=a.md`);
  const problems: { line: number; code: string }[] = await response.json();
  assertEquals(problems.map(({ line, code }) => `${line} ${code}`), [
    "2 invalid-order",
    "6 wrong-reference",
    "6 link-to-draft",
    "8 dead-link",
    "8 dead-link",
  ]);
});
