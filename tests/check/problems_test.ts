import { assertEquals } from "@std/assert";
import { configAt } from "../../src/workspace/config/config.ts";
import { FileError } from "../../src/workspace/files/files.ts";
import { problemsOf } from "../../src/check/problems.ts";
import { createWorkspace } from "../../src/workspace/workspace.ts";
import { configOf, configWith } from "../support/folder.ts";
import { faulty, memoryWorkspace } from "../support/memory.ts";

const inDocs = { defaultRoot: () => "/w/docs" };

Deno.test("a page's anchors are those that it renders", async () => {
  const files = {
    "docs/b.md": [
      "## useData <Badge />",
      "## Own {#set}",
      "a[^n] b[^n]",
      '<a name="named"></a> <b ID=raw>x</b> <!-- <i id="comment"> --> `<i id="code">`',
      '<script id="text"></script>',
      "::: {#box}\n:::",
      "[^n]: c",
    ].join("\n\n"),
  };
  const alive = [
    "usedata",
    "usedata-",
    "set",
    "fn1",
    "fnref1",
    "fnref1:1",
    "named",
    "RAW",
    "user-content-box",
    "top",
    "set:~:text=a",
  ];
  const dead = ["own", "fn2", "fnref2", "comment", "code", "text"];
  const linked = (ids: string[]) => ids.map((id) => `[x](b.md#${id})`);
  assertEquals(await faulty(linked([...alive, ...dead]), files), linked(dead));
});

Deno.test("a reference with no definition is named, and what only looks like one is not", async () => {
  const wrong = [
    "[a][b]",
    "[b][]",
    "![a][b]",
    "_[a *c*][b]_",
    "[![a](#top)][b]",
    "见[a][1]",
    "| [a][b] |\n|-|",
  ];
  const fine = [
    ...[
      "[b]",
      "a[0][1]",
      "f(x)[i][j]",
      "[[b]]",
      "[[a][b]]",
      "[[a]][[b]]",
      "`[a][b]`",
      "$x [a][b]$",
      "\\[a][b]",
    ],
    ...[
      "[1][2]",
      "[^1][^2]",
      "[ ][ ]",
      "[a][B]\n\n[b]: #top",
      "[a][b](#top)",
      "[a] [b]",
    ],
  ];
  assertEquals(await faulty([...wrong, ...fine]), wrong);
});

Deno.test("pictures are judged in srcset and poster too", async () => {
  const wrong = [
    '<img srcset="p.png 1x, no.png 2x">',
    '<picture><source srcset="no.png"></picture>',
    '<video poster="no.png"></video>',
  ];
  const fine = [
    '<img srcset="p.png,\n p.png 2x, data:image/png;base64,AA 3x">',
    '<img alt="src=no.png" src="p&#46;png">',
  ];
  assertEquals(await faulty([...wrong, ...fine], { "docs/p.png": "x" }), wrong);
});

Deno.test("a link that leaves the root is judged within the repository", async () => {
  const files = {
    "CONTRIBUTING.md": "# How",
    ".github/ci.yml": "x",
    "src/a.ts": "x",
  };
  const wrong = [
    "[a](../NONE.md)",
    "[a](../CONTRIBUTING.md#no)",
    "[a](../docs/no.md)",
    "[a](docs/a.md)",
    "[a](../none/)",
  ];
  const fine = [
    "[a](../CONTRIBUTING.md#how)",
    "[a](../.github/ci.yml)",
    "[a](../src)",
    "[a](..)",
    "[a](../../issues)",
  ];
  for (const top of [".git/HEAD", "deno.json"]) {
    assertEquals(
      await faulty(
        [...wrong, ...fine],
        { ...files, [top]: configOf() },
        inDocs,
      ),
      wrong,
    );
  }
  assertEquals(await faulty(wrong.slice(0, 2), files, inDocs), []);
});

const WITH_IGNORED = {
  ".git/HEAD": "x",
  ".gitignore": "/docs/api/\nout.md\n*.pdf",
  "deno.json": configWith({
    check: {
      ignore: ["docs/old/**", "b.md"],
      off: ["unclosed-block", "page-error"],
    },
  }),
  "docs/b.md": "[x](none.md)",
};

Deno.test("a link to what git ignores is not judged", async () => {
  const fine = ["api/x.md", "api", "/api/x#y", "out", "out.html", "a.pdf"].map((
    url,
  ) => `[x](${url})`);
  assertEquals(await faulty([...fine, "[x](apis.md)"], WITH_IGNORED, inDocs), [
    "[x](apis.md)",
  ]);
});

