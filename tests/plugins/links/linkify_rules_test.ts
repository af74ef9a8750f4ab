import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import defaultExport, { linkifyRules, type Rule } from "../../../mod.ts";
import { readFixture, RULE_SETS, rulesOf } from "../../support/fixtures.ts";
import { linksOf, sortAttributes, textOf } from "../../support/html.ts";
import { HOSTS, MarkdownIt14, MarkdownIt15 } from "../../support/packages.ts";

const fixtures = ["links.json", "link_edges.json"].map(readFixture);

for (const sample of fixtures.flatMap((fixture) => fixture.cases)) {
  Deno.test(`linkifyRules: ${sample.name}`, () => {
    for (const [version, MarkdownIt] of HOSTS) {
      const render = (host: object) =>
        new MarkdownIt(host).use(linkifyRules, { rules: rulesOf(sample) });
      const html = render(sample.host ?? {}).render(sample.markdown);
      assertEquals(linksOf(html), sample.links, version);
      if (sample.text) assertEquals(textOf(html), sample.text, version);
      if (sample.html) {
        assertEquals(
          sortAttributes(html),
          sortAttributes(sample.html),
          version,
        );
      }

      // Whether the host links bare URLs makes no difference to the rules.
      const [on, off] = [true, false].map((linkify) =>
        render({ ...sample.host, linkify }).parse(sample.markdown, {})
          .flatMap((block) => block.children ?? [])
          .filter((token) => token.meta?.rule).map((token) => token.attrs)
      );
      assertEquals(on, off, version);
    }
  });
}

for (const sample of fixtures.flatMap((fixture) => fixture.badRules)) {
  Deno.test(`linkifyRules refuses: ${sample.name}`, () => {
    const { message } = assertThrows(
      () => new MarkdownIt15().use(linkifyRules, sample.rules),
      Error,
    );
    for (const word of sample.mentions) assertStringIncludes(message, word);
  });
}

function links(rules: Rule[], markdown: string, env = {}) {
  return linksOf(
    new MarkdownIt15().use(linkifyRules, rules).render(markdown, env),
  );
}

Deno.test("linkifyRules fits the types of both hosts, and is the default export", () => {
  const rules = [{ prefix: "go/" }];
  const outputs = [
    new MarkdownIt14().use(linkifyRules, rules),
    new MarkdownIt14().use(linkifyRules, { rules }),
    new MarkdownIt15().use(defaultExport, rules),
  ].map((md) => md.renderInline("go/a"));
  assertEquals(outputs, Array(3).fill('<a href="http://go/a">go/a</a>'));
});

Deno.test("functions get the match, its groups and env, and may decline", () => {
  const rules: Rule[] = [{
    prefix: "@",
    tail: /(?<name>[a-z]+)(\d)?/gi,
    url: (_match, { name }, env) => name === "Sam" && `${env.base}/${name}`,
    text: (match, groups) => `${match}|${groups[0]}|${groups[1]}|${groups[2]}`,
  }, { prefix: "@", url: "/other" }];
  assertEquals(links(rules, "@Sam @kim", { base: "/u" }), [
    ["@Sam|Sam|Sam|", "/u/Sam"],
    ["@kim", "/other"],
  ]);
});

Deno.test("onError gets the bad rules, and the others work", () => {
  const messages: string[] = [];
  const md = new MarkdownIt15().use(linkifyRules, {
    rules: [{ prefix: "a:", tail: "(\\d)", url: "$2" }, { prefix: "go/" }],
    onError: (error) => messages.push(error.message),
  });
  assertEquals(messages, [
    'Cannot add rules[0] ("a:"): "url" uses $2, but "tail" has 1 group',
  ]);
  assertEquals(linksOf(md.render("a:1 go/x")), [["go/x", "http://go/x"]]);
});

Deno.test("a match over 2,048 characters stays text, whole", () => {
  const path = (length: number) => `go/${"a".repeat(length - 3)}`;
  assertEquals(links(RULE_SETS.team, path(2048)).length, 1);
  assertEquals(links(RULE_SETS.team, path(2049)), []);
  assertEquals(links(RULE_SETS.team, `${path(9000)}/OPS-1 #2`).length, 1);
  assertEquals(links(RULE_SETS.team, `#${"1".repeat(5000)}`), []);
});

Deno.test("a reference far into a very long URL stays text", () => {
  const url = `https://example.com/${"a/".repeat(20_000)}OPS-1`;
  assertEquals(links(RULE_SETS.team, url), []);
});

Deno.test("a link is three ordinary tokens with the rule in meta", () => {
  const rule = { prefix: "go/" };
  const [inline] = new MarkdownIt15().use(linkifyRules, [rule])
    .parseInline("*go/a*", {});
  const tokens = inline!.children!;
  assertEquals(tokens.map(({ type, level }) => `${type} ${level}`), [
    "em_open 0",
    "link_open 1",
    "text 2",
    "link_close 1",
    "em_close 0",
  ]);
  assert(tokens[1]!.meta!.rule === rule);
});

Deno.test("URLs go through the host's normalizeLink and validateLink", () => {
  const md = new MarkdownIt15().use(linkifyRules, [{ prefix: "go/" }]);
  md.normalizeLink = (url) => url.toUpperCase();
  md.validateLink = (url) => !url.endsWith("NO");
  assertEquals(linksOf(md.render("go/a go/no")), [["go/a", "HTTP://GO/A"]]);
});

Deno.test("the plugin can be added twice, and to the smallest presets", () => {
  for (const preset of ["zero", "commonmark"] as const) {
    const md = new MarkdownIt15(preset)
      .use(linkifyRules, [{ prefix: "go/" }])
      .use(linkifyRules, [{ prefix: "#", tail: "\\d", url: "/i" }]);
    assertEquals(linksOf(md.render("go/#1\n#2")), [
      ["go/#1", "http://go/#1"],
      ["#2", "/i"],
    ]);
  }
});
