import { assertEquals, assertThrows } from "@std/assert";
import {
  createLinkifier,
  type LinkifyOptions,
  linkifyRules,
} from "../../mod.ts";
import { linksOf } from "../support/html.ts";
import { HOSTS } from "../support/packages.ts";

const CASES: [LinkifyOptions, string, string[]][] = [
  [{}, "http://a.example b@c.org", ["http://a.example", "mailto:b@c.org"]],
  [{ fuzzyLink: true }, "a.com 10.0.0.1", ["http://a.com"]],
  [{ fuzzyLink: false, fuzzyEmail: false }, "a.com b@c.org", []],
  [{ fuzzyLink: true, fuzzyIP: true }, "10.0.0.1", ["http://10.0.0.1"]],
  [{ "---": true }, "http://a.com/b---c", ["http://a.com/b"]],
  [
    { fuzzyLink: true, tlds: ["onion"] },
    "a.onion b.de",
    ["http://a.onion", "http://b.de"],
  ],
  [
    {
      fuzzyLink: false,
      schemas: { "git:": "http:", "ssh:": "git:", "http:": null },
    },
    "git://a.com/b ssh://a.com http://a.com",
    ["git://a.com/b", "ssh://a.com"],
  ],
];

for (const [linkify, text, urls] of CASES) {
  Deno.test(`linkify ${JSON.stringify(linkify)}`, () => {
    for (const [version, MarkdownIt] of HOSTS) {
      const html = new MarkdownIt("commonmark").use(linkifyRules, { linkify })
        .render(text);
      assertEquals(linksOf(html).map(([, url]) => url), urls, version);
    }
    const matches = createLinkifier({ linkify }).match(text) ?? [];
    assertEquals(matches.map(({ url }) => url), urls);
  });
}

Deno.test("rules stay out of a URL with an added schema", () => {
  const linkifier = createLinkifier({
    rules: [{ prefix: "#", tail: "\\d", url: "/i" }],
    linkify: { schemas: { "git:": "http:" } },
  });
  assertEquals(linkifier.match("git://a/#1")?.map(({ raw }) => raw), [
    "git://a/#1",
  ]);
});

Deno.test("bad linkify options name their path", () => {
  const bad: [object, string][] = [
    [{ fuzzylink: true }, '"linkify.fuzzylink"; did you mean "fuzzyLink"?'],
    [{ tlds: ["a("] }, "linkify.tlds[0]"],
    [{ schemas: { "git:": "htp:" } }, "linkify.schemas.git:"],
    [{ schemas: { "a:": "b:", "b:": "a:" } }, "unknown schema"],
    [{ schemas: { git: "http:" } }, 'looks like "git:"'],
  ];
  for (const [linkify, message] of bad) {
    assertThrows(() => createLinkifier({ linkify }), Error, message);
  }
});
