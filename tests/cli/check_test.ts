import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { testNeeding } from "../support/capabilities.ts";
import { cli, cliArguments } from "../support/command.ts";
import { configOf, native, tempFolder, TICKET } from "../support/folder.ts";
import { previewOf } from "../support/site.ts";

const FILES = {
  "deno.json": configOf(TICKET, {
    prefix: "#",
    tail: "\\d+",
    url: "/issues/%TAIL%",
  }, { preset: "wiki" }),
  "README.md": "outside",
  "docs/guide/setup.md": '# Set up\n<a name="own"></a>\n\n::: #box\n:::\n',
  "docs/guide/README.md": "x",
  "docs/pic one.png": "x",
  "docs/.env": "x",
  "docs/fine.md":
    "[a](guide/setup#SET-UP) [b](/guide/setup.html#own) [c](guide) ![d](<pic one.png>) [e](../README.md) #1 OPS-2\n" +
    "[f](https://other.example/none) [g](#top) [h](/docs/guide/setup/#box) [[setup#Set up]] [i](.env) `[j](none)` [k](?list)",
  "docs/bad.md":
    '> [a](guide/setpu.md) ![b](pic.png)\n\n<p>\n  <a href="guide/setup.md#setup">c</a>\n\n[[None]]\n\n  ::: tip\n',
};

Deno.test("check names each dead link with its place, and fails only when strict", async () => {
  using folder = tempFolder(FILES);
  const bad = native("docs/bad.md");
  const { code, out, error } = await cli("-R", folder.root, "check", "docs");
  assertEquals([code, out.split("\n")], [0, [
    `${bad}:1:3: warning: dead link "guide/setpu.md"; did you mean "guide/setup.md"? [dead-link]`,
    `${bad}:1:23: warning: missing picture "pic.png" [dead-picture]`,
    `${bad}:4:12: warning: dead anchor "guide/setup.md#setup"; did you mean "guide/setup.md#set-up"? [dead-anchor]`,
    `${bad}:6:1: warning: dead link "None.md" [dead-link]`,
    `${bad}:8:3: warning: this block is never closed; end it with a line of ":::" [unclosed-block]`,
    "",
  ]]);
  assertStringIncludes(
    error,
    "Checked 13 local links in 4 pages: 0 errors, 5 warnings.",
  );
  assertStringIncludes(error, "Could not judge 2 links.");
  const strict = await cli(
    "-R",
    folder.root,
    "check",
    "docs/bad.md",
    "--strict",
    "--json",
  );
  assertEquals([strict.code, JSON.parse(strict.out)[3]], [1, {
    file: bad,
    line: 6,
    column: 1,
    severity: "warning",
    endLine: 6,
    endColumn: 9,
    fixes: [],
    message: 'dead link "None.md"',
    code: "dead-link",
  }]);
});

Deno.test("what check calls dead is what the preview does not find", async () => {
  const urls = [
    "a",
    "a.md",
    "a/",
    "a.html",
    "A.md",
    "b",
    "b/",
    "b/index.html",
    "/docs/a",
    "/docs/z",
    "/p.png",
    "/q.png",
    "z/../a",
    "a.md/z",
  ];
  await using site = await previewOf({
    "docs/a.md": urls.map((url) => `[x](${url})`).join("\n"),
    "docs/b/README.md": "x",
    "docs/public/p.png": "x",
  });
  const dead: string[] = [];
  for (const url of urls) {
    let answer = await site.get(new URL(url, "http://a/").pathname);
    while (answer.status === 302) {
      answer = await site.get(answer.headers.get("location")!);
    }
    if (answer.status === 404) dead.push(url);
  }
  const problems: { line: number }[] = JSON.parse(
    (await cli("-R", site.folder.root, "check", "docs", "--json")).out,
  );
  assertEquals(problems.map(({ line }) => urls[line - 1]), dead);
  assert(dead.length > 2 && dead.length < 6);
});

Deno.test("check fails on a broken file, a bad rule and a failed example", async () => {
  const cases = [
    ['{ "markdown-linkify": ', "Cannot parse"],
    [configOf({ prefix: 1 }), "Cannot add rules[0]"],
    [
      configOf({ ...TICKET, examples: { "OPS-1": null } }),
      "deno.json:4:7: error: rules[0]",
    ],
  ];
  for (const [config, message] of cases) {
    using folder = tempFolder({ "deno.json": config! });
    const { code, out } = await cli("-R", folder.root, "check");
    assertEquals(code, 1);
    assertStringIncludes(out, message!);
  }
});

Deno.test("links lists each reference, under the configuration nearest to it", async () => {
  using folder = tempFolder({
    "deno.json": configOf(TICKET),
    "a.md": "x\n OPS-1",
    "b/deno.json": configOf({ prefix: "go/" }),
    "b/c.md": "OPS-2 go/d",
  });
  assertEquals(
    (await cli("-R", folder.root, "links", "a.md", "b")).out,
    `a.md:2:2: OPS-1 https://a.example/1\n${
      native("b/c.md")
    }:1:7: go/d http://go/d\n`,
  );
  assertEquals(
    JSON.parse(
      (await cli("-R", folder.path("b"), "links", "../a.md", "--json")).out,
    ),
    [
      {
        file: native("../a.md"),
        line: 2,
        column: 2,
        raw: "OPS-1",
        text: "OPS-1",
        url: "https://a.example/1",
        rule: "OPS-",
      },
    ],
  );
});

