/** The workspace's renderer takes short cuts, which must change nothing. */

import { assertEquals } from "@std/assert";
import spec from "npm:commonmark-spec@^0.31.2";
import { parseConfig } from "../../src/config/settings.ts";
import { tagsWithAttributes } from "../../src/render/html/simple_tags.ts";
import * as html from "../../src/render/libraries/html_parser.ts";
import { buildLocalRenderer } from "../../src/render/local.ts";
import { createRenderer } from "../../src/render/mod.ts";
import { parseWithPlaces } from "../../src/render/source/references.ts";
import { outlineOf, parseForOutline } from "../../src/render/source/outline.ts";
import { fc, textFrom } from "../support/property.ts";

const EXAMPLES: string[] = spec.tests.map((
  { markdown }: { markdown: string },
) => markdown);
const RULES = [{ preset: "github", repository: "a/b" }, { preset: "wiki" }, {
  tail: "(?=[xy]{2})x+|z",
  url: "/z",
}];
const TEXTS = textFrom([
  ..."#1 a/b#2 a/b&#35;3 1a2b3c4 1a2 b3c4 @c [[D]] z xx [e] [^n] ](f) ][g] [ ] ( ) < > * _ \\ ` ^i"
    .split(" "),
  ...[
    "https://a.com/b",
    "<https://a.com/b>",
    "](https://a.com/b)",
    "www.a.com",
    "d@a.com",
    "//a.com",
    "<img src=h>",
    "<a\nhref=h>",
  ],
  ...[
    " ",
    " ",
    "\n",
    "\n\n",
    "\n# ",
    "\n- ",
    "\n|-|\n",
    "\n\n[e]: /e\n\n",
    "\n\n[^n]: ",
  ],
]);

Deno.test("it renders what createRenderer does", async () => {
  const config = { rules: RULES, html: false, math: false, emoji: false };
  const [local, { render }] = [
    buildLocalRenderer(parseConfig(config), {}),
    createRenderer(config),
  ];
  await fc.assert(
    fc.property(
      TEXTS,
      (text) =>
        assertEquals(local.draw(local.parse(text)).html, render(text).html),
    ),
  );
});

Deno.test("the text that an outline passes over holds no target, id or problem", async () => {
  const local = buildLocalRenderer(parseConfig({ rules: RULES.slice(0, 2) }), {
    html,
  });
  function assertSame(text: string) {
    const [quick, whole] = [
      parseForOutline(local, text, { keepsAllLinks: true }),
      parseWithPlaces(local, text, { findsUndefined: true }),
    ]
      .map((parsed) => outlineOf(local, text, parsed))
      .map((outline) => ({
        ...outline,
        unclosed: outline.unclosed.map(({ range }) => range),
        undefinedLabels: outline.undefinedLabels.map((
          { subject, range },
        ) => [subject, range]),
        targets: outline.targets.map(({ source: _, ...target }) => target),
      }));
    assertEquals(quick, whole, text);
  }
  EXAMPLES.forEach(assertSame);
  await fc.assert(fc.property(TEXTS, assertSame));
});

Deno.test("plain tags are read as the parser reads them", async () => {
  const pieces = textFrom([
    ...'<a <img <A <title </a> </title> > /> < = " <!-- --> &amp; text <a> <p>'
      .split(" "),
    ...[
      '<a href="a b">',
      '<b id="c" name=""/>',
      ' href="d"',
      ' id="&lt;"',
      " src='e'",
      " ",
      "\n",
      "\r",
    ],
  ]);
  await fc.assert(fc.property(pieces, (text) => {
    const parsed = html.readPieces(text).filter((piece) =>
      piece.kind === "open" && piece.attributes.length > 0
    );
    assertEquals<unknown>(tagsWithAttributes(text, html), parsed, text);
  }));
});
