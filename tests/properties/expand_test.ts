import { assert, assertEquals } from "@std/assert";
import spec from "npm:commonmark-spec@^0.31.2";
import remarkGfm from "npm:remark-gfm@^4.0.1";
import { remark } from "npm:remark@^15.0.1";
import { createRenderer } from "../../src/render/mod.ts";
import { RULE_SETS } from "../support/fixtures.ts";
import { fc, textFrom } from "../support/property.ts";

const RULES = [
  ...RULE_SETS.team,
  { preset: "wiki" },
  {
    prefix: "q:",
    tail: "\\d",
    url: "/a)(&amp;'%TAIL%",
    text: "[x] *y* &lt; | <b> :tada: -- 'z'",
    title: 'a "b" \\ &amp; | `',
  },
];
const gfm = remark().use(remarkGfm);

interface Node {
  type: string;
  url?: string;
  children?: Node[];
}

function urlsIn({ type, url, children = [] }: Node): string[] {
  return type === "link" ? [url!] : children.flatMap(urlsIn);
}

function promiseOf(rules: object[], more: object) {
  const config = { html: true, math: true, emoji: true, ...more };
  const [ruled, plain] = [
    createRenderer({ ...config, rules }),
    createRenderer(config),
  ];
  return (source: string) => {
    const references = ruled.references(source);
    const { markdown, skipped } = ruled.expand(source);
    const { html } = ruled.render(source);
    assertEquals(
      (skipped.length > 0 ? ruled : plain).render(markdown).html,
      html,
    );
    assertEquals(
      ruled.references(markdown).map(({ raw }) => raw),
      skipped.map(({ raw }) => raw),
    );
    assertEquals(ruled.expand(markdown).markdown, markdown);
    // Nothing else is touched.
    let [from, at] = [0, 0];
    for (
      const { start, end } of [...references, { start: source.length, end: 0 }]
    ) {
      at = markdown.indexOf(source.slice(from, start).replace(/!$/, ""), at);
      assert(at >= 0);
      from = end;
    }
    const isSkipped = (start: number) =>
      skipped.some((other) => other.start === start);
    return {
      markdown,
      written: references.filter(({ start }) => !isSkipped(start)),
    };
  };
}

function assertGfmReads(
  { markdown, written }: ReturnType<ReturnType<typeof promiseOf>>,
) {
  const urls = urlsIn(gfm.parse(markdown) as Node);
  for (const { url } of written) {
    assert(urls.includes(url), `${url} in ${markdown}`);
  }
}

Deno.test("expand keeps its promise on the CommonMark examples", () => {
  const keeps = promiseOf([{ tail: "foo|ba[rz]|[a-c]+", url: "/%TAIL%" }], {});
  let count = 0;
  for (const { markdown } of spec.tests) {
    const result = keeps(markdown.replaceAll("→", "\t"));
    assertGfmReads(result);
    count += result.written.length;
  }
  assert(count > 500, `${count}`);
});

const INLINE = [
  ...[
    "#1",
    "#2",
    "OPS-3",
    "go/a",
    "@b",
    "[[C]]",
    "q:4",
    " ",
    " ",
    " ",
    "x",
    "日",
    "https://a.com/",
  ],
  ...[..."!*_[]()|\\`'\"-.:", "**", "~~", "[d]", "](/u)", "&amp;", "<b>"],
];
const BLOCKS = [
  "\n",
  "\n\n",
  "\r\n",
  "\n# ",
  "\n> ",
  "\n- ",
  "\n\t",
  "\n===\n",
  "\n\n[d]: /d\n\n",
];
const OURS = [
  "\n-|-\n",
  "\n::: tip ",
  "\n:::\n",
  "[^n]",
  "\n\n[^n]: ",
  "$",
  ":tada:",
  " {#i}",
  "\n- [ ] ",
];

Deno.test("expand keeps its promise on generated documents", async () => {
  const checks = [{}, { typographer: true }].map((more) =>
    promiseOf(RULES, more)
  );
  await fc.assert(
    fc.property(
      textFrom([...INLINE, ...BLOCKS, ...OURS], 30),
      fc.nat(1),
      (source, at) => void checks[at]!(source),
    ),
  );
});

Deno.test("remark-gfm reads the links that expand writes", async () => {
  const keeps = promiseOf(RULES, {});
  await fc.assert(
    fc.property(
      textFrom([...INLINE, ...BLOCKS], 20),
      (source) => assertGfmReads(keeps(source)),
    ),
  );
});
