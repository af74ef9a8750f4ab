import {
  assert,
  assertEquals,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { pathToFileURL } from "node:url";
import { createSite, type SitePage } from "../../src/site/mod.ts";
import { testNeeding } from "../support/capabilities.ts";
import { REPOSITORY, spawnSite } from "../support/command.ts";
import {
  configOf,
  configWith,
  sleep,
  tempFolder,
  TICKET,
  until,
} from "../support/folder.ts";
import { linksOf, mainOf, textOf } from "../support/html.ts";
import { clientOf, navigationOf, previewOf, siteOf } from "../support/site.ts";

const DRAFT = "---\ndraft: true\n---\nSECRET";
const READER = { headers: { accept: "text/html" } };

Deno.test("a bad folder or option is named", () => {
  const cases: [unknown, string][] = [
    [undefined, '"options" must be an object'],
    [{}, '"dir" must be a string or a file URL'],
    [{ dir: "none" }, 'Cannot serve "none": no such folder'],
    [{ dir: `${REPOSITORY}README.md` }, "give a folder"],
    [{ dir: new URL("https://a.example/") }, "a file URL"],
    [{ dir: ".", bsae: "/" }, 'did you mean "base"?'],
    [{ dir: ".", base: "//a" }, '"base" must be a path'],
    [{ dir: ".", layout: "a" }, '"layout" must be a function'],
    [{ dir: ".", plugins: [1] }, "plugins[0]"],
    [{ dir: ".", config: { rules: [{}] } }, "rules[0]"],
  ];
  for (const [options, message] of cases) {
    assertThrows(() => createSite(options as never), Error, message);
  }
});

const SMALL_SITE = {
  "docs/README.md": "# Home & <u>",
  "docs/02-getting-started.md":
    '---\nlang: de\ndescription: a "b"\n---\n[x](guide/) $x$ :tada: <kbd>K</kbd>',
  "docs/guide/index.md": "~~~sh\n# no\n~~~\n\nThe guide\n===",
  "docs/guide/v1.2.md": "---\ntitle: One\n---",
  "docs/pictures/a.png": "x",
};

Deno.test("a page has its title, its description and its language", async () => {
  using site = siteOf(SMALL_SITE, { base: "my docs" });
  const { text } = await site.get("/my%20docs/02-getting-started");
  assertMatch(
    text,
    /<html lang="de">.*<title>Getting started \| Home &amp;<\/title><meta name="description" content="a &quot;b&quot;">/s,
  );
});

Deno.test("the navigation and pages() have each page by its title", async () => {
  using site = siteOf(SMALL_SITE, { base: "my docs" });
  const { text } = await site.get("/my%20docs/02-getting-started");
  const pages = [
    ["Home &", "/my%20docs/"],
    ["Getting started", "/my%20docs/02-getting-started"],
    ["The guide", "/my%20docs/guide/"],
    ["One", "/my%20docs/guide/v1.2.md"],
  ];
  assertEquals(navigationOf(text), pages);
  assertEquals(
    (await site.pages()).map(({ title, url }) => [title, url]),
    pages,
  );
  assertEquals((await site.pages())[3], {
    path: "guide/v1.2.md",
    url: pages[3]![1]!,
    title: "One",
    frontMatter: { title: "One" },
  });
});

Deno.test("a page has the same content as in the preview", async () => {
  using site = siteOf(SMALL_SITE, { base: "my docs" });
  const { text } = await site.get("/my%20docs/02-getting-started");
  await using preview = await previewOf(SMALL_SITE);
  assertEquals(
    mainOf(text),
    mainOf((await preview.get("/02-getting-started")).text).replace(
      /<table.*?<\/table>/,
      "",
    ),
  );
});

Deno.test("middleware passes on what is not the site's, and fetch answers it", async () => {
  using site = siteOf({ "docs/a.md": "a", "docs/b/c.md": "c" }, {
    base: "/docs/",
  });
  const get = clientOf((req) =>
    site.middleware({ req, next: () => new Response("app") })
  );
  for (const path of ["/", "/docsx/a", "/docs/none", "/docs/__site/none"]) {
    assertEquals((await get(path)).text, "app", path);
  }
  assertEquals((await get("/docs/a", { method: "POST" })).text, "app");
  assertEquals(
    mainOf((await get("/docs/a", { headers: { host: "any.example" } })).text),
    "<p>a</p>\n",
  );
  const refused = await site.get("/docs/a", { method: "PUT" });
  assertEquals([
    refused.status,
    refused.headers.get("allow"),
    (await site.get("/other")).status,
  ], [405, "GET, HEAD", 404]);
  for (
    const [from, to] of [
      ["/docs?a=1", "/docs/?a=1"],
      ["/docs/b?a", "/docs/b/?a"],
      ["/docs/a.html?a", "/docs/a.md?a"],
      ["/?q=a", "/docs/?q=a"],
    ]
  ) {
    assertEquals((await site.get(from!)).headers.get("location"), to);
  }
  using top = siteOf({ "docs/a.example/b.md": "b" });
  assertEquals(
    (await top.get("//a.example")).headers.get("location"),
    "/a.example/",
  );
});

Deno.test("HEAD, ETag and 304", async () => {
  using site = siteOf({ "docs/a.md": "a", "docs/b.txt": "b" });
  for (const path of ["/a", "/b.txt", "/__site/style.css"]) {
    const { headers } = await site.get(path);
    assertMatch(
      headers.get("content-security-policy")!,
      /script-src '(?:sha256-|none)/,
    );
    const again = await site.get(path, {
      headers: { "if-none-match": headers.get("etag")! },
    });
    assertEquals(again.headers.get("content-type"), null);
    const head = await site.get(path, { method: "HEAD" });
    assertEquals([again.status, again.text, head.status, head.text], [
      304,
      "",
      200,
      "",
    ], path);
  }
  assertStringIncludes((await site.get("/b.txt", READER)).text, "<main");
  assertEquals((await site.get("/b.txt")).text, "b");
});

Deno.test("nothing private is served, listed, found or named", async () => {
  const hidden = [
    ...[
      "draft.md",
      "bad.md",
      "d/index.md",
      ".env",
      ".github/g.md",
      "node_modules/a/README.md",
      "deno.json",
      "x/deno.jsonc",
    ],
  ];
  using site = siteOf({
    ...Object.fromEntries(
      hidden.map((
        name,
      ) => [
        `docs/${name}`,
        name.includes(".json") ? '{"SECRET":1}' : "SECRET",
      ]),
    ),
    "deno.json": configWith({
      rules: [{ preset: "wiki" }],
      site: { static: "static" },
    }),
    "docs/draft.md": DRAFT,
    "docs/d/index.md": DRAFT,
    "docs/bad.md": DRAFT.replace("\n", "\na: [\n"),
    "docs/a.md": "[[draft]] [[d]] [[Twin]] [up](../secret.md)",
    "docs/Twin.md": DRAFT,
    "docs/far/Twin.md": "x",
    "secret.md": "SECRET",
    "static/s.txt": "SECRET",
  });
  const { path, root } = site.folder;
  const odd = [
    "%",
    "%00",
    "%ff%fe",
    "..%2fsecret.md",
    "%2e%2e/secret.md",
    "a/".repeat(4000),
    "s.txt",
    "draft.html",
    "draft/",
    ".github/",
    "..%5csecret.md",
    "draft.md.",
    "draft.md%20",
    "draft.md::$DATA",
    "DRAFT.MD",
    "NODE_M~1/a/README.md",
    "node_modules/",
  ];
  for (const name of [...hidden, ...odd]) {
    const { status, text } = await site.get(`/${name}`, READER);
    assertEquals(status, 404, name);
    assert(!text.includes("SECRET") && !text.includes(root), name);
  }
  for (const address of ["/", "/?list", "/d/", "/?q=secret"]) {
    assertNotMatch(
      (await site.get(address)).text.replace(/.*<body/s, ""),
      /SECRET|href="[^"]*(?:draft|bad|env|github|node_m|deno|index)/,
      address,
    );
  }
  assertEquals(
    linksOf(mainOf((await site.get("/a")).text)).map(([, url]) => url),
    [
      "draft.md",
      "d.md",
      "far/Twin.md",
      "/__site/outside?to=..%2Fsecret.md",
    ],
  );
  assertEquals((await site.pages()).map(({ path }) => path), [
    "a.md",
    "far/Twin.md",
  ]);
  const withDrafts = createSite({
    dir: pathToFileURL(path("docs")),
    drafts: true,
  });
  assertStringIncludes(
    (await clientOf(withDrafts.fetch)("/draft")).text,
    "SECRET",
  );
  assertEquals(site.errors, []);
});

