/** What an author has hidden stays hidden. */

import {
  assert,
  assertEquals,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { DISK } from "../../src/disk/files.ts";
import { fromSystem } from "../../src/disk/paths.ts";
import { createPatience } from "../../src/disk/patience.ts";
import { waitingOutSaves } from "../../src/disk/saves.ts";
import { testNeeding } from "../support/capabilities.ts";
import { configWith, tempFolder, until } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import { navigationOf, previewOf, siteOf } from "../support/site.ts";

const DRAFT = "---\ndraft: true\n---\nsecret";

for (const siblings of [1, 30]) {
  Deno.test(`a folder of drafts is a 404 and in no list, beside ${siblings} others`, async () => {
    using site = siteOf({
      ...Object.fromEntries(
        Array.from({ length: siblings }, (_, at) => [`docs/f${at}/a.md`, "x"]),
      ),
      "docs/feature/index.md": DRAFT,
      "docs/feature/deep/b.md": DRAFT,
      "docs/feature/img/p.png": "x",
      "docs/img/p.png": "x",
    });
    for (
      const path of [
        "/feature",
        "/feature/",
        "/feature/?list",
        "/feature/deep/",
        "/feature/img/",
      ]
    ) {
      assertEquals((await site.get(path)).status, 404, path);
    }
    for (const path of ["/", "/?list", "/f0/a"]) {
      assertNotMatch(
        (await site.get(path)).text.replace(/<head>.*<\/head>/s, ""),
        /feature/i,
        path,
      );
    }
    assertEquals((await site.get("/img/")).status, 200);
  });
}

Deno.test("other generators' drafts and editors' copies are not served, and a draft key of another key is none", async () => {
  const hidden = {
    "a.md": "---\npublished: false\n---",
    "_drafts/b.md": "x",
    "blog/_drafts/c.md": "x",
    "d.md": "<!-- A licence -->\n\n---\ndraft: true\n---",
    "e.md": "---\ntitle: a\n\n\tdraft\u00a0:\u00a0true\n\nText",
    "f.md": "---\ntitle: [\n  draft:\n    true\n---",
    ...Object.fromEntries(
      [
        "g.md~",
        "g.md.bak",
        "g.md.orig",
        "g.md.old",
        "#g.md#",
        "g.md.~1~",
        "deno.json.bak",
      ].map((name) => [name, DRAFT]),
    ),
  };
  const served = {
    "h.md": "+++\ntitle = 'a'\n[params]\ndraft = true\n+++",
    "i.md":
      "---\nparams:\n  draft: true\npublished: 2020-01-01\nnote: |\n  draft: true\n---",
    "j.md.png": "x",
  };
  const all = Object.entries({ ...hidden, ...served });
  using site = siteOf(
    Object.fromEntries(all.map(([path, text]) => [`docs/${path}`, text])),
  );
  for (const [path] of all) {
    const { status } = await site.get(`/${path.replaceAll("#", "%23")}`);
    assertEquals(status, path in served ? 200 : 404, path);
  }
  assertEquals(
    linksOf(mainOf((await site.get("/?list")).text)).map(([name]) => name),
    Object.keys(served),
  );
});

Deno.test("an unlisted page is served, but in no list, and not always in the search", async () => {
  const page = (frontMatter: string) => `---\n${frontMatter}\n---\nzebra`;
  using site = siteOf({
    "docs/a.md": "zebra",
    "docs/b.md": page("unlisted: true"),
    "docs/c.md": page("nav_exclude: true"),
    "docs/d.md": page("sidebar:\n  hidden: true"),
    "docs/_e.md": "zebra",
    "docs/f/_index.md": "zebra",
  });
  for (const path of ["/b", "/c", "/d", "/_e"]) {
    assertEquals((await site.get(path)).status, 200);
  }
  const urlsAt = async (path: string) =>
    linksOf(mainOf((await site.get(path)).text)).map(([, url]) => url).sort();
  const { text } = await site.get("/a");
  assertEquals(navigationOf(text).map(([, url]) => url), ["/a", "/f/"]);
  assertStringIncludes(text, '<a href="/f/" rel="next">');
  assertEquals([await urlsAt("/"), await urlsAt("/?list")], [["/a", "/f/"], [
    "/a.md",
    "/f/",
  ]]);
  assertEquals(await urlsAt("/?q=zebra"), ["/a", "/c", "/d", "/f/"]);
});

testNeeding(
  "symbolic links",
  "a file that has become a link to the outside is refused at once",
  async () => {
    using site = siteOf({
      "docs/a.md": "a",
      "docs/b.md": "b",
      "docs/c/d.md": "d",
      "docs/e.txt": "e",
      "out/d.md": "secret",
    });
    for (const path of ["/", "/e.txt"]) await site.get(path);
    for (
      const [name, target] of [["b.md", "out/d.md"], ["e.txt", "out/d.md"], [
        "c",
        "out",
      ]]
    ) {
      site.folder.remove(`docs/${name}`);
      Deno.symlinkSync(
        site.folder.path(target!),
        site.folder.path(`docs/${name}`),
      );
    }
    for (const path of ["/b", "/e.txt", "/c/d"]) {
      const { status, text } = await site.get(path);
      assertEquals([status, text.includes("secret")], [404, false], path);
    }
  },
);

Deno.test("a configuration that is emptied stays in force, and its owner is told", async () => {
  const files = {
    "deno.json": configWith({ html: "safe" }),
    "docs/a.md": '<b style="color: red">x</b>',
  };
  using site = siteOf(files);
  await using preview = await previewOf(files);
  for (const { get, folder } of [site, preview]) {
    await get("/a");
    folder.write("deno.json", "");
  }
  await until(async () => {
    assertNotMatch(mainOf((await site.get("/a")).text), /style=/);
    return site.errors.length > 0;
  });
  assertStringIncludes(site.errors[0]!, "the file is empty");
  const { text } = await preview.get("/a");
  assertStringIncludes(text, "the last good configuration stays in force");
  assertNotMatch(mainOf(text), /style=/);
});

Deno.test("one request does not wait out one deletion after another", async () => {
  const names = Array.from({ length: 8 }, (_, at) => `f${at}/a.md`);
  using folder = tempFolder(
    Object.fromEntries(names.map((name) => [name, "x"])),
  );
  const patience = createPatience();
  const waitedFor = new Set<string>();
  let current = "";
  const files = waitingOutSaves(DISK, {
    ...patience,
    pause: async (ms) =>
      await patience.pause(ms) && Boolean(waitedFor.add(current)),
  });
  await patience.during(async () => {
    for (current of names) {
      await files.stat(fromSystem(folder.path(current)));
      folder.remove(current);
      assertEquals(
        await files.stat(fromSystem(folder.path(current))),
        undefined,
      );
    }
  });
  assert(waitedFor.size >= 1 && waitedFor.size <= 2, `${waitedFor.size}`);
});

Deno.test("a cached page gets a new address for a link whose target has changed", async () => {
  await using preview = await previewOf({
    "deno.json": configWith({ site: { root: "docs" } }),
    "docs/a.md": "[x](/b)",
    "docs/b.md": "x",
  }, { dir: "." });
  const href = async () =>
    linksOf(mainOf((await preview.get("/docs/a")).text))[0]![1];
  assertEquals(await href(), "/docs/b.md");
  preview.folder.write("docs/b/README.md", "x");
  preview.folder.remove("docs/b.md");
  assertEquals(await href(), "/docs/b/");
});

for (const drafts of [false, true]) {
  Deno.test(`a folder of editors' copies is a 404 and in no list, with drafts ${drafts}`, async () => {
    using site = siteOf({
      "docs/a.md": "x",
      "docs/secret/x.md.bak": "x",
      "docs/private/deep/y.md~": "x",
      "docs/img/p.png": "x",
      "docs/img/p.png.bak": "x",
    }, { drafts });
    for (
      const path of ["/secret", "/secret/", "/private/", "/private/deep/?list"]
    ) {
      assertEquals((await site.get(path)).status, 404, path);
    }
    assertEquals(
      linksOf(mainOf((await site.get("/?list")).text)).map(([name]) => name),
      ["img/", "a.md"],
    );
  });
}