Deno.test("a page that git ignores still has its own dead links", async () => {
  const { problems } = memoryWorkspace({
    ...WITH_IGNORED,
    "docs/api/c.md": "[x](no.md)",
  });
  assertEquals((await problems("docs/api/c.md")).length, 1);
});

Deno.test("check.ignore silences a page, and the links to it", async () => {
  const fine = ["old/x.md", "old/", "b.md#no"].map((url) => `[x](${url})`);
  assertEquals(await faulty(fine, WITH_IGNORED, inDocs), []);
  assertEquals(await memoryWorkspace(WITH_IGNORED).problems("docs/b.md"), []);
});

Deno.test("check.off silences a warning, but no error", async () => {
  assertEquals(await faulty(["::: tip"], WITH_IGNORED, inDocs), []);
  const { problems } = memoryWorkspace({
    ...WITH_IGNORED,
    "d.md": new FileError("denied", "permission denied"),
  });
  assertEquals(await problems("d.md"), [
    "page-error: Cannot read it: permission denied",
  ]);
});

Deno.test("in a site, the app may have any page, but its pictures are in the static folder", async () => {
  const files = {
    "deno.json": configWith({ site: { base: "/d/", static: "static" } }),
    "static/p.png": "x",
  };
  const wrong = ["![a](/no.png)", "[a](/d/no)"];
  assertEquals(
    await faulty(
      [
        ...wrong,
        "![a](/p.png)",
        "[a](/pricing)",
        "[a](../pricing)",
        "[a](/d/a)",
      ],
      files,
      inDocs,
    ),
    wrong,
  );
});

Deno.test("from above the pages, their base is a folder like any other", async () => {
  const files = {
    "deno.json": configWith({ site: { base: "/docs/" } }),
    "docs/b.md": "x",
  };
  assertEquals(await faulty(["[a](/docs/b)", "[a](/docs/no)"], files), [
    "[a](/docs/no)",
  ]);
});

Deno.test("where the answer depends on the root, the warning names site.root", async () => {
  const wiki = memoryWorkspace({
    "deno.json": configOf({ preset: "wiki" }),
    "docs/a.md": "[[Setup]] [[Nowhere]]",
    "other/Setup.md": "x",
  }, inDocs);
  assertEquals(await wiki.problems("docs/a.md"), [
    'dead-link: dead link "Setup.md"; it is found with "site.root": "."',
    'dead-link: dead link "Nowhere.md"',
  ]);
  const pictures = memoryWorkspace({
    "deno.json": configWith({}),
    "site/guide/a.md": "![p](/p.png)",
    "site/public/p.png": "x",
  });
  assertEquals(await pictures.problems("site/guide/a.md"), [
    'dead-picture: missing picture "/p.png"; it is found with "site.root": "site"',
  ]);
  const based = memoryWorkspace({
    "deno.json": configWith({ site: { base: "/docs/" } }),
    "content/a.md": "[b](/docs/b)",
    "content/b.md": "x",
  });
  assertEquals(await based.problems("content/a.md"), [
    'dead-link: dead link "/docs/b"; it is found with "site.root": "content"',
  ]);
});

Deno.test("a problem goes when its page is made", async () => {
  const { problems, write } = memoryWorkspace({ "a.md": "[b](b.md#c)" });
  const codes = async () =>
    (await problems("a.md")).map((problem) => problem.split(":")[0]);
  assertEquals(await codes(), ["dead-link"]);
  write("b.md", "x");
  assertEquals(await codes(), ["dead-anchor"]);
  write("b.md", "# C");
  assertEquals(await codes(), []);
});

Deno.test("in a VitePress project, its own spelling of an anchor counts too", async () => {
  const lines = ["[a](b.md#vi-fn)", "[a](b.md#vi-mock)"];
  const files = { "docs/b.md": "## vi.fn" };
  assertEquals(await faulty(lines, files), lines);
  assertEquals(
    await faulty(lines, { ...files, "docs/.vitepress/config.ts": "x" }),
    lines.slice(1),
  );
});

