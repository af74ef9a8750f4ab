import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { createLinkifier, div } from "../../mod.ts";
import { parseConfigFile } from "../../src/config/parse_file.ts";
import { formatProblem } from "../../src/config/problem.ts";
import { createRenderer } from "../../src/render/mod.ts";
import { RULE_SETS } from "../support/fixtures.ts";
import { MarkdownIt15 } from "../support/packages.ts";
import { fc, textFrom } from "../support/property.ts";

/** What was made, or nothing after one of our own errors. */
function unlessRefused<Made>(make: () => Made) {
  try {
    return make();
  } catch (error) {
    assertMatch(
      (error as Error).message,
      /^Cannot (?:add rules\[\d+\]|use the configuration)/,
    );
    assertNotMatch(
      (error as Error).message,
      /Cannot (?:read|convert)|is not (?:a function|iterable)/,
    );
  }
}

const BLOCKS = [
  ...[
    "\n",
    "\n",
    "\n\n",
    "\n:::",
    "\n::: note ",
    "\n:::: a",
    ":::",
    "::: tip",
    "  ",
    "\t",
  ],
  ...[
    "> ",
    "- ",
    "1. ",
    "```",
    "---",
    "# ",
    "|",
    "[ ] ",
    "[!NOTE]",
    "[^a]",
    "[^a]: ",
    "[b]: ",
  ],
  ...[
    "<div>",
    "<script>",
    "onclick=f",
    "[x](javascript:f)",
    "www.",
    "a.com",
    "a: ",
    "\r",
    "\0",
  ],
  ...[
    "OPS-1",
    "go/",
    "#2",
    "$",
    "\\text{",
    "}",
    " {#",
    "*",
    "\ud800",
    "\\",
    '"',
  ],
];

