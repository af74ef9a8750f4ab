import { assert, assertEquals } from "@std/assert";
import spec from "npm:commonmark-spec@^0.31.2";
import {
  container,
  createLinkifier,
  div,
  linkifyRules,
  type Rule,
} from "../../mod.ts";
import { RULE_SETS } from "../support/fixtures.ts";
import { linksOf, textOf } from "../support/html.ts";
import { HOSTS } from "../support/packages.ts";
import { fc, textFrom } from "../support/property.ts";
import { slowMatches } from "./slow_matcher.ts";

const RULES: Rule[] = [
  ...RULE_SETS.team,
  { prefix: "[[", tail: "[^\\]]+\\]\\]", url: "/wiki" },
  { prefix: "http://a.com/", url: "/taken" },
  { tail: "\\w+=\\S+", url: "/pair" },
];

const WORDS = [
  "OPS-",
  "go/",
  "#",
  "@",
  "1",
  "23",
  "a",
  "é",
  "日",
  "🎉",
  " ",
  " ",
  ...".,()/-=:",
];
const URLS = ["http://a.com/", "https://b.org", "c@d.org", "www.e.com"];
const MARKUP = [
  ..."*_`\\[]!\n'\"",
  ...[
    "**",
    "__",
    "~~",
    "[[",
    "]]",
    "](/u)",
    "\\_",
    "&amp;",
    "&#35;",
    "<b>",
    "\n\n",
    "> ",
  ],
];
const markdown = textFrom([...WORDS, ...WORDS, ...URLS, ...MARKUP]);

for (const [version, MarkdownIt] of HOSTS) {
  const pairs = [false, true].map((linkify) => ({
    plain: new MarkdownIt({ linkify, html: true }),
    ours: new MarkdownIt({ linkify, html: true }).use(linkifyRules, RULES),
  }));

  Deno.test(`links leave the visible text as it was (${version})`, async () => {
    await fc.assert(
      fc.property(markdown, fc.constantFrom(0, 1), (source, at) => {
        const { plain, ours } = pairs[at]!;
        const [before, after] = [plain, ours].map((md) => md.render(source));
        const marksInLinks = linksOf(after!).some(([text]) =>
          /[*_~]/.test(text!)
        );
        const visible = (html = "") =>
          marksInLinks
            ? textOf(html).replace(/[*_~]/g, "").trim()
            : textOf(html);
        assertEquals(visible(after), visible(before));
      }),
    );
  });

  Deno.test(`links never nest, and tokens stay balanced (${version})`, async () => {
    await fc.assert(
      fc.property(markdown, fc.constantFrom(0, 1), (source, at) => {
        for (const { children } of pairs[at]!.ours.parse(source, {})) {
          const open: string[] = [];
          for (const token of children ?? []) {
            if (token.nesting < 0) assertEquals(open.pop(), token.tag);
            assertEquals(token.level, open.length);
            if (token.meta?.rule) assert(!open.includes("a"));
            if (token.nesting > 0) open.push(token.tag);
          }
          assertEquals(open, []);
        }
      }),
    );
  });

  Deno.test(`createLinkifier and the plugin agree on plain text (${version})`, async () => {
    const linkifier = createLinkifier(RULE_SETS.team);
    const md = new MarkdownIt().use(linkifyRules, RULE_SETS.team);
    const isRule = ({ schema }: { schema: string }) =>
      RULE_SETS.team.some((rule: Rule) => rule.prefix === schema);
    await fc.assert(
      fc.property(textFrom([...WORDS, ...WORDS, ...URLS]), (text) => {
        assertEquals(
          linksOf(md.renderInline(text)),
          (linkifier.match(text) ?? []).filter(isRule).map((
            { text, url },
          ) => [text, url]),
        );
      }),
    );
  });

  Deno.test(`the CommonMark examples are unchanged when no rule matches (${version})`, () => {
    const plain = new MarkdownIt("commonmark");
    // These find candidates everywhere, and refuse them all.
    const ours = new MarkdownIt("commonmark").use(container, "note").use(div)
      .use(linkifyRules, [{ tail: "\\S+", url: () => false }, {
        prefix: "f",
        tail: "§",
      }]);
    assert(spec.tests.length > 600);
    for (const { markdown } of spec.tests) {
      const source = markdown.replaceAll("→", "\t");
      assertEquals(ours.render(source), plain.render(source));
    }
  });
}

Deno.test("the fast scan agrees with the slow matcher", async () => {
  const prefixes = [
    "",
    "a",
    "ab",
    "A-",
    "a-b",
    "#",
    "##",
    "-a",
    "é",
    "日",
    "a b",
    "ab#",
    "ababa",
  ];
  const tails = [
    "",
    "\\d+",
    "[a-b]+",
    "a|1",
    "\\w+-\\d",
    "\\S+",
    "\\d(?!-)",
    "a#?1",
    "[^,]+,",
    "-{2}a",
  ];
  const rule = fc.record({
    prefix: fc.constantFrom(...prefixes),
    tail: fc.constantFrom(...tails),
    matchCase: fc.constantFrom(
      "tail" as const,
      "all" as const,
      "none" as const,
    ),
    boundary: fc.boolean(),
  }).filter(({ prefix, tail }) => Boolean(prefix || tail));
  const text = textFrom(
    [..."aaAbb11--##  _,()!\néÉ日🎉𝒜，", "ab", "\u0301"],
    40,
  );
  await fc.assert(
    fc.property(
      fc.array(rule, { minLength: 1, maxLength: 5 }),
      text,
      (bare, text) => {
        const rules = bare.map((rule, position) => ({
          ...rule,
          url: `/${position}`,
        }));
        assertEquals(
          (createLinkifier(rules).match(text) ?? [])
            .map(({ index, raw, url }) => [index, raw, Number(url.slice(1))]),
          slowMatches(rules, text),
        );
      },
    ),
  );
});