testNeeding(
  "symbolic links",
  "no symbolic link leads to a draft or out of the folder",
  async () => {
    using site = siteOf({ "docs/draft.md": DRAFT, "secret.md": "SECRET" });
    const { path, root } = site.folder;
    Deno.symlinkSync("../secret.md", path("docs/out.md"), { type: "file" });
    Deno.symlinkSync("draft.md", path("docs/alias.txt"), { type: "file" });
    Deno.symlinkSync("..", path("docs/up"), { type: "dir" });
    for (const name of ["out.md", "alias.txt", "up/secret.md"]) {
      const { status, text } = await site.get(`/${name}`, READER);
      assertEquals(status, 404, name);
      assert(!text.includes("SECRET") && !text.includes(root), name);
    }
    for (const address of ["/", "/?list", "/?q=secret"]) {
      const body = (await site.get(address)).text.replace(/.*<body/s, "");
      assertNotMatch(body, /SECRET|href="[^"]*(?:out|alias|up)/, address);
    }
    assertEquals([await site.pages(), site.errors], [[], []]);
  },
);

Deno.test("a layout makes every page on each request, without our headers", async () => {
  const seen: [SitePage, object][] = [];
  using site = siteOf({
    "docs/g/a.md": '# A\n<b onclick="x()">b</b><script>x()</script>',
  }, {
    plugins: [(md) => md.set({ breaks: true })],
    layout(page, context) {
      seen.push([structuredClone(page), context]);
      page.navigation.length = 0;
      return page.query
        ? Promise.resolve(new Response("own"))
        : `${page.head}${page.html}`;
    },
  });
  const context = {
    req: new Request("http://a/g/a"),
    next: () => new Response(),
    state: 1,
  };
  const response = await site.middleware(context);
  assertEquals([...response.headers.keys()], ["content-type"]);
  assertMatch(
    await response.text(),
    /^<title>A<\/title><link .*<b>b<\/b>&lt;script&gt;/s,
  );
  const statuses = [];
  for (
    const path of ["/g/a", "/g/", "/?q=b", "/none", "/?q=" + "a".repeat(9999)]
  ) statuses.push((await site.get(path)).status);
  assertEquals(statuses, [200, 200, 200, 404, 400]);
  assert(seen[0]![1] === context);
  assertEquals(Object.keys(seen[1]![1]), ["req"]);
  const [{ path, url, navigation, assets }] = seen[1]!;
  assertEquals([path, url, navigation[0]!.items], ["g/a.md", "/g/a", [{
    title: "A",
    url: "/g/a",
    isCurrent: true,
    isFolder: false,
  }]]);
  for (const asset of Object.values(assets)) {
    assertEquals((await site.get(asset)).status, 200);
  }
});

