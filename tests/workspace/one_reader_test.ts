/** Each place where a link may stand. `check` must report it if it is dead, and `move` must follow it. */

import { assertEquals } from "@std/assert";
import { configWith } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";
import { assertMove, type Texts, version } from "../support/moves.ts";

const LENIENT = { "deno.json": configWith({ check: { lenient: true } }) };
const WIKI = { "deno.json": configWith({ rules: [{ preset: "wiki" }] }) };
const MDBOOK = { ...LENIENT, "book.toml": '[book]\nsrc = "."' };
const VITEPRESS = { ...LENIENT, ".vitepress/config.ts": "export default {};" };
const MKDOCS = { ...LENIENT, "mkdocs.yml": "docs_dir: ." };
const JEKYLL = { ...LENIENT, "_config.yml": "title: x" };

/** In the text, `§` stands for the name of the page `old.md`. The page is `a.md`, unless another is named. */
type Case = [text: string, others?: Texts, page?: string];

const yaml = (lines: string) => `---\n${lines}\n---\nText`;
const toml = (lines: string) => `+++\n${lines}\n+++\nText`;

const LINKS: Record<string, Case> = {
  "a wiki link in front matter": [
    yaml('author: "By [[§|him]]" # [[no]]'),
    WIKI,
  ],
  "a wiki link in a list in front matter": [yaml("a:\n  - b: ['[[§]]']"), WIKI],
  "a wiki link in a block of front matter": [
    yaml("a: |\n  One\n  [[§]]"),
    WIKI,
  ],
  "a wiki link in a template's front matter": [
    yaml('created: {{date}}\nby: "[[§]]"'),
    WIKI,
  ],
  "a whole string from the page": [yaml("any:   ./§.md   # a comment")],
  "a path under a key for links": [
    yaml("hero:\n  actions:\n    - {text: a, link: '/§'}"),
  ],
  "a path under the last word of a key": [yaml('nextLink: "/§.md"')],
  "TOML": [
    toml(
      'title = "a" # b = "./no.md"\n[extra]\nx = { y = 1, link = \'/§.md\' }',
    ),
  ],
  "front matter with CRLF": [yaml("a: 1\nb: ./§.md").replaceAll("\n", "\r\n")],
  "an attribute in MDX": ['<LinkCard title="a" href="/§" />', {}, "a.mdx"],
  "a tag of several lines": [
    '<Card\n  icon={<A b=">" c={{ d: 1 }} />}\n\n  to="./§.md"\n/>',
    {},
    "a.mdx",
  ],
  "a tag in a sentence, beside an expression": [
    'See <Link {...all} a={1 > 0} link={"/§"}>it</Link>.',
    {},
    "a.mdx",
  ],
  "Markdown right after a tag": [
    "<Tabs>\n<Tab>\n[x](§.md)\n</Tab>\n</Tabs>",
    {},
    "a.mdx",
  ],
  "Markdown beside a tag": [
    "<details><summary>[x](§.md)</summary>\n\nText\n</details>",
    {},
    "a.mdx",
  ],
  "indented Markdown in MDX": [
    "<Tabs>\n\t<Tab>\n\t\t- a\n\n\t\t  [x](§.md)\n\n\t\t```\n\t\t[y](no.md)\n\t\t```\n\t</Tab>\n</Tabs>",
    {},
    "a.mdx",
  ],
  "an attribute in .md, with lenient": ['<Badge :a="b" link="/§" />', LENIENT],
  "indented Markdown in a component in .md, with lenient": [
    "<Tabs>\n\n    [x](§.md)\n\n</Tabs>\n\n    [y](no.md)",
    LENIENT,
  ],
  "a note": ["!!! note\n\n    [x](§.md)"],
  "an iframe": ['<iframe src="§.md"></iframe>'],
  "an object, where HTML is off": ['<object data="§.md">', {
    "deno.json": configWith({ html: false }),
  }],
  "mdBook's include, also in code": [
    "```md\n{{#include §.md:2:5}}\n```",
    MDBOOK,
  ],
  "mdBook's playground": ["{{ #playground §.md editable}}", MDBOOK],
  "an include with no generator's file": [
    "{{#rustdoc_include §.md:here}}",
    LENIENT,
  ],
  "VitePress's snippet": [
    "<<< @/§.md#part{1,2 md} [A title]",
    VITEPRESS,
    "x/a.md",
  ],
  "VitePress's snippet under srcDir": ["<<< @/../§.md", {
    ...LENIENT,
    ".vitepress/config.ts":
      "// srcDir: 'no'\nexport default { srcDir: 'src' };",
  }, "src/a.md"],
  "VitePress's include": ["<!--@include: ./§.md#part{3,}-->", VITEPRESS],
  "a snippet of pymdownx": ['```\n--8<-- "§.md:3:5"\n```', MKDOCS, "x/a.md"],
  "a block of snippets": [
    "--8<--\n; no.md\n§.md:part\nhttps://a.example/b\n--8<--",
    MKDOCS,
  ],
  "Jekyll's include": ["{%- include_relative §.md a=1 -%}", JEKYLL],
};

