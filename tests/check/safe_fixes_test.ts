import { assertEquals } from "@std/assert";
import { applyFixes, safeChanges } from "../../src/check/fixes/apply_fixes.ts";
import { problemsOf } from "../../src/check/problems.ts";
import { changeUrls } from "../../src/workspace/links/change_urls.ts";
import type { PageFacts } from "../../src/workspace/pages/page_facts.ts";
import { factsOf } from "../../src/workspace/pages/read_facts.ts";
import { testNeeding } from "../support/capabilities.ts";
import { cli, run } from "../support/command.ts";
import { configWith, tempFolder } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";

const LENIENT = { site: { root: "docs" }, check: { lenient: true } };
const ADR = { prefix: "ADR-", tail: "\\d+", file: "adr/%TAIL%-*.md" };

/** The URLs that are offered for a page's one link, with "!" before a safe one. `null`, if it is not reported. */
async function offered(
  config: object,
  page: string,
  link: string,
  others: string[] | Record<string, string>,
) {
  const { workspace } = memoryWorkspace({
    "deno.json": configWith(config),
    ".git/HEAD": "x",
    ...Array.isArray(others)
      ? Object.fromEntries(others.map((path) => [path, "x"]))
      : others,
    [page]: link.includes("](") || link[0] === "<" ? link : `[x](${link})`,
  });
  const [problem] = await problemsOf(workspace, `/w/${page}`);
  return problem?.fixes.map(({ isSafe, edits }) =>
    (isSafe ? "!" : "") + edits[0]!.text
  ) ?? null;
}

type Row = [
  config: object,
  page: string,
  link: string,
  others: string[] | Record<string, string>,
  wanted: string[] | null,
];

function testRows(name: string, rows: Row[]) {
  Deno.test(name, async () => {
    for (const [config, page, link, others, wanted] of rows) {
      assertEquals(
        await offered(config, page, link, others),
        wanted,
        `${link} in ${page}`,
      );
    }
  });
}

testRows("a fix keeps the link's start, its mount and its spelling", [
  [{}, "a.md", "![x](/img/a.png)", ["public/pics/a.png", "img/b.png"], [
    "!/pics/a.png",
  ]],
  [{}, "a.md", "![x](/public/img/a.png)", ["public/pics/a.png"], [
    "!/public/pics/a.png",
  ]],
  [{ site: { root: "docs" } }, "README.md", "/docs/b.md", ["docs/guide/b.md"], [
    "!/docs/guide/b.md",
  ]],
  [
    { site: { root: "docs" }, check: { mounts: { "/v2/": "docs" } } },
    "docs/a.md",
    "/v2/b",
    ["docs/guide/b.md"],
    ["!/v2/guide/b"],
  ],
  [
    { ...LENIENT, site: { root: "docs", base: "/docs/" } },
    "docs/a.md",
    "/docs/setup",
    ["docs/02-guide/setup.md"],
    ["!/docs/guide/setup"],
  ],
  [LENIENT, "docs/a.md", "/setup", ["docs/02-guide/setup.md", "mkdocs.yml"], [
    "!/02-guide/setup",
  ]],
  [
    LENIENT,
    "docs/guide/a.md",
    "![x](../../img/p.png)",
    ["docs/img/new/p.png"],
    ["!../../img/new/p.png"],
  ],
  [
    { site: { root: "content" }, check: { lenient: true } },
    "content/blog/a.md",
    "@/blog/b.md",
    ["content/news/b.md"],
    ["!@/news/b.md"],
  ],
  [
    { check: { mounts: { "https://a.example/x/": "docs" } } },
    "a.md",
    "https://a.example/x/b.md",
    ["docs/new/b.md"],
    ["!https://a.example/x/new/b.md"],
  ],
]);

testRows("a fix is only offered if its style is in doubt, or is another", [
  [LENIENT, "docs/guide/x/a.md", "![x](../pics/p.png)", ["docs/img/p.png"], [
    "../../img/p.png",
  ]],
  [
    {
      site: { root: "docs", base: "/docs/" },
      check: { mounts: { "/blog/": "blog" } },
    },
    "docs/a.md",
    "/docs/p",
    ["blog/p.md"],
    ["/blog/p"],
  ],
  [{}, "content/a.md", "@/blog/b.md", ["content/blog/b.md"], ["blog/b.md"]],
  [{}, "docs/guide/index.md", "./guide/b", ["docs/guide/b.md"], ["./b"]],
  [{}, "docs/a.md", "b.md#fn:1", { "mkdocs.yml": "x", "docs/b.md": "## fn1" }, [
    "b.md#fn1",
  ]],
]);

