/** `paths` and `extends` in the hosts that read files. */

import { assertEquals, assertStringIncludes } from "@std/assert";
import { loadRules } from "../../src/site/mod.ts";
import { cli } from "../support/command.ts";
import {
  configOf,
  type Files,
  native,
  tempFolder,
  TICKET,
  until,
} from "../support/folder.ts";
import { linksOf, mainOf, textOf } from "../support/html.ts";
import { previewOf, siteOf } from "../support/site.ts";

const issues = (name: string, ...paths: string[]) => ({
  prefix: "#",
  tail: "\\d+",
  url: `https://${name}.example/%TAIL%`,
  paths,
  examples: { "#1": `https://${name}.example/1` },
});

async function problemsIn(files: Files) {
  using folder = tempFolder(files);
  const { out } = await cli("-R", folder.root, "check", "--json");
  return (JSON.parse(out) as Record<string, string>[]).map((
    { file, line, code, message },
  ) => `${file!.replaceAll("\\", "/")}:${line} ${code}: ${message}`);
}

Deno.test("two rules for # each have their pages, and a reference is wrong only if it fits neither", async () => {
  const problems = await problemsIn({
    "deno.json": configOf(issues("a", "a/"), issues("b", "b/", "c/", "./d")),
    "a/x.md": "[#1](https://b.example/1)",
    "b/x.md": "x",
    "z.md": "[#1](https://a.example/1) [#1](https://b.example/2)",
  });
  assertEquals(problems.map((one) => one.replace(/:\d+ /, " ").split(";")[0]), [
    'deno.json config-warning: rules[1] ("#"): "paths" has "c/", which fits no page',
    'deno.json config-warning: rules[1] ("#"): "paths" has "./d", which matches nothing',
    'z.md wrong-reference: "#1" leads to 2, not 1: https://b.example/2',
  ]);
  const [hidden] = await problemsIn({
    "deno.json": configOf({ ...issues("a"), paths: undefined }, {
      ...issues("b", "*.md"),
      examples: {},
    }),
    "z.md": "x",
  });
  assertStringIncludes(hidden!, "it never matches");
});

Deno.test("the commands know the page, and links shows each sentence", async () => {
  using folder = tempFolder({
    "deno.json": configOf(issues("a", "news/")),
    "news/a.md": "# News\nIt broke. We mended\n#7 at last! Enjoy.",
    "guide.md": "Repeat step #2.",
  });
  const run = async (...args: string[]) =>
    (await cli("-R", folder.root, ...args)).out;
  assertEquals(
    await run("links", "--context"),
    `${
      native("news/a.md")
    }:3:1: #7 https://a.example/7\n  We mended #7 at last!\n`,
  );
  assertEquals(
    JSON.parse(await run("links", "--context", "--json"))[0].context,
    "We mended #7 at last!",
  );
  assertEquals(await run("expand", "--check"), `${native("news/a.md")}\n`);
  const expandInput = async (...args: string[]) =>
    (await cli(
      { permissions: "-R", input: "x #1" },
      folder.root,
      "expand",
      "-",
      ...args,
    )).out;
  assertEquals(await expandInput(), "x #1");
  assertEquals(
    await expandInput("--stdin-path", "news/new.md"),
    "x [#1](https://a.example/1)",
  );
});

Deno.test("the inspector says which rules do not hold on the page, and tries text as that page", async () => {
  await using preview = await previewOf({
    "deno.json": configOf(issues("a", "docs/news.md"), {
      preset: "github",
      repository: "a/b",
      paths: ["docs/a.md"],
    }),
    "docs/news.md": "x #1",
    "docs/a.md": "x",
  });
  const { text } = await preview.get("/news");
  assertEquals(text.match(/<li data-index.*?<\/li>/g)!.map(textOf), [
    "# 1",
    "github: 10 rules not on this page",
  ]);
  const trial = await preview.get("/__preview/try?file=news.md", {
    method: "POST",
    body: "x #2",
  });
  assertEquals(linksOf(trial.text), [["#2", "https://a.example/2"]]);
});

const SHARED = {
  "deno.json": configOf({ prefix: "go/" }, {
    extends: "team/all.json",
    paths: ["docs/"],
  }),
  "team/all.json": JSON.stringify([
    { extends: "hub.json" },
    { extends: "../pkg/deno.jsonc", paths: ["!b.md"] },
    { prefix: "ADR-", tail: "\\d+", file: "Docs/Cafe\u0301/%TAIL%.md" },
  ]),
  "team/hub.json": JSON.stringify([
    {
      id: 1,
      key_prefix: "T-",
      url_template: "https://t.example/$1?q=<num>",
      is_alphanumeric: true,
    },
    {
      id: 2,
      key_prefix: "N-",
      url_template: "https://n.example/<num>",
      is_alphanumeric: false,
    },
  ]),
  "pkg/deno.jsonc": `// Ours.\n${configOf(TICKET)}`,
  "docs/a.md": "go/x T-a1-b N-2 N-x OPS-3 ADR-4",
  "docs/b.md": "N-2 OPS-3",
  "docs/café/4.md": "x",
  "top.md": "go/x N-2",
};

