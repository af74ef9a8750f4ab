import { assertEquals, assertNotMatch } from "@std/assert";
import remarkGfm from "npm:remark-gfm@^4.0.1";
import { remark } from "npm:remark@^15.0.1";
import { linkifyRules } from "../../src/plugins/links/linkify_rules.ts";
import { createRenderer } from "../../src/render/mod.ts";
import { createLinkifier } from "../../src/rules/linkifier.ts";
import { linksOf } from "../support/html.ts";
import { HOSTS, MarkdownIt15 } from "../support/packages.ts";
import { fc, textFrom } from "../support/property.ts";

/*
 * Where we differ from GitHub on purpose, the generator makes nothing:
 * - CJK punctuation ends a URL, and so do `>` and a bracket or quote that has no partner.
 * - A pair of brackets or quotes at the end stays in it.
 * - `ftp://`, `mailto:` and `//host` are links too.
 * - An address follows white space, `(`, `"` or emphasis, may hold `'`, and ends in letters.
 * - A `_` that opens emphasis is no part of an address.
 */
const START = [
  "http://a.com",
  "https://b.example.org:8080",
  "www.c.com",
  "https://u@d.com",
  "https://e_f.g.com",
  "http://1.2.3.4",
];
const INNER = [
  "a",
  "B1",
  "/",
  "_a",
  "__b__c",
  "*c",
  "~d",
  "-",
  ".e",
  ",f",
  ":g",
  "?h=1",
  "&i",
  "#j",
  "%20",
  "%de",
  "(k)l",
  "!m",
  "@n",
  "+",
  "é",
];
const FRAMES = [
  "%",
  "See % now",
  "(%)",
  "_%_",
  "*%*",
  "**a %**",
  "~~%~~",
  "_a %_ b",
];

const url = fc.tuple(fc.constantFrom(...START), fc.option(textFrom(INNER, 5)))
  .map(([start, path]) => path === null ? start : `${start}/${path}`);
const address = fc.constantFrom(
  "a@b.org",
  "a.b+c@d-e.co.uk",
  "a_b@c.info",
  "lib@1.2.3",
  "a@v4.1",
);
const text = fc.tuple(
  fc.oneof(url, url, address),
  textFrom([..."?!.,:"], 2),
  fc.constantFrom(...FRAMES),
)
  .map(([link, end, frame]) => frame.replace("%", () => link + end))
  .filter((source) => !/^_[\w.+]+@/.test(source));

const gfm = remark().use(remarkGfm);

function targetsIn(node: { url?: string; children?: object[] }): string[] {
  return node.url ? [node.url] : (node.children ?? []).flatMap(targetsIn);
}

Deno.test("bare URLs and addresses end where remark-gfm ends them", async () => {
  const { render } = createRenderer();
  const { normalizeLink } = new MarkdownIt15();
  const linkifier = createLinkifier();
  await fc.assert(fc.property(text, (source) => {
    const expected = targetsIn(gfm.parse(source));
    assertEquals(
      linksOf(render(source).html).map(([, href]) => href),
      expected.map(normalizeLink),
    );
    assertNotMatch(render(source).html, /\ufffd/);
    // These two know no "www.".
    if (source.includes("www.")) return;
    for (const [, MarkdownIt] of HOSTS) {
      const html = new MarkdownIt().use(linkifyRules, {
        linkify: { fuzzyLink: false },
      }).render(source);
      assertEquals(
        linksOf(html).map(([, href]) => href),
        expected.map(normalizeLink),
      );
    }
    assertEquals(
      linkifier.match(source)?.map(({ url }) => url) ?? [],
      expected,
    );
  }));
});