testRows("a fix is only offered if something speaks against its file", [
  [{}, "themes/x/a.md", "CONTRIBUTING.md", ["CONTRIBUTING.md"], [
    "../../CONTRIBUTING.md",
  ]],
  [{}, "docs/a.md", "cli", { "docs/CLI.md": "---\nid: cli\n---" }, ["CLI"]],
  [{}, "dev/a.md", "../book/b.md", ["dev/book.toml", "user/b.md"], [
    "../user/b.md",
  ]],
  [{ site: { root: "." }, check: { lenient: true } }, "e2e/a.md", "/b", [
    "e2e/.vitepress/config.ts",
    "e2e/b.md",
  ], null],
  [
    { check: { mounts: { "https://a.example/": "docs" } } },
    "a.md",
    "https://a.example/docs/b.md",
    ["docs/x/b.md"],
    ["https://a.example/x/b.md"],
  ],
  [{}, "a.md", "theme.toml", ["test_site/theme.toml"], [
    "test_site/theme.toml",
  ]],
  [{}, "a.md", "/docs/guide/b", ["docs/latest/guide/b.md"], [
    "/docs/latest/guide/b",
  ]],
  [{}, "docs/x/a.md", '<img src="../../p.png">', ["mkdocs.yml", "docs/p.png"], [
    "../p.png",
  ]],
  [{ rules: [{ ...ADR, paths: ["adr/"] }] }, "a.md", "[ADR-7](old/x.md)", [
    "adr/0007-queues.md",
  ], ["adr/0007-queues.md"]],
  [{}, "v2/setup.md", "../v1/setup.md", [], ["setup.md"]],
  [{}, "api/a.md", "../rpc", { "core/rpc.md": "[x](../rpc)" }, ["../core/rpc"]],
  [{}, "api/a.md", "rpc.md", { "core/rpc.md": "[x](../old/rpc.md)" }, [
    "../core/rpc.md",
  ]],
  [{}, "api/a.md", "../rpc", { "core/rpc.md": "x" }, ["!../core/rpc"]],
  [{ rules: [ADR] }, "a.md", "[ADR-7](old/0008-cache.md)", [
    "adr/0007-queues.md",
    "adr/0008-cache.md",
  ], ["adr/0007-queues.md", "adr/0008-cache.md"]],
  [{ rules: [ADR] }, "a.md", "[ADR-7](old/0007-x.md)", ["adr/0007-queues.md"], [
    "!adr/0007-queues.md",
  ]],
  [{ site: { root: "docs" } }, "docs/a.md", "../pkg/old/notes.md", [
    "docs/notes.md",
    "pkg/new/notes.md",
  ], ["notes.md"]],
  [{}, "a.md", "vendor/LICENSE", ["LICENSE"], ["LICENSE"]],
  [{}, "a.md", "lib/LICENSE", ["vendor/lib/LICENSE"], ["vendor/lib/LICENSE"]],
  [{}, "a.md", "./lib/LICENSE", ["vendor/lib/LICENSE"], [
    "!./vendor/lib/LICENSE",
  ]],
  [{}, "a.md", "./old/LICENSE", ["LICENSE"], ["./LICENSE"]],
  [{}, "a.md", "content/posts/setup.md", ["docs/setup.md"], ["docs/setup.md"]],
  [{}, "a.md", "old/model.tla", ["old/new_model.tla", "other/model.tla"], [
    "other/model.tla",
  ]],
  [{}, ".github/ISSUE_TEMPLATE/bug.md", "docs/b.md", ["docs/b.md"], [
    "../../docs/b.md",
  ]],
  [{}, ".github/pull_request_template.md", "docs/b.md", ["docs/b.md"], [
    "../docs/b.md",
  ]],
]);

