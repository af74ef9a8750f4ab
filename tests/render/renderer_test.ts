import {
  assertEquals,
  assertNotMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { createRenderer, CSS } from "../../src/render/mod.ts";
import { linksOf } from "../support/html.ts";

const rules = [{
  prefix: "#",
  tail: "\\d+",
  url: "/i/%TAIL%",
  text: "issue %TAIL%",
}];
const { render } = createRenderer({ rules });

const INCLUDES: [string, string, string][] = [
  ["tables", "| a |\n|---|\n| #1 |", '<td><a href="/i/1">'],
  [
    "done tasks",
    "- [x] *a*",
    '<input type="checkbox" disabled="" checked=""> <em>a',
  ],
  [
    "open tasks",
    "1. [ ] a\n\n2. b",
    '<p><input type="checkbox" disabled=""> a',
  ],
  ["no task in a link", "- [x](/a)", '<li><a href="/a">x'],
  ["rules in footnotes", "a[^n]\n\n[^n]: see #2", 'see <a href="/i/2">'],
  ["no inline notes", "a^[b]", "<p>a^[b]</p>"],
  [
    "alerts",
    "> [!TIP]\n> a\n> > b",
    'markdown-alert-tip">\n<p class="markdown-alert-title">Tip</p>\n<p>a</p>\n' +
    "<blockquote>\n<p>b</p>\n</blockquote>\n</div>",
  ],
  ["an alert's marker alone", "> [!NOTE]\n>\n> - a", "Note</p>\n<ul>"],
  ["no alert with words beside it", "> [!NOTE] a", "<blockquote>"],
  ["highlighted code", "```ts\nlet a\n```", '<span class="hljs-keyword">let'],
  ["unknown languages", "```__proto__\n<a>\n```", "&lt;a&gt;"],
  [
    "rules in titles",
    "::: warning Mind #3\n:::",
    'title">Mind <a href="/i/3">',
  ],
  ["spoilers", "::: spoiler\na\n:::", "<summary>Spoiler</summary>"],
  ["divs", "::: #a\n:::", '<div id="a">'],
  ["text between two rules", "---\nTitle\n---\n", '<hr>\n<h2 id="title">'],
  ["a heading between two rules", "---\n# A\n---\n", '<h1 id="a">'],
  [
    "bad front matter",
    "---\na: [<\n---\nb",
    "a: [&lt;\n</code></pre>\n<p>b</p>",
  ],
];

for (const [name, markdown, html] of INCLUDES) {
  Deno.test(`the renderer has ${name}`, () => {
    assertStringIncludes(render(markdown).html, html);
  });
}

Deno.test("bare URLs are those that GitHub links", () => {
  const { html } = render(
    "www.example.com/a, notes.md, http://b.org, c@www.d.org www.",
  );
  assertEquals(linksOf(html).map(([, url]) => url), [
    "http://www.example.com/a",
    "http://b.org",
    "mailto:c@www.d.org",
  ]);
});

Deno.test("heading ids are GitHub's, whatever rules and typography do", () => {
  const page = createRenderer({ rules, typographer: true })
    .render("# Fix #1 -- `a_b` *é*!\n## 日本語\n## Same\n## Same");
  assertEquals(page.headings.map(({ id }) => id), [
    "fix-1----a_b-é",
    "日本語",
    "same",
    "same-1",
  ]);
  assertEquals(page.title, "Fix #1 -- a_b é!");
});

Deno.test("front matter is read, with a BOM and CRLF too", () => {
  assertEquals(render("\ufeff---\r\ntitle: T\r\ntags: [a]\r\n---\r\n# H"), {
    html: '<h1 id="h">H</h1>\n',
    title: "T",
    headings: [{ level: 1, text: "H", id: "h" }],
    frontMatter: { title: "T", tags: ["a"] },
  });
});

Deno.test("by default nothing active gets through", () => {
  const { html } = render([
    "<script>f()</script> <img src=x onerror=f()> [a](javascript:f())",
    "::: note <img src=x onerror=f()>\n:::",
    "::: x onclick=f() href=javascript:f() style=x\n:::",
    '```"><script>\n```',
  ].join("\n\n"));
  assertNotMatch(html, /<script|<img|<[^>]*(?:on\w+=|javascript:|style=)/);
});

Deno.test("containers can be added, changed and removed", () => {
  const { html } = createRenderer({
    containers: { aside: {}, details: { title: "More" }, tip: false },
    divs: false,
  }).render("::: aside Words\n:::\n::: details\n:::\n::: tip\n:::");
  assertStringIncludes(
    html,
    '<div class="aside">\n<p class="container-title">Words',
  );
  assertStringIncludes(html, "<summary>More</summary>");
  assertStringIncludes(html, "<p>::: tip\n:::</p>");
});

Deno.test("a whole deno.json or settings.json is a configuration", () => {
  const { html } = createRenderer({
    "editor.tabSize": 2,
    "markdown-linkify": { rules },
    "markdown-linkify.rules": [{ prefix: "go/" }],
  }).render("#1 go/a");
  assertEquals(linksOf(html).length, 2);
});

Deno.test("a wrong key or type is named by its path", () => {
  const bad: [unknown, string][] = [
    [
      { containers: { note: { title: 3 } } },
      '"containers.note.title" must be a string, not 3',
    ],
    [
      { containers: { note: { titel: "" } } },
      '"containers.note.titel"; did you mean "title"?',
    ],
    [{ rule: [] }, 'did you mean "rules"?'],
    [{ html: "yes" }, '"html" must be true or false'],
    [{ "markdown-linkify": [] }, '"markdown-linkify" must be an object'],
    [{ rules: [{}] }, "rules[0]"],
    [null, "must be an object"],
  ];
  for (const [config, message] of bad) {
    assertThrows(() => createRenderer(config as never), TypeError, message);
  }
});

Deno.test("a page's colours run out, and the next page has them again", () => {
  const block = `~~~js\n${"let a = 1;\n".repeat(900)}~~~\n`;
  const blocks = render(block.repeat(30)).html.split("<pre>").slice(1);
  assertEquals([0, 29].map((at) => blocks[at]!.includes("hljs-")), [
    true,
    false,
  ]);
  assertStringIncludes(render(block).html, "hljs-");
});

Deno.test("functions and plugins get env, and one env serves many renders", () => {
  const seen: unknown[] = [];
  const renderer = createRenderer(
    {
      rules: [{ prefix: "go/", url: (_match, _groups, env) => `${env.base}` }],
    },
    {
      plugins: [
        (md) =>
          md.core.ruler.push(
            "see",
            ({ env }) => void seen.push(env.frontMatter),
          ),
      ],
    },
  );
  const env = Object.freeze({ base: "/b" });
  const first = renderer.render(
    "---\na: 1\n---\ngo/x [^n]\n\n[l]: /l\n[^n]: note",
    env,
  );
  assertEquals(linksOf(first.html)[0], ["go/x", "/b"]);
  assertEquals(renderer.render("[l] [^n]", env).html, "<p>[l] [^n]</p>\n");
  assertEquals(seen, [{ a: 1 }, {}]);
});

Deno.test("a plugin that is no function is refused", () => {
  assertThrows(
    () => createRenderer({}, { plugins: [1 as never] }),
    TypeError,
    '"plugins[0]" must be a function',
  );
});

Deno.test("every rule of the style sheet is under .markdown-body", () => {
  const selectors = CSS.replace(/\([^()]*\)/g, "").match(/[^{}]+(?=\{)/g)!
    .flatMap((list) => list.split(","));
  assertEquals(
    selectors.filter((selector) =>
      !/^\s*(?:\.markdown-body|@media|@supports)/.test(selector)
    ),
    [],
  );
});