Deno.test("extends takes a configuration, a list or GitHub's autolinks, and narrows their paths", async () => {
  using folder = tempFolder(SHARED);
  const { out, error } = await cli("-R", folder.root, "links", "--json");
  const urls = [
    "http://go/x",
    "http://go/x",
    "https://t.example/$1?q=a1-b",
    "https://n.example/2",
    "https://a.example/3",
    "caf%C3%A9/4.md",
    "https://n.example/2",
  ];
  assertEquals(
    [JSON.parse(out).map(({ url }: { url: string }) => url), error],
    [urls, ""],
  );
  const rules = await loadRules(folder.path("deno.json"));
  assertEquals(rules.map(({ paths }) => paths), [
    undefined,
    ["docs/"],
    ["docs/"],
    [["docs/"], ["!b.md"]],
    ["docs/"],
  ]);
});

Deno.test("a shared file that cannot be used is an error at its place", async () => {
  const cases: [string, Files, RegExp][] = [
    [
      "none.json",
      {},
      /^deno\.json:5 config-error: .*"none\.json": no such file/,
    ],
    [
      "https://a.example/x.json",
      {},
      /^deno\.json:5 config-error: .*a local file/,
    ],
    [
      "a.json",
      { "a.json": "[\n{ prefix }]" },
      /^a\.json:2 config-error: Cannot parse/,
    ],
    [
      "a.json",
      { "a.json": '[\n\n{ "prefix": "a", "tail": "(" }]' },
      /^a\.json:3 config-error: .*not a regular/,
    ],
    [
      "a.json",
      { "a.json": '[\n{ "extends": "deno.json" }]' },
      /^a\.json:2 config-error: .*circle/,
    ],
    ["a.json", { "a.json": "" }, /the file is empty/],
    ["x/deno.json", { "x/deno.json": "{}" }, /has no "markdown-linkify"/],
  ];
  for (const [name, files, expected] of cases) {
    const all = { "deno.json": configOf({ extends: name }), ...files };
    assertEquals(
      (await problemsIn(all)).map((one) => expected.test(one) || one),
      [true],
    );
    using folder = tempFolder(all);
    assertEquals(
      await loadRules(folder.path("deno.json")).catch(({ message }) =>
        /\.json:\d+:\d+: /.test(message)
      ),
      true,
    );
  }
});

const rulesFor = (url: string) => JSON.stringify([{ ...TICKET, url }]);
const WITH_SHARED_FILES = {
  "deno.json": configOf({ extends: "team/links.json" }, {
    extends: "docs/own.rules",
  }),
  "team/links.json": rulesFor("/one"),
  "docs/own.rules": "[]",
  "docs/a.md": "OPS-1",
  "docs/pkg/deno.json": configOf({ extends: "../data/pkg.json" }),
  "docs/data/pkg.json": "[]",
  "docs/data/open.json": "[]",
};

Deno.test("the site hides a file of shared rules", async () => {
  using site = siteOf(WITH_SHARED_FILES);
  const statuses = [];
  for (const path of ["/own.rules", "/data/pkg.json", "/data/open.json"]) {
    statuses.push((await site.get(path)).status);
  }
  assertEquals(statuses, [404, 404, 200]);
});

Deno.test("the preview and the site follow a shared file, and keep its last good rules", async () => {
  using site = siteOf(WITH_SHARED_FILES);
  await using preview = await previewOf(WITH_SHARED_FILES);
  await preview.watcher.ready();
  let announced = 0;
  preview.watcher.subscribe(({ allPages }) =>
    announced += Number(allPages === true)
  );
  for (const { get, folder } of [site, preview]) {
    const url = async () => linksOf(mainOf((await get("/a")).text))[0]?.[1];
    assertEquals(await url(), "/one");
    folder.write("team/links.json", rulesFor("/two"));
    await until(async () => await url() === "/two");
    folder.write("team/links.json", "[{");
    await until(async () => {
      assertEquals(await url(), "/two");
      return get === site.get
        ? site.errors.length > 0
        : (await get("/a")).text.includes("../team/links.json:1:");
    });
  }
  await until(() => announced > 0);
});

/** Two files at each level, which both extend the two of the next. */
function ladderOf(levels: number, pathsOf: (name: string) => object) {
  const next = (level: number) =>
    ["a", "b"].map((name) => ({
      extends: `./${name}${level}.json`,
      ...pathsOf(name + level),
    }));
  const files: Files = { "deno.json": configOf(...next(0)), "a.md": "OPS-1" };
  for (let level = 0; level <= levels; level++) {
    for (const name of ["a", "b"]) {
      files[`${name}${level}.json`] = JSON.stringify(
        level < levels ? next(level + 1) : [TICKET],
      );
    }
  }
  return files;
}

Deno.test("a file that is extended in many ways is taken once", async () => {
  using folder = tempFolder(ladderOf(40, () => ({})));
  assertEquals((await loadRules(folder.path("deno.json"))).length, 2);
  assertStringIncludes((await cli("-R", folder.root, "links")).out, "OPS-1");
});

Deno.test("a mistake in such a file is reported once", async () => {
  const problems = await problemsIn({
    ...ladderOf(40, () => ({})),
    "a40.json": "[{",
  });
  assertEquals(problems.map((one) => one.split(" ")[0]), ["a40.json:1"]);
});

Deno.test("rules that multiply by their paths end in an error", async () => {
  const [problem] = await problemsIn(
    ladderOf(40, (name) => ({ paths: [`!${name}`] })),
  );
  assertStringIncludes(problem!, 'one rule with over 1000 different "paths"');
});