testRows("a name proves nothing unless the link is clearly a path", [
  [{}, "a.md", "nodejs.org/api", ["docs/api.md"], ["docs/api"]],
  [{}, "a.md", "sam@example.com", ["people/sam@example.com.md"], [
    "people/sam@example.com",
  ]],
  [{}, "a.md", "url", ["docs/api/url.md"], ["docs/api/url"]],
  [{}, "a.md", "/settings/billing", ["docs/account/billing.md"], [
    "/docs/account/billing",
  ]],
  [{ site: { root: "docs" } }, "docs/a.md", "/settings/billing", [
    "docs/account/billing.md",
  ], ["/account/billing"]],
  [{ site: { root: "docs" } }, "e2e/a.md", "/setup", [
    "docs/b.md",
    "e2e/setup.md",
  ], ["/e2e/setup"]],
  [
    { site: { root: "docs" } },
    "docs/a.md",
    "/api/url",
    ["docs/api/web/url.md"],
    ["!/api/web/url"],
  ],
  [{}, "x/a.md", "api/b.md", ["docs/api/b.md"], ["!../docs/api/b.md"]],
  [{ rules: [ADR] }, "a.md", "[ADR-20](www.example.org/adr20)", [
    "adr/0020-x.md",
  ], ["adr/0020-x"]],
]);

testRows(
  "without git, a fix drops only a folder that is a plain word",
  [
    [{}, "a.md", "old-guide/setup.md", ["docs/setup.md"], ["!docs/setup.md"]],
    ...[
      "$BASE",
      "BASE_URL",
      "your-repo",
      ":id",
      "example.org",
      "localhost",
      "v1",
      "2.x",
      "latest",
      "ja",
      "pt-BR",
    ]
      .map((
        name,
      ): Row => [{}, "a.md", `${name}/setup.md`, ["docs/setup.md"], [
        "docs/setup.md",
      ]]),
    [{ rules: [ADR] }, "a.md", "[ADR-7](example.org/0007-x.md)", [
      "adr/0007-y.md",
    ], ["adr/0007-y.md"]],
  ],
);

testRows("no name takes a link from one twin into another", [
  [{}, "v2/a.md", "../v1/api.md", ["v2/api.md"], ["api.md"]],
  [{}, "en/a.md", "faq.md", ["ja/faq.md"], ["../ja/faq.md"]],
  [{}, "en/a.md", "../faq.md", ["ja/faq.md"], ["../ja/faq.md"]],
  [{}, "packages/a/README.md", "src/index.ts", ["packages/b/src/index.ts"], [
    "../b/src/index.ts",
  ]],
  [{}, "cloud/README.md", "faq.md", ["server/README.md", "server/faq.md"], [
    "../server/faq.md",
  ]],
  [{}, "docs/a.md", "faq.md", ["i18n/ja/docs/a.md", "i18n/ja/docs/faq.md"], [
    "../i18n/ja/docs/faq.md",
  ]],
  [{}, "docs/a.md", "faq.md", ["docs/deutsch/a.md", "docs/deutsch/faq.md"], [
    "deutsch/faq.md",
  ]],
  [{}, "docs/deutsch/a.md", "faq.md", ["docs/a.md", "docs/faq.md"], [
    "../faq.md",
  ]],
  [{}, "ja/a.md", "../en/faq.md", ["en/a.md", "en/help/faq.md"], [
    "!../en/help/faq.md",
  ]],
  [{}, "docs/README.md", "faq.md", ["README.md", "faq.md"], ["!../faq.md"]],
]);

testRows("an anchor is respelled only if its runs of digits stay", [
  [{}, "a.md", "b.md#Next.js", { "b.md": "## Next.js" }, ["!b.md#nextjs"]],
  [{}, "a.md", "b.md#1.1.10", { "b.md": "## 1.1.10" }, ["!b.md#1110"]],
  [{}, "a.md", "b.md#1.11.0", { "b.md": "## 1.1.10" }, ["b.md#1110"]],
  [{}, "a.md", "b.md#step-1-1", { "b.md": "## Step 1\n## Step 1.1" }, [
    "b.md#step-11",
  ]],
]);

