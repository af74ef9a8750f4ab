import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { parse } from "jsonc-parser";
import { hasConfigKey, parseConfigFile } from "../../src/config/parse_file.ts";
import { cli } from "../support/command.ts";
import { configOf, type Files, tempFolder } from "../support/folder.ts";

async function initIn(files: Files) {
  using folder = tempFolder(files);
  const { code, error } = await cli("-RW", folder.root, "init");
  assertEquals(code, 0, error);
  const text = Deno.readTextFileSync(folder.path("deno.json"));
  return {
    said: error,
    text,
    json: parse(text),
    config: parse(text)["markdown-linkify"],
  };
}

const bugs = (host: string) =>
  `[bug 1](https://${host}/1), [**Bug 2**](https://${host}/2) and [bug 3].\n\n[bug 3]: https://${host}/3`;

const WITH_REMOTE = {
  ".git/config": '[remote "origin"]\n\turl = git@github.com:acme/site.git\n',
};

Deno.test("init adds the remote's preset, also in a subfolder", async () => {
  using folder = tempFolder({ ...WITH_REMOTE, "site/deno.jsonc": "{}" });
  assertEquals((await cli("-RW", folder.path("site"), "init")).code, 0);
  const after = Deno.readTextFileSync(folder.path("site/deno.jsonc"));
  const { settings, problems } = parseConfigFile(after);
  assertEquals([problems, settings!.math, settings!.emoji], [[], true, true]);
  assertStringIncludes(after, '"repository": "acme/site"');
});

Deno.test("init keeps a file's comments, indent and line ends", async () => {
  const before = '{\r\n\t// Ours.\r\n\t"tasks": {} // Last.\r\n}\r\n';
  using folder = tempFolder({ ...WITH_REMOTE, "deno.jsonc": before });
  await cli("-RW", folder.root, "init");
  const after = Deno.readTextFileSync(folder.path("deno.jsonc"));
  assertStringIncludes(
    after,
    '{\r\n\t// Ours.\r\n\t"tasks": {}, // Last.\r\n\t"markdown-linkify": {\r\n',
  );
  assertEquals(parseConfigFile(after).problems, []);
});

Deno.test("init never overwrites a configuration", async () => {
  using folder = tempFolder({ ...WITH_REMOTE, "deno.jsonc": "{}" });
  const read = () => Deno.readTextFileSync(folder.path("deno.jsonc"));
  await cli("-RW", folder.root, "init");
  const first = read();
  assertStringIncludes(
    (await cli("-RW", folder.root, "init")).error,
    "already",
  );
  assertEquals(read(), first);
});

Deno.test("a subfolder's configuration does not keep init from writing one at the top", async () => {
  using folder = tempFolder({ ...WITH_REMOTE, "site/deno.jsonc": "{}" });
  await cli("-RW", folder.path("site"), "init");
  await cli("-RW", folder.root, "init");
  assert(hasConfigKey(Deno.readTextFileSync(folder.path("deno.json"))));
});

Deno.test("init prints each rule with its evidence, and ends with what check finds", async () => {
  const { said, config } = await initIn({
    ".git/config":
      '[remote "origin"]\nurl = git@github.com:kim/fork\n[remote "upstream"]\nurl = git@github.com:acme/app',
    ".gitignore": "built/",
    "a.md": `${
      bugs("bugs.example")
    }\n\nbug 4, bug 5, [RFC 7](https://rfc.example/7) [RFC 8](https://rfc.example/8) [dead](none.md)`,
    "NEWS.md": "Fixed #6.",
    "built/a.md": bugs("other.example"),
    "node_modules/a/a.md": bugs("other.example"),
    "large.md": new Uint8Array(2 ** 24 + 1),
  });
  assertEquals(
    config.rules.map(({ repository, url }: Record<string, string>) =>
      repository ?? url
    ),
    [
      "acme/app",
      "https://bugs.example/%TAIL%",
    ],
  );
  assertMatch(said, /^Skipped large\.md\. Cannot read it/);
  assertStringIncludes(
    said,
    'This is your git remote "upstream". It will link 1 plain mention.',
  );
  assertStringIncludes(
    said,
    "It fits 3 links in your pages, such as bug 1. It will link 2 plain mentions.",
  );
  assertMatch(said, /were not added.*\n.*"RFC ".*\n.*three different numbers/);
  assertMatch(
    said,
    /check finds 1 error, 1 warning in 3 pages\. To see them, run: linkify-rules check\n$/,
  );
});

Deno.test("beside a configuration, init only prints the rules that it would have added", async () => {
  const before = configOf({ prefix: "go/" });
  const { said, text } = await initIn({
    "deno.json": before,
    "a.md": `${bugs("bugs.example")}\n\nbug 4`,
  });
  assertEquals(text, before);
  assertMatch(
    said,
    /would have added these rules:\n.*bugs\.example.*\n.*would link 1 plain mention/,
  );
});

Deno.test("init writes the root and the static folder that leave the fewest dead links", async () => {
  const cases: [Files, object | undefined][] = [
    [{ "a.md": "x", "public/p.png": "x" }, undefined],
    [{ "docs/a.md": "x", "public/p.png": "x" }, { root: "docs" }],
    [{ "docs/a.md": "![](/p.png) [a](/a)", "static/p.png": "x" }, {
      root: "docs",
      static: "static",
    }],
    [
      {
        "docs/a.md": "![](/p.png) [b](/examples/b)",
        "examples/b.md": "x",
        "public/p.png": "x",
      },
      { root: ".", static: "public" },
    ],
  ];
  for (const [files, site] of cases) {
    assertEquals((await initIn(files)).config.site, site);
  }
});