const NO_LINKS: Record<string, Case> = {
  "a page's own address": [
    yaml("slug: ./§\naliases: [./§.md]\npermalink: /§\nredirect_from:\n  - /§"),
  ],
  "other values in front matter": [
    yaml("title: §.md\nlink: §\nsummary: ./§.md is nice\nauthor: '[[§]]'"),
  ],
  "front matter that cannot be read": [yaml('a: "open\nb: ./§.md')],
  "a rule's match in front matter": [yaml("a: ADR-1"), {
    "deno.json": configWith({
      rules: [{ prefix: "ADR-", tail: "\\d+", url: "old.md" }],
    }),
  }],
  "an attribute that is not literal": [
    '<Card :href="§.md" href={§} src={`${a}/§.md`} to="§" />',
    {},
    "a.mdx",
  ],
  "a tag in code or in a comment": [
    '`<Card href="§.md" />` {/* <Card href="§.md" /> */}\n\n    ```\n    <Card href="§.md" />\n    ```',
    {},
    "a.mdx",
  ],
  "a component in plain Markdown": [
    '<Card href="§.md" />\n\n<Tabs>\n\n    [x](§.md)\n\n</Tabs>',
  ],
  "code after a component that is never closed": [
    "<Tabs>\n\n    [x](§.md)",
    LENIENT,
  ],
  "an escaped include": ["\\{{#include §.md}}", MDBOOK],
  "another tool's include in code": ["`{{#include §.md}}`", VITEPRESS],
  "a snippet in code": ["```\n<<< ./§.md\n```", VITEPRESS],
  "an escaped snippet, and a section's mark": [
    ';--8<-- "§.md"\n\n--8<-- [start:§]',
    MKDOCS,
  ],
  "an include in raw": [
    "{% raw %}{% include_relative §.md %}{% endraw %}",
    JEKYLL,
  ],
};

function assertFollows([text, others = {}, page = "a.md"]: Case, name: string) {
  return assertMove(["old.md", "new.md"], {
    ...others,
    "‹old›new›.md": "Text",
    [page]: text.replaceAll("§", name),
  });
}

function problemsWithout([text, others = {}, page = "a.md"]: Case) {
  return memoryWorkspace({ ...others, [page]: text.replaceAll("§", "old") })
    .problems(page);
}

for (const [name, one] of Object.entries(LINKS)) {
  Deno.test(`a link: ${name}`, async () => {
    const problems = await problemsWithout(one);
    assertEquals(
      problems.map((line) => /^dead-(?:link|include): .*old/.test(line)),
      [true],
      String(problems),
    );
    assertEquals(await assertFollows(one, "‹old›new›"), []);
  });
}