Deno.test("what fails is told to onError, and not to the reader", async () => {
  using site = siteOf({ "docs/a.md": "a" }, {
    layout() {
      throw new Error("SECRET");
    },
  });
  const { status, text } = await site.get("/a");
  assertEquals([status, text.includes("SECRET"), site.errors], [500, false, [
    "SECRET",
  ]]);
});

Deno.test("a bad configuration fails at first, and later the last good one stays", async () => {
  using site = siteOf({
    "deno.json": configOf({ prefix: "SECRET", tial: 1 }),
    "docs/a.md": "OPS-1",
  });
  const first = await site.get("/a");
  assertEquals([first.status, first.text.includes("SECRET")], [500, false]);
  assertMatch(site.errors.pop()!, /deno\.json:6:9: .*did you mean "tail"/);
  const links = async () => linksOf(mainOf((await site.get("/a")).text));
  site.folder.write("deno.json", configOf(TICKET));
  await until(async () => (await links()).length === 1);
  for (const config of ["{", configOf({ prefix: 1 })]) {
    site.errors.length = 0;
    site.folder.write("deno.json", config);
    await until(async () =>
      assertEquals((await links()).length, 1) ?? site.errors.length
    );
    assertMatch(site.errors.join(), /the last good configuration stays/);
  }
});