Deno.test("no text makes a render throw, or yields a script by default", async () => {
  const rules = [...RULE_SETS.team, { preset: "github", repository: "a/b" }];
  const safe = createRenderer({ rules, math: true, emoji: true });
  const open = createRenderer({ rules, html: true, typographer: true });
  const text = fc.oneof(textFrom(BLOCKS, 40), fc.string({ unit: "binary" }));
  await fc.assert(fc.property(text, (source) => {
    assert(typeof open.render(source).html === "string");
    const { html } = safe.render(source);
    assertNotMatch(html.replace(/"[^"]*"/g, ""), /<script|<[^>]* on\w+=/i);
    assertNotMatch(html, /href="javascript:/i);
    assertEquals(html.split("<div").length, html.split("</div>").length);
  }));
});

Deno.test("blocks lose no text and repeat none", async () => {
  const md = new MarkdownIt15({ html: true }).use(div);
  const lead = textFrom(["  ", "> ", "- ", "1. "], 2);
  const line = fc.constantFrom(
    "::: a",
    ":::: b",
    ":::",
    "::::",
    "%",
    "%",
    "",
    "<p>%",
    "```",
  );
  await fc.assert(
    fc.property(
      fc.array(fc.tuple(lead, line), { maxLength: 16, size: "max" }),
      (lines) => {
        const source = lines
          .map(([lead, text], index) => lead + text.replace("%", `w${index}`))
          .join("\n");
        assertEquals(md.render(source).match(/w\d+/g), source.match(/w\d+/g));
      },
    ),
  );
});

Deno.test("any text after a div's marker gives one well-formed, inert tag", async () => {
  const md = new MarkdownIt15().use(div);
  const pieces = [
    ..."  =\"'#.{}:<>&/\t`",
    "a",
    "on",
    "style",
    "href",
    "javascript:",
    "é",
  ];
  await fc.assert(fc.property(textFrom(pieces), (info) => {
    assertMatch(
      md.render(`::: x${info}\n:::`),
      /^<div(?: (?!on|style=|href="javascript:)[a-z\d-]+="[^"<>]*")*><\/div>\n$/,
    );
  }));
});

Deno.test("any template is refused by us or filled", async () => {
  const pieces = [
    ..."$${}<>|%&012/?#=:\0",
    "TAIL",
    "%TAIL%",
    "${",
    "n",
    "slug",
    "raw",
    "https://",
  ];
  await fc.assert(fc.property(textFrom(pieces, 10), (template) => {
    const rule = {
      prefix: "x:",
      tail: "(?<n>\\S)(b)?",
      url: template,
      text: template,
    };
    const found = unlessRefused(() => createLinkifier([rule]))?.match(
      "x:\ud800 x:a",
    );
    for (const { url, text } of found ?? []) assert(url !== "" && text !== "");
  }));
});

Deno.test("no value moves a link to another scheme or host", async () => {
  const heads = [
    "https://a.example",
    "https://a.example/",
    "https://a.example:8",
    "/",
    "p",
    "./",
    "?",
  ];
  const values = textFrom([
    ..."/\\:@.?#%\t a1",
    "//",
    "%2f",
    "http:",
    "b.example",
  ], 8);
  const filters = fc.constantFrom("", "|raw", "|encode", "|lower");
  await fc.assert(
    fc.property(
      fc.constantFrom(...heads),
      filters,
      values,
      (head, filter, value) => {
        const rule = {
          prefix: "x:",
          tail: ".+",
          url: `${head}\${TAIL${filter}}`,
        };
        const match = createLinkifier([rule]).match(`x:${value}`)?.[0];
        const originOf = (url: string) =>
          URL.parse(url, "https://base.example/")?.origin;
        if (match?.schema === "x:") {
          assertEquals(
            originOf(match.url),
            originOf(head),
          );
        }
      },
    ),
  );
});

const KEYS =
  ("rules linkify containers divs html prefix tail url text attrs examples " +
    "matchCase preset repository projects title details tlds schemas git: __proto__ " +
    "constructor markdown-linkify markdown-linkify.rules").split(" ");
const leaf = fc.oneof(
  fc.constantFrom(
    null,
    true,
    false,
    1,
    "",
    "a",
    "github",
    "jira",
    "a/b",
    "http:",
    "(",
    "$1",
  ),
  fc.string(),
);
const keyed = <Value>(value: fc.Arbitrary<Value>) =>
  fc.dictionary(fc.constantFrom(...KEYS), value, { maxKeys: 3 });
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie("value"), { maxLength: 2 }),
    keyed(tie("value")),
  ),
}));
const config = fc.oneof(
  value,
  fc.record({ rules: fc.array(keyed(value), { maxLength: 2 }) }),
  fc.record({
    rules: fc.array(
      fc.record({ prefix: fc.string(), tail: fc.string(), url: fc.string() }),
    ),
  }),
  fc.record({ linkify: keyed(value) }),
  fc.record({
    linkify: fc.record({
      schemas: keyed(leaf),
      tlds: fc.array(leaf, { maxLength: 1 }),
    }),
  }),
  fc.record({ containers: keyed(value) }),
);

Deno.test("any configuration gives a working renderer or one of our errors", async () => {
  await fc.assert(fc.property(config, (config) => {
    const renderer = unlessRefused(() => createRenderer(config as never));
    const page = renderer?.render(
      "# a\n::: html\ngit://a.com a1\n:::\n::: __proto__\n:::",
    );
    if (page) assertEquals(page.headings.length, 1);
  }));
});

Deno.test("any configuration file gives settings or a problem with its place", async () => {
  await fc.assert(
    fc.property(config, fc.nat(200), fc.nat(1), (config, at, cut) => {
      const whole = JSON.stringify({ "markdown-linkify": config }, null, 1);
      const { settings, problems } = parseConfigFile(
        whole.slice(0, at) + whole.slice(at + cut),
        { mayBeBare: true },
      );
      assert(settings || problems.length === 1);
      for (const problem of problems) {
        assertMatch(
          formatProblem("f", problem),
          /^f:\d+:\d+: (?:Cannot (?:add|use|parse)|warning:) /,
        );
      }
    }),
  );
});