for (const [name, one] of Object.entries(NO_LINKS)) {
  Deno.test(`no link: ${name}`, async () => {
    assertEquals(
      (await problemsWithout(one)).filter((line) => !line.includes("ADR")),
      [],
    );
    await assertFollows(one, "old");
  });
}

for (
  const [name, one] of Object.entries<Case>({
    "a picture in front matter, whose start the theme decides": [
      yaml("cover: §.md"),
    ],
    "an include without lenient": ["{{#include §.md}}"],
    "VitePress's include in code": [
      "```\n<!--@include: §.md-->\n```",
      VITEPRESS,
    ],
    "an include outside the book's folder": ["{{#include §.md}}", {
      ...LENIENT,
      "book.toml": "",
    }],
  })
) {
  Deno.test(`followed, but not warned of: ${name}`, async () => {
    assertEquals(await problemsWithout(one), []);
    await assertFollows(one, "‹old›new›");
  });
}

Deno.test("a snippet starts at a base_path, and is listed if it would leave them all", async () => {
  const files = {
    "mkdocs.yml":
      "markdown_extensions:\n  - pymdownx.snippets:\n      base_path: [!relative $config_dir/x, parts]\n  - toc:\n      slugify: !!python/name:a.b",
    "docs/a.md": '--8<-- "‹›deep/›one.md"\n',
    "parts/‹›deep/›one.md": "x",
  };
  await assertMove(["parts/one.md", "parts/deep/"], files);
  const { "parts/one.md": text, ...others } = version(files, "$1");
  await assertMove(["parts/one.md", "x/two.md"], {
    ...others,
    "docs/a.md": '--8<-- "‹one›two›.md"\n',
    "‹parts/one›x/two›.md": text!,
  });
  const listed = await assertMove(["parts/one.md", "."], {
    ...others,
    "‹parts/››one.md": text!,
  });
  assertEquals(listed, [
    'docs/a.md:1:9: by hand: "one.md" is left as it is: no path of its kind leads to the new place',
  ]);
});

Deno.test("a name that would break the front matter or the include is listed, and not written", async () => {
  const listed = await assertMove(["old.md", "it's new.md"], {
    ...WIKI,
    "a.md": yaml("a: '[[old]]'") + "\n\n{{#include old.md}}",
    "‹old›it's new›.md": "x",
  });
  assertEquals(listed.map((line) => line.split(": ")[0]).sort(), [
    "a.md:2:5",
    "a.md:6:12",
  ]);
});

Deno.test("a page that moves takes its includes and its front matter along", async () => {
  await assertMove(["a.md", "x/"], {
    ...MDBOOK,
    "‹›x/›a.md": yaml("image: ‹./›../›p.png") + "\n\n{{#include ‹›../›.env}}",
    "p.png": "x",
    ".env": "x",
  });
});

Deno.test('"!" takes a page back out of a folder in paths, but not in check.ignore', async () => {
  const patterns = ["news/", "!news/keep.md"];
  const pages = { "news/a.md": "[[no]]", "news/keep.md": "[[no]]" };
  const warningsWith = async (config: object) => {
    const { problems } = memoryWorkspace({
      ...pages,
      "deno.json": configWith(config),
    });
    return [
      (await problems("news/a.md")).length,
      (await problems("news/keep.md")).length,
    ];
  };
  assertEquals(
    await warningsWith({ rules: [{ preset: "wiki", paths: patterns }] }),
    [1, 0],
  );
  assertEquals(
    await warningsWith({
      rules: [{ preset: "wiki" }],
      check: { ignore: patterns },
    }),
    [0, 0],
  );
});

Deno.test("check.off silences a dead include", async () => {
  const check = { lenient: true, off: ["dead-include"] };
  assertEquals(
    await problemsWithout(["{{#include §.md}}", {
      "deno.json": configWith({ check }),
    }]),
    [],
  );
});