Deno.test("a change shows once a second has passed, and an unchanged page is rendered once", async () => {
  let renders = 0;
  using site = siteOf({
    "docs/a.md": "[[b]] go/1",
    "docs/slow.md": "> ::: a\n> x\ny\n".repeat(8000),
  }, {
    config: {
      rules: [{ preset: "wiki" }, {
        prefix: "go/",
        url: () => `/${renders++ * 0}`,
      }],
    },
  });
  const state = async () => [
    linksOf(mainOf((await site.get("/a")).text))[0]![1],
    (await site.get("/slow")).status,
    (await site.get("/c/b")).status,
    linksOf(mainOf((await site.get("/?q=word")).text)).length,
  ];
  assertEquals(await state(), ["b.md", 413, 404, 0]);
  site.folder.write("docs/other.md", "x");
  await sleep(1000);
  assertEquals([await state(), renders], [["b.md", 413, 404, 0], 1]);
  site.folder.write("docs/c/b.md", "word");
  site.folder.write("docs/slow.md", "fine");
  await sleep(1000);
  assertEquals(await state(), ["c/b.md", 200, 200, 1]);
});

Deno.test("a runaway rule is stopped, and only onError learns its name", async () => {
  using site = siteOf({ "docs/a.md": `Start x:${"a".repeat(60)}` }, {
    config: { rules: [{ name: "Greedy", prefix: "x:", tail: "(a+)+b" }] },
  });
  const { text } = await site.get("/a");
  assertEquals([textOf(mainOf(text)).slice(0, 5), text.includes("Greedy")], [
    "Start",
    false,
  ]);
  assertStringIncludes(site.errors.join(), "Greedy");
});

Deno.test("a page of a large folder carries a bounded part of it", async () => {
  using site = siteOf(
    Object.fromEntries(
      Array.from(
        { length: 900 },
        (_, at) => [`docs/${at % 3 ? "a" : at}/${at}.md`, "x"],
      ),
    ),
  );
  const { text } = await site.get("/a/800");
  assertStringIncludes(text, 'href="/a/800" aria-current');
  assert(navigationOf(text).length < 210);
});

Deno.test("deno serve --parallel runs it with read permission alone", async () => {
  using folder = tempFolder({
    "main.ts": `import { createSite } from "${
      pathToFileURL(REPOSITORY)
    }src/site/mod.ts";\nexport default createSite({ dir: "docs" });`,
    "docs/a.md": "---\ntitle: T\n---\n<b>b</b> $x$ :tada:\n~~~py\nx\n~~~",
    "docs/b.txt": "b",
  });
  await using site = await spawnSite([
    "--parallel",
    `--config=${REPOSITORY}deno.json`,
    "main.ts",
  ], folder.root);
  for (const path of ["a", "b.txt", "?q=b", "__site/mermaid.js"]) {
    const response = await fetch(site.url + path);
    await response.bytes();
    assertEquals(response.status, 200, path);
  }
});