Deno.test("a link that names one thing and leads to another is a wrong reference", async () => {
  const files = {
    "deno.json": configOf(
      { preset: "github", repository: "acme/app" },
      { preset: "gitlab", project: "acme/lab", kinds: ["issues"] },
      {
        prefix: "OPS-",
        tail: "\\d+",
        url: "https://jira.example/browse/OPS-%TAIL%",
      },
      {
        prefix: "PEP ",
        tail: "\\d{3}",
        url: "https://peps.example/pep-0%TAIL%/",
      },
      { prefix: "go/", url: "https://go.example/%TAIL%" },
    ),
    "docs/notes.md": "x",
  };
  const hub = "https://github.com";
  const wrong = [
    `[#12](${hub}/acme/app/pull/21)`,
    `[#12](${hub}/other/repo/issues/123#issuecomment-12)`,
    `[**#12**](http://www.github.com/acme/app/pull/21/files)`,
    `[\\#12]\n\n[\\#12]: ${hub}/acme/app/pull/21`,
    `[kim/lib#12](${hub}/kim/lib/pull/1)`,
    `[\`1a2b3c4\`](${hub}/acme/app/commit/9f8e7d6c5b4a)`,
    "[!12](https://gitlab.com/acme/lab/-/merge_requests/21)",
    "[OPS-41](https://jira.example/browse/OPS-14)",
    "[OPS-41](https://jira.example/browse/OPS-410/?focus=1)",
    "[PEP 517](https://peps.example/pep-0518)",
    "[go/setup](https://go.example/teardown)",
    `See <a href="${hub}/acme/app/pull/21"><b>#12</b></a>`,
    `<p>\n<a href='${hub}/acme/app/pull/21' title="a > b">#12</a></p>`,
    `[1a2b3c4...5d6e7f8](${hub}/acme/app/compare/1a2b3c4...9d6e7f8)`,
  ];
  const fine = [
    `[#12](${hub}/acme/app/pull/12/files)`,
    `[#12](${hub}/other/repo/issues/12)`,
    `[#12](${hub}/acme/app/commit/1a2b3c4)`,
    `[#12](${hub}/acme/app/milestone/21)`,
    "[#12](https://tracker.example/acme/app/issues/21)",
    "[#12](notes.md)",
    `[fixes #12](${hub}/acme/app/pull/21)`,
    `\`[#12](${hub}/acme/app/pull/21)\``,
    `[1a2b3c4](${hub}/acme/app/pull/9/commits/1A2B3C4d5e6f)`,
    `[1a2b3c4...5d6e7f8](${hub}/acme/app/compare/1a2b3c4aa...5d6e7f8bb)`,
    `[7c81538...4223343](${hub}/acme/app/compare/7c81538${
      "0".repeat(33)
    }...4223343${"9".repeat(33)})`,
    `<a href="${hub}/acme/app/pull/21">#21</a>`,
    `[@Kim](${hub}/kim)`,
    `[@kim](${hub}/kim/lib)`,
    "[OPS-41](https://jira.example/browse/WEB-14)",
    "[OPS-41](http://www.jira.example/browse/OPS-41/#c)",
  ];
  assertEquals(await faulty([...wrong, ...fine], files), wrong);
  const { problems } = memoryWorkspace({
    ...files,
    "a.md": `${wrong[0]} [@danny-andrews](${hub}/dany-andrews)`,
  });
  assertEquals(await problems("a.md"), [
    `wrong-reference: "#12" leads to 21, not 12: ${hub}/acme/app/pull/21`,
    `wrong-reference: "@danny-andrews" leads to dany-andrews, not danny-andrews: ${hub}/dany-andrews`,
  ]);
});

Deno.test("references in brackets, side by side, are no undefined reference", async () => {
  const files = {
    "deno.json": configOf({ preset: "github", repository: "a/b" }),
  };
  const wrong = ["[the fix][#24]", "[#24][]"];
  assertEquals(await faulty(["[#23][#24]", ...wrong], files), wrong);
});

Deno.test("a page that is no draft must not link to one", async () => {
  const files = {
    "docs/plan.md": "\n---\nDraft: true\n---",
    "docs/soon/README.md": "+++\ndraft = true\n+++",
    "docs/done.md": "---\ndraft: false\n---",
  };
  const wrong = ["[a](plan.md)", "[a](soon/)"];
  const fine = ["[a](done.md)", "---\ndraft: true\n---\n[a](plan.md)"];
  assertEquals(await faulty([...wrong, ...fine], files), wrong);
});

Deno.test("a link to a file of the root must have the base", async () => {
  const files = {
    "deno.json": configWith({
      site: { root: "docs", base: "/docs/", static: "static" },
    }),
    "docs/guide/b.md": "x",
    "docs/pricing.md": "x",
    "docs/p.png": "x",
    "docs/both.png": "x",
    "static/both.png": "x",
  };
  const { problems } = memoryWorkspace({
    ...files,
    "docs/a.md":
      "[a](/guide/b.md#c) ![b](/p.png) ![c](/both.png) [d](/pricing) [e](/other.md)",
  });
  assertEquals(await problems("docs/a.md"), [
    'dead-link: dead link "/guide/b.md#c"; did you mean "/docs/guide/b.md#c"?',
    'dead-picture: missing picture "/p.png"; did you mean "/docs/p.png"?',
  ]);
});