Deno.test("a closed pipe is a clean end", async () => {
  using folder = tempFolder({
    "deno.json": configOf(TICKET),
    "a.md": "OPS-1\n".repeat(20_000),
  });
  const child = new Deno.Command(Deno.execPath(), {
    args: [...cliArguments("-R"), "links"],
    cwd: folder.root,
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  await child.stdout.cancel();
  assertEquals([
    await new Response(child.stderr).text(),
    (await child.status).code,
  ], ["", 0]);
});

Deno.test("each command has help, and a wrong one is named", async () => {
  assertMatch((await cli("-R", ".")).out, /serve.*check.*links.*expand.*init/s);
  assertStringIncludes(
    (await cli("-R", ".", "expand", "--help")).out,
    "--config FILE",
  );
  const { code, error } = await cli("-R", ".", "chekc");
  assertEquals([code, error], [
    1,
    'Cannot run "chekc": unknown command; did you mean "check"?\n',
  ]);
});

Deno.test("check skips what git ignores, unless it is named", async () => {
  using folder = tempFolder({
    ".git/HEAD": "x",
    ".gitignore": "_site/",
    "www/_site/a.md": "[a](none.md)",
    "www/b.md": "x",
  });
  const { out, error } = await cli("-R", folder.path("www"), "check");
  assertEquals(out, "");
  assertStringIncludes(error, "Skipped 1 page that git ignores.");
  const named = await cli("-R", folder.path("www"), "check", "_site");
  assertStringIncludes(named.out, "dead link");
});

Deno.test("check goes on past a page that it cannot read, and fails", async () => {
  using folder = tempFolder({
    "large.md": new Uint8Array(2 ** 24 + 1),
    "next.md": "[a](none.md)",
  });
  const { code, error } = await cli("-R", folder.root, "check");
  assertEquals(code, 1);
  assertStringIncludes(
    error,
    "Checked 1 local link in 2 pages: 1 error, 1 warning.",
  );
});

Deno.test("GitHub's annotations have escaped paths from the repository's top", async () => {
  using folder = tempFolder({
    ".git/HEAD": "x",
    "www/a,b%.md": "[a](<100%25%0A::error::x>)",
    "www/large.md": new Uint8Array(2 ** 24 + 1),
  });
  const { out } = await cli(
    "-R",
    folder.path("www"),
    "check",
    "--format",
    "github",
  );
  assertEquals(out.split("\n"), [
    '::warning file=www/a%2Cb%25.md,line=1,col=1,title=dead-link::www/a,b%25.md:1:1: dead link "100%25\\n::error::x"',
    "::error file=www/large.md,line=1,col=1,title=page-error::www/large.md:1:1: Cannot read it: it is over 16 MiB",
    "",
  ]);
});

Deno.test("a misspelt --format gets the nearest one", async () => {
  using folder = tempFolder({ "a.md": "x" });
  const { error } = await cli("-R", folder.root, "check", "--format=githbu");
  assertStringIncludes(error, 'did you mean "github"?');
});

testNeeding(
  "any sign in a file name",
  "for GitHub, a colon in a path is escaped",
  async () => {
    using folder = tempFolder({ "a:b.md": "[a](none.md)" });
    const { out } = await cli("-R", folder.root, "check", "--format=github");
    assertMatch(out, /^::warning file=a%3Ab\.md,/);
  },
);

Deno.test("for GitHub, a path starts at the file's own repository", async () => {
  using folder = tempFolder({
    "app/.git/HEAD": "x",
    "app/docs/a.md": "[a](none.md)",
  });
  const { out } = await cli(
    "-R",
    folder.root,
    "check",
    "app",
    "--format=github",
  );
  assertMatch(
    out,
    /^::warning file=docs\/a\.md,.*::docs\/a\.md:1:1: dead link/,
  );
});

Deno.test("where many dead links lead under one missing folder, the summary gives the line that ignores it", async () => {
  const links = [1, 2, 3, 4, 5].map((at) => `[a](../std[1]/${at}/a.html)`).join(
    " ",
  );
  using folder = tempFolder({
    "deno.json": JSON.stringify({
      "markdown-linkify": { check: { ignore: ["old.md"] } },
    }),
    "book/a.md": `${links} [b](gide/b.md)`,
  });
  const line =
    /^ *("check": .*)/m.exec((await cli("-R", folder.root, "check")).error)![1];
  assertEquals(line, '"check": { "ignore": ["old.md", "/std\\\\[1\\\\]/"] }');
  folder.write("deno.json", `{ "markdown-linkify": { ${line} } }`);
  assertMatch(
    (await cli("-R", folder.root, "check")).error,
    /0 errors, 1 warning\.\n$/,
  );
});