Deno.test("init adds the task serve to a project that imports the package, unless the name is taken", async () => {
  const imports = { links: "jsr:@x/linkify-rules@^0.1.0" };
  const command = "deno run -q -RN links/serve";
  const project = (more: object) =>
    initIn({ "deno.json": JSON.stringify({ imports, ...more }, null, 2) });
  assertEquals((await project({})).json.tasks, { serve: command });
  assertEquals((await project({ imports: {} })).json.tasks, undefined);
  const beside = await project({
    tasks: { dev: "vite" },
    "markdown-linkify": {},
  });
  assertStringIncludes(
    beside.text,
    `"dev": "vite",\n    "serve": "${command}"\n  },`,
  );
  assertEquals(beside.config, {});
  const taken = await project({ tasks: { serve: "vite" } });
  assertEquals(taken.json.tasks, { serve: "vite" });
  assertStringIncludes(taken.said, `"serve-docs": "${command}"`);
});

const numbered = (count: number, make: (n: number) => string) =>
  Array.from({ length: count }, (_, at) => make(at + 1));
const pages = (folder: string, count: number): Files =>
  Object.fromEntries(
    numbered(count, (n) => `${folder}/page${n}.md`).map((path) => [path, "x"]),
  );
const linksTo = (address: string, count: number) =>
  numbered(count, (n) => `[x](${address}page${n})`).join("\n");

Deno.test("init finds the root, base, static folder and mounts at any depth", async () => {
  const { config, said } = await initIn({
    "web/docusaurus.config.js": "x",
    ...pages("manual/latest", 4),
    ...pages("manual/latest/de", 1),
    ...pages("web/posts", 3),
    "web/static/p.png": "x",
    "manual/latest/a.md": `${linksTo("/docs/", 4)} ${linksTo("/docs/de/", 4)} ${
      linksTo("/blog/", 3)
    } ![](/p.png)`,
  });
  assertEquals(config.site, {
    root: "manual/latest",
    base: "/docs/",
    static: "web/static",
  });
  assertEquals(config.check, {
    mounts: { "/docs/de/": "manual/latest", "/blog/": "web/posts" },
    lenient: true,
  });
  assertStringIncludes(said, "check finds no problem");
});

Deno.test("init silences only what cannot be judged, and says how much that is", async () => {
  const keyword = Object.fromEntries(
    numbered(10, (n) => `docs/part${n}/a.md`).map((
      path,
    ) => [path, "[term](g)"]),
  );
  const { config, said } = await initIn({
    ...keyword,
    ...pages("docs/new", 12),
    "docs/api.md": numbered(10, (n) => `::: acme.name${n}`).join("\n\n"),
    "docs/a.md": [
      ...numbered(12, (n) => `[x](ref/type${n}.md)`),
      // A handful, a folder that has moved, and one page with many links.
      ...numbered(4, (n) => `[x](few/name${n}.md)`),
      ...numbered(12, (n) => `[x](old/page${n}.md)`),
      ...numbered(12, () => "[x](gone/one.md)"),
    ].join("\n"),
  });
  assertEquals(config.check, {
    ignore: ["docs/ref/**", "docs/**/g"],
    off: ["unclosed-block"],
  });
  assertStringIncludes(said, '"docs/ref/**" under "ignore" hides 12 warnings');
  assertStringIncludes(said, "check finds 0 errors, 28 warnings");
});

Deno.test("init turns on lenient if the links show a generator, and not for slips", async () => {
  const site = await initIn({
    ...pages("a", 10),
    "a/f.md": linksTo("../", 10),
  });
  assertEquals(site.config.check, { lenient: true });
  const slips = await initIn({
    "a.md": numbered(12, (n) => `## Step ${n}\n[x](#step${n})`).join("\n"),
  });
  assertEquals(slips.config.check, undefined);
});

Deno.test("init adds the wiki preset for a vault, or for ten names that exist", async () => {
  const names = (count: number) =>
    numbered(count, (n) => `[[page${n}]]`).join(" ");
  const cases: [Files, object[]][] = [
    [{ ".obsidian/app.json": "{}", "a.md": "x" }, [{ preset: "wiki" }]],
    [{ ...pages("b", 10), "a.md": names(10) }, [{ preset: "wiki" }]],
    [{ ...pages("b", 9), "a.md": names(10) }, []],
    [{ ...pages("b", 10), "a.md": names(30) }, []],
  ];
  for (const [files, rules] of cases) {
    assertEquals((await initIn(files)).config.rules, rules);
  }
});

Deno.test("init hides no configuration that applies today", async () => {
  const rules = configOf({ prefix: "go/" });
  const cases: [Files, string][] = [
    [{ "deno.json": "{}", "deno.jsonc": rules }, ""],
    [{ "deno.json": rules, "docs/a.md": "x" }, "docs"],
    [{ ".vscode/settings.json": rules }, ""],
  ];
  for (const [files, where] of cases) {
    using folder = tempFolder({ ...files, "docs/a.md": "go/a" });
    const { error } = await cli("-RW", folder.path(where), "init");
    assertStringIncludes(error, "has a configuration already");
    assertStringIncludes(
      (await cli("-R", folder.root, "links")).out,
      "http://go/a",
    );
  }
});
