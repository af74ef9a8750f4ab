import { assertEquals } from "@std/assert";
import attrs from "npm:markdown-it-attrs@^5.0.1";
import { container } from "../../../src/plugins/blocks/container.ts";
import { div } from "../../../src/plugins/blocks/div.ts";
import { urlAcceptor } from "../../../src/plugins/links/accept_url.ts";
import { linkifyRules } from "../../../src/plugins/links/linkify_rules.ts";
import { linksOf, sortAttributes } from "../../support/html.ts";
import { HOSTS, MarkdownIt15 } from "../../support/packages.ts";
import { fc, textFrom } from "../../support/property.ts";

const ISSUE = { prefix: "#", tail: "\\d+", url: "/i/%TAIL%" };

for (const [version, MarkdownIt] of HOSTS) {
  Deno.test(`a URL that skips normalizeLink is one that it leaves alone (${version})`, async () => {
    const md = new MarkdownIt();
    const accept = urlAcceptor(md);
    const start = fc.constantFrom(
      "",
      "/",
      "//",
      "https://",
      "http://a.example",
      "HTTP://A",
      "mailto:",
      "http://a:80",
    );
    const rest = textFrom([
      ..."aZ1-._~/?#=&+,;:@!$*()'% é[\\|",
      "%41",
      "%4",
      "xn--",
      "a".repeat(47),
    ], 8);
    await fc.assert(fc.property(start, rest, (start, rest) => {
      assertEquals(accept(start + rest), md.normalizeLink(start + rest));
    }));
  });

  Deno.test(`a replaced normalizeLink gets every URL (${version})`, () => {
    const replaced = new MarkdownIt().use(linkifyRules, [ISSUE]);
    replaced.render("#1");
    replaced.normalizeLink = (url) => `/base${url}`;
    class Subclass extends MarkdownIt {
      constructor() {
        super();
        this.normalizeLink = replaced.normalizeLink;
      }
    }
    for (const md of [replaced, new Subclass().use(linkifyRules, [ISSUE])]) {
      assertEquals(linksOf(md.render("#1")), [["#1", "/base/i/1"]]);
    }
  });

  Deno.test(`markdown-it-attrs stays off if the host turned it off (${version})`, () => {
    const md = new MarkdownIt().use(linkifyRules, [ISSUE]).use(attrs as never);
    md.disable("curly_attributes");
    assertEquals(md.render("a {#b}"), "<p>a {#b}</p>\n");
    md.enable("curly_attributes");
    assertEquals(md.render("a {#12}"), '<p id="12">a</p>\n');
  });

  Deno.test(`markdown-it-attrs works before and after us (${version})`, () => {
    const ours = (md: never) => {
      linkifyRules(md, [ISSUE]);
      container(md, "tip", { title: "" });
      div(md);
    };
    for (const plugins of [[attrs, ours], [ours, attrs]]) {
      const md = new MarkdownIt();
      for (const plugin of plugins) md.use(plugin as never);
      assertEquals(
        sortAttributes(
          md.render("## T #1 {#12}\n::: tip A {#b .c}\n:::\n::: {#d}\n:::"),
        ),
        '<h2 id="12">T <a href="/i/1">#1</a></h2>\n<div class="c tip" id="b">\n' +
          '<p class="container-title">A</p>\n</div>\n<div id="d"></div>\n',
      );
    }
  });
}

Deno.test("only a class is joined to what the host has set", () => {
  const md = new MarkdownIt15().use(div);
  const tokens = md.parse("::: a dir=rtl\n:::", {});
  tokens[0]!.attrs = [["dir", "auto"], ["class", "line"]];
  assertEquals(
    md.renderer.render(tokens, md.options, {}),
    '<div dir="rtl" class="line a"></div>\n',
  );
});

Deno.test("headings: false leaves both kinds of heading alone", () => {
  const md = new MarkdownIt15().use(linkifyRules, {
    rules: [ISSUE],
    headings: false,
  });
  assertEquals(linksOf(md.render("# #1\n#2\n---\n#3")), [["#3", "/i/3"]]);
});
