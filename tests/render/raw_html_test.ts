import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { parseConfig } from "../../src/config/settings.ts";
import * as html from "../../src/render/libraries/html_parser.ts";
import { buildLocalRenderer } from "../../src/render/local.ts";
import { createRenderer } from "../../src/render/mod.ts";

const safe = (source: string) =>
  createRenderer({ html: "safe" }).render(source).html;
const local = buildLocalRenderer(parseConfig({}), { html });
const contained = (source: string) => local.draw(local.parse(source)).html;

Deno.test("a tag that is only named takes no paragraph after it", () => {
  for (const render of [safe, contained]) {
    for (
      const tag of [
        "style",
        "title",
        "template",
        "details",
        "script",
        "pre",
        "table",
        "b",
        "li",
        "select",
        "T",
      ]
    ) {
      assertEquals(
        render(`Use a <${tag}> tag\n\nnext`),
        `<p>Use a &lt;${tag}&gt; tag</p>\n<p>next</p>\n`,
      );
      assertEquals(
        render(`<${tag}> is a tag\n\nnext`),
        `<p>&lt;${tag}&gt; is a tag</p>\n<p>next</p>\n`,
      );
    }
    assertEquals(
      render("<!-- open\n\nnext"),
      "<p>&lt;!-- open</p>\n<p>next</p>\n",
    );
    assertEquals(
      render("<details>\n\nA <details> tag\n\n</details>\n\nnext"),
      "<details>\n<p>A &lt;details&gt; tag</p>\n</details>\n<p>next</p>\n",
    );
    assertEquals(
      render('<a name="x"> a\n\nnext'),
      '<p><a name="x"> a</a></p>\n<p>next</p>\n',
    );
  }
});

Deno.test("safe keeps what GitHub keeps", () => {
  for (
    const markup of [
      '<details open=""><summary>More</summary>\n<kbd>K</kbd><sub>2</sub></details>',
      '<picture><source media="(min-width: 1px)" srcset="a.png 2x"><img src="a.png" alt="a &amp; b" width="9"></picture>',
      '<table><tbody><tr><td colspan="2" align="right">a</td></tr></tbody></table>',
      "<pre>\n\na</pre>",
    ]
  ) assertStringIncludes(safe(markup), markup);
  assertEquals(safe("<ul><li>a<li>b</ul>"), "<ul><li>a</li><li>b</li></ul>");
  assertEquals(
    safe(
      '<p class=a style=b onclick=c x-init=d><a href="javascript:e">f</a><input><!-- g --></p></div>',
    ),
    "<p><a>f</a>&lt;input&gt;</p>",
  );
  assertEquals(safe("::: {onclick=a style=b}\n:::"), "<div></div>\n");
});

Deno.test("in a page of ours, a style sheet is scoped", () => {
  assertEquals(
    contained("<style>@media print { p { content: '}' } }</style>\n\na"),
    "<div style=\"contain: paint\"><div><style>@scope {@media print { p { content: '}' } }}</style>\n<p>a</p>\n</div></div>\n",
  );
});

Deno.test("in a page of ours, a style sheet that cannot be scoped is text", () => {
  for (
    const css of ["} a {", "@import 'a';", "a { b: \\7d }", "a { b: url(') } }"]
  ) {
    assertStringIncludes(contained(`<style>${css}</style>`), "&lt;style&gt;");
  }
});

Deno.test("in a page of ours, a drawing shows", () => {
  assertStringIncludes(
    contained(
      '<div><svg viewBox="0 0 1 1"><title>T</title><path d="M0"/></svg></div>',
    ),
    '<div><svg viewBox="0 0 1 1"><desc>T</desc><path d="M0"></path></svg></div>',
  );
});

Deno.test("with html on, the renderer's HTML is raw", () => {
  assertEquals(
    createRenderer({ html: true }).render("a <style> <b onclick=c>").html,
    "<p>a <style> <b onclick=c></p>\n",
  );
});

Deno.test("deep or multiplying HTML is refused by the budget", () => {
  const reopened = Array.from(
    { length: 400 },
    (_, at) => `<b title="${"a".repeat(200)}${at}">`,
  ).join("");
  for (
    const source of [
      "<div id=a>".repeat(50_000),
      "<b>".repeat(5000) + "</b>".repeat(5000),
      `<p>${reopened}</p>${"<p>a</p>".repeat(9000)}`,
    ]
  ) {
    for (const render of [safe, contained]) {
      assertThrows(() => render(source), RangeError, "its HTML elements");
    }
  }
});

Deno.test("a component in a heading adds nothing to its id, and the old id stays", () => {
  const { html, headings } = createRenderer({ html: true }).render(
    "## useData <Badge />\n## a <img src=b>\n## c <Badge>d</Badge>\n## e <X1y/>\n## e\n## `<F />` <Badge />",
  );
  assertEquals(headings.map(({ id }) => id), [
    "usedata",
    "a-",
    "c-d",
    "e-1",
    "e",
    "f",
  ]);
  assertStringIncludes(
    html,
    '<h2 id="usedata">useData <Badge /><span id="usedata-"></span></h2>',
  );
});
