import { assertEquals, assertThrows } from "@std/assert";
import { compile } from "npm:@mdx-js/mdx@^3.1.1";
import remarkDirective from "npm:remark-directive@^4.0.0";
import remarkSmartypants from "npm:remark-smartypants@^3.0.2";
import remarkGfm from "npm:remark-gfm@^4.0.1";
import { remark } from "npm:remark@^15.0.1";
import { linkifyRules } from "../../../src/plugins/links/linkify_rules.ts";
import { remarkLinkifyRules } from "../../../src/plugins/remark/mod.ts";
import type { TreeNode } from "../../../src/plugins/remark/tree.ts";
import { readFixture, RULE_SETS, rulesOf } from "../../support/fixtures.ts";
import { MarkdownIt15 } from "../../support/packages.ts";
import { fc, textFrom } from "../../support/property.ts";

/** The links that rules made, as [text, url]. */
function remarkLinks(
  options: object,
  markdown: string,
  hasGfm: boolean,
  data = {},
) {
  const processor = remark().use(hasGfm ? [remarkGfm] : []).use(
    remarkLinkifyRules,
    options,
  );
  const tree = processor.parse(markdown);
  const linksIn = (node: TreeNode): TreeNode[] =>
    node.type === "link" ? [node] : (node.children ?? []).flatMap(linksIn);
  const before = new Set(linksIn(tree));
  processor.runSync(tree, { value: markdown, data });
  return linksIn(tree).filter((link) => !before.has(link));
}

const pairOf = ({ children, url }: TreeNode) => [children![0]!.value, url];

/** Without remark-gfm there are no tables and no strikethrough. */
function assertSameLinks(options: object, markdown: string) {
  for (const hasGfm of [true, false]) {
    const md = new MarkdownIt15(hasGfm ? "default" : "commonmark", {
      html: true,
    }).use(linkifyRules, options);
    const expected = md.parse(markdown, {}).flatMap(({ children }) =>
      children ?? []
    )
      .flatMap((token, at, tokens) =>
        token.meta?.rule && token.type === "link_open"
          ? [[tokens[at + 1]!.content, token.attrGet("href")]]
          : []
      );
    // What is left of one of remark-gfm's own links is not a rule's.
    const found = remarkLinks(options, markdown, hasGfm).map(pairOf)
      .filter(([text, url]) =>
        !hasGfm || !url!.endsWith(text!) ||
        expected.some(([, href]) => href === url)
      );
    assertEquals<unknown>(found, expected, `gfm: ${hasGfm}`);
  }
}

for (
  const sample of ["links.json", "link_edges.json"].flatMap((name) =>
    readFixture(name).cases
  )
) {
  Deno.test(`remark: ${sample.name}`, () =>
    assertSameLinks(rulesOf(sample), sample.markdown));
}

const { configs, links } = readFixture("pages.json");
for (
  const { name, config, markdown } of [
    ...links,
    ...readFixture("page_edges.json").cases,
  ]
) {
  const { rules, headings } = configs[config] ?? config;
  if (rules) {
    Deno.test(`remark: ${name}`, () =>
      assertSameLinks({ rules, headings }, markdown));
  }
}

Deno.test("remark makes the plugin's links in generated text", async () => {
  const pieces = [
    "OPS-1",
    "go/a",
    "#2",
    "@b",
    " ",
    " ",
    "x",
    "\\",
    "\\_",
    "&amp;",
    "&#35;3",
    " *c* ",
    "__d__ ",
    "`",
    "\n",
    "\n> ",
    "\r\n",
    "-",
    "(",
    ")",
    "é",
  ];
  await fc.assert(
    fc.property(
      textFrom(pieces, 12),
      (text) => assertSameLinks(RULE_SETS.team, text),
    ),
  );
});

Deno.test("remark keeps the text and the emphasis around a link", () => {
  const processor = remark().use(remarkGfm).use(
    remarkLinkifyRules,
    RULE_SETS.team.slice(2, 3),
  );
  assertEquals(
    String(
      processor.processSync(
        "\ufeffa *b **#1** `c` d* \\#2 (https://a.com/b)#3",
      ),
    ),
    "a *b **[#1](https://example.com/issues/1)** `c` d* #2 (<https://a.com/b>)[#3](https://example.com/issues/3)\n",
  );
});

Deno.test("remark gives titles, attrs and env", () => {
  const rule = {
    prefix: "go/",
    url: (_: string, __: object, { base }: Record<string, unknown>) =>
      `${base}`,
    title: "T",
    attrs: { rel: "x" },
  };
  const [link] = remarkLinks([rule], "go/a", false, { base: "/b" });
  assertEquals([link!.url, link!.title, link!.data], ["/b", "T", {
    hProperties: { rel: "x" },
  }]);
  assertThrows(() => remarkLinkifyRules([{}]), TypeError, "rules[0]");
});

Deno.test("in MDX, text is linked, and code and links are not", async () => {
  const source =
    'export const a = "go/a"\n\ngo/b {"go/c"} <b title="go/d">go/e</b> <a href="/">go/f</a>\n\n<div>\n  go/g\n</div>';
  const code = String(
    await compile(source, {
      remarkPlugins: [[remarkLinkifyRules, [{ prefix: "go/" }]]],
    }),
  );
  assertEquals(code.match(/(?<=http:\/\/go\/)\w/g), ["b", "e", "g"]);
});

Deno.test("rules see what was typed, whatever Astro's and Docusaurus's plugins made of it", () => {
  const processor = remark().use(remarkDirective).use(remarkSmartypants).use(
    remarkLinkifyRules,
    [{ prefix: "go/" }, { prefix: "pr:", url: "/%TAIL%" }],
  );
  assertEquals(
    String(processor.processSync('"go/a--b" -- pr:site... :c')),
    "“[go/a--b](http://go/a--b)” — [pr\\:site](/site)… :c\n",
  );
});

Deno.test("remark leaves a link to a definition, and a link's text, alone", () => {
  const processor = remark().use(remarkLinkifyRules, [{ prefix: "go/" }]);
  assertEquals(
    String(processor.processSync("[go/a][b] [go/c](d) go/e\n\n[b]: /b")),
    "[go/a][b] [go/c](d) [go/e](http://go/e)\n\n[b]: /b\n",
  );
});

Deno.test("remark gives blocks their ids, and shows embedded pictures", () => {
  const processor = remark().use(remarkLinkifyRules, [{
    preset: "wiki",
    kinds: ["embeds"],
  }]);
  const source = "![[a.png|30]] ^p\n\n- b ^i\n\n> c\n\n^q\n";
  const tree: TreeNode = processor.runSync(processor.parse(source), source);
  const [paragraph, list, quote] = tree.children!;
  assertEquals(
    [paragraph, paragraph!.children![0], list!.children![0], quote].map((
      node,
    ) => node!.data),
    [{ id: "^p" }, { width: "30" }, { id: "^i" }, { id: "^q" }].map((
      hProperties,
    ) => ({ hProperties })),
  );
  assertEquals(
    String(processor.processSync(source)),
    "![a.png](a.png)\n\n* b\n\n> c\n",
  );
});