testRows("a link that no convention explains is dead, and no other", [
  [LENIENT, "docs/guide/setup.md", "../faq.md", ["docs/guide/faq.md"], [
    "!faq.md",
  ]],
  [LENIENT, "docs/a.md", "FAQ.md", ["docs/faq.md"], ["!faq.md"]],
  [LENIENT, "docs/guide/setup.md", "../faq/", ["docs/guide/faq.md"], null],
  [{ site: { root: "docs", base: "/d/" } }, "docs/guide/a.md", "api/b.md", [
    "docs/api/b.md",
  ], null],
  [{ site: { root: "docs", base: "/d/" } }, "docs/guide/a.md", "./api/b.md", [
    "docs/api/b.md",
  ], ["!../api/b.md"]],
  [{ site: { root: "docs", base: "/d/" } }, "docs/guide/a.md", "no/such/b.md", [
    "docs/b.md",
  ], ["../b.md"]],
  [
    { check: { mounts: { "/блог/": "blog" } } },
    "a.md",
    '<a href="/блог/p">x</a>',
    ["blog/p.md"],
    null,
  ],
  [{}, "a.md", "vendor/lib/LICENSE", {
    LICENSE: "x",
    ".gitmodules": '[submodule "lib"]\n\tpath = vendor/lib\n',
  }, null],
]);

Deno.test("every kind of link under a whole URL is judged, and no other host's", async () => {
  const { problems } = memoryWorkspace({
    "deno.json": configWith({
      check: { mounts: { "https://a.example/x/": "." } },
    }),
    "b.md": "# B",
    "a.md": [
      "[x](https://a.example/x/b.md#b) [y](https://a.example/xy/no.md)",
      "[x](https://a.example/x/b.md#no)",
      "<https://a.example/x/no1.md>",
      "See https://a.example/x/no2.md.",
      "[z]",
      "[z]: https://a.example/x/no3.md",
    ].join("\n\n"),
  });
  assertEquals(
    (await problems("a.md")).map((line) => /x\/(.*?)"/.exec(line)![1]),
    ["b.md#no", "no1.md", "no2.md", "no3.md"],
  );
});

testNeeding(
  "git",
  "what a sparse checkout leaves out is not judged",
  async () => {
    using folder = tempFolder({
      "docs/a.md": "[x](../lib/b.md) [y](../lib/) [z](../no.md)",
      "lib/b.md": "x",
    });
    const git = (...args: string[]) =>
      run("git", [
        "-c",
        "user.name=a",
        "-c",
        "user.email=a@example.com",
        ...args,
      ], folder.root);
    await git("init");
    await git("add", ".");
    await git("commit", "-m", "x");
    await git("sparse-checkout", "set", "docs");
    const { out } = await cli("-R", folder.root, "check");
    assertEquals(out.match(/"[^"]*"/g), ['"../no.md"']);
  },
);

Deno.test("a change that would alter more than its URL is left out, and the others are made", async () => {
  const text = "[a](a.md) [b](b.md) [c](c.md)\n\n# [[d]]";
  const { workspace } = memoryWorkspace({
    "deno.json": configWith({ rules: [{ preset: "wiki" }] }),
    "p.md": text,
  });
  const facts = await factsOf(workspace, "/w/p.md") as PageFacts;
  const mendsTo = (...urls: string[]) =>
    facts.links.map((link, at) => ({
      edit: { ...link.urlSpan!, text: urls[at]! },
      before: link.typedUrl!,
      links: new Set([link]),
    }));
  const changes = mendsTo("x.md", "y.md) z (", "z.md", "other");
  const change = (text: string) =>
    changeUrls(workspace, { file: "/w/p.md", text }, facts, changes);
  assertEquals(
    (await change(text))?.text,
    "[a](x.md) [b](b.md) [c](z.md)\n\n# [[d]]",
  );
  assertEquals(await change(text.replace("(a.md)", "(e.md)")), undefined);
});

Deno.test("a fix whose link would still be dead is not made", async () => {
  const text = "[a](a.md) [b](b.md)";
  const { workspace } = memoryWorkspace({
    "p.md": text,
    "new/a.md": "x",
    "new/b.md": "x",
  });
  const facts = await factsOf(workspace, "/w/p.md") as PageFacts;
  const changes = safeChanges(await problemsOf(workspace, "/w/p.md"));
  changes[0]!.edit.text = "no.md";
  const fixed = await applyFixes(
    workspace,
    { file: "/w/p.md", text },
    facts,
    changes,
  );
  assertEquals(fixed?.text, "[a](a.md) [b](new/b.md)");
});