Deno.test("a comment silences its line, or the next if it stands alone", async () => {
  const comment = "<!-- linkify-rules-ignore -->";
  const wrong = [
    `[a](no.md) \`${comment}\``,
    `text ${comment}\n[a](no.md)`,
    `${comment}\ntext\n[a](no.md)`,
    `[a](no.md)\n\n${comment}`,
  ];
  const fine = [
    `[a](no.md) [b][c] ${comment}`,
    `${comment}\r\n[a](no.md)`,
    `> ${comment}\n>\n> ::: tip`,
  ];
  assertEquals(await faulty([...wrong, ...fine]), wrong);
});

Deno.test("an anchor may be a heading in raw HTML or in an imported page, but not in a folder with no page", async () => {
  const files = {
    "docs/raw.md": "<h2>Usage</h2>",
    "docs/page.mdx":
      'import A from "./_a.mdx"\n\n~~~\nimport C from "./raw.md"\n~~~',
    "docs/_a.mdx":
      "import B from '@site/parts/b.md'\nimport Loop from './page.mdx'\n\n## Own",
    "parts/b.md": "## Deep",
    "docs/empty/p.png": "x",
    "docs/other/README.rst": "x",
  };
  const linked = (urls: string[]) => urls.map((url) => `[x](${url})`);
  const wrong = linked(["page.mdx#usage", "empty#usage", "empty/#usage"]);
  const fine = linked([
    "raw.md#usage",
    "page.mdx#own",
    "page.mdx#deep",
    "empty",
    "empty#readme",
    "other#usage",
  ]);
  assertEquals(await faulty([...wrong, ...fine], files), wrong);
});

Deno.test("a link in another letter case is dead, also where the system would find the file", async () => {
  const links = [
    "guide/Setup.md",
    "Guide/setup",
    "GUIDE/",
    "Guide/P.png",
    "Guide/Setup.md",
    "Guide/p.png",
  ];
  const given = {
    "deno.json": configOf({ preset: "wiki" }),
    "a.md": `${links.map((url) => `[x](${url})`).join("\n")}\n[[guide/setup]]`,
    "Guide/Setup.md": "x",
    "Guide/p.png": "x",
  };
  const { files } = memoryWorkspace(given);
  const onDisk = (file: string) =>
    file.replace(/guide/i, "Guide").replace(/setup\.md/i, "Setup.md").replace(
      /p\.png/i,
      "p.png",
    );
  const workspace = createWorkspace({
    defaultRoot: () => "/w",
    files: {
      stat: (file) => files.stat(onDisk(file)),
      list: (file) => files.list(onDisk(file)),
      read: (file) => files.read(onDisk(file)),
    },
  });
  const problems = await problemsOf(workspace, "/w/a.md");
  assertEquals(problems.map(({ link }) => link!.url), links.slice(0, 4));
});

Deno.test("a root is advised only if it suits the other pages too", async () => {
  const { problems } = memoryWorkspace({
    "deno.json": configOf(),
    "docs/guides/a.md": "[b](/b) [c](/docs/c) [c](/c)",
    "docs/guides/b.md": "[c](/c) [c](/docs/c)",
    "docs/c.md": "x",
  }, inDocs);
  assertEquals(await problems("docs/guides/a.md"), [
    'dead-link: dead link "/b"; did you mean "/guides/b"?',
  ]);
});

Deno.test("an order that is no number, and a path in site.order that is not there, are named", async () => {
  const { problems, workspace } = memoryWorkspace({
    "deno.json": configWith({
      site: { root: "docs", order: ["a", "a.md", "g/", "g/none", "A"] },
    }),
    "docs/a.md": '---\nweight: 1\norder: "2"\nsidebar:\n  order: [1]\n---',
    "docs/g/b.md": "x",
  });
  assertEquals(await problems("docs/a.md"), [
    'invalid-order: "order" must be a number, not "2", so it is ignored',
    'invalid-order: "sidebar.order" must be a number, not a list, so it is ignored',
  ]);
  const warnings = (await configAt(workspace, "/w/docs")).problems;
  assertEquals(
    warnings.map(({ code, span: { line }, message }) =>
      `${code} ${line} ${message.split(",")[0]}`
    ),
    [
      'config-warning 9 "site.order" has "g/none"',
      'config-warning 10 "site.order" has "A"',
    ],
  );
});
