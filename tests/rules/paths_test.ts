/** Where a rule holds: its `paths`, and the stretches in which rules keep quiet. */

import { assertEquals, assertThrows } from "@std/assert";
import { remark } from "npm:remark@15";
import remarkMdx from "npm:remark-mdx@3";
import {
  createLinkifier,
  linkifyRules,
  type Preset,
  type Rule,
} from "../../mod.ts";
import { remarkLinkifyRules } from "../../src/plugins/remark/mod.ts";
import { createRenderer } from "../../src/render/mod.ts";
import { linksOf } from "../support/html.ts";
import { HOSTS } from "../support/packages.ts";

const ISSUE = { prefix: "#", tail: "\\d+", url: "/issues/%TAIL%" };
const GITHUB: Preset = { preset: "github", repository: "a/b" };

/** The texts of the links, on which markdown-it 14 and 15, with and without HTML, the renderer and remark must agree. */
function linked(rules: (Rule | Preset)[], markdown: string, pagePath?: string) {
  const renders = [
    ...HOSTS.flatMap(([, Host]) =>
      [true, false].map((html) =>
        new Host({ html }).use(linkifyRules, rules).render(markdown, {
          pagePath,
        })
      )
    ),
    createRenderer({ rules, linkify: false }).render(markdown, { pagePath })
      .html,
  ];
  const [first, ...others] = renders.map((html) =>
    linksOf(html).map(([text]) => text)
  );
  const written = remark().use(remarkLinkifyRules, rules).processSync({
    value: markdown,
    data: { pagePath },
  });
  others.push(
    [...String(written).matchAll(/\[([^[\]]*)\]\(/g)].map(([, text]) => text),
  );
  for (const other of others) assertEquals(other, first, markdown);
  return first!.join(" ");
}

Deno.test("the last pattern that fits a page or one of its folders decides", () => {
  const cases: [Rule["paths"], inside: string[], outside: string[]][] = [
    [["CHANGELOG.md"], [
      "CHANGELOG.md",
      "pkg/CHANGELOG.md",
      "./CHANGELOG.md",
      "pkg\\CHANGELOG.md",
    ], ["changelog.md", "xCHANGELOG.md", "../CHANGELOG.md"]],
    [["a?b.md"], ["a-b.md"], ["a/b.md", "ab.md"]],
    [["/a.md", "b/*.md"], ["a.md", "b/c.md"], [
      "b/a/c.md",
      "c/a.md",
      "c/b/c.md",
    ]],
    [["news/", "!news/2019/", "news/2019/big.md"], [
      "news/a.md",
      "x/news/a.md",
      "news/2019/big.md",
    ], ["news", "news/2019/a.md"]],
    [["!guide/"], ["a.md", "../guide/a.md"], ["guide/a.md"]],
    [["a/**/v[0-9]?.md", "b/**", "\\[x\\].md"], [
      "a/v1x.md",
      "a/b/c/v22.md",
      "b/c/d.md",
      "[x].md",
    ], ["a/vx1.md", "b", "x.md"]],
    [["cafe\u0301/"], ["café/a.md", "cafe\u0301/a.md"], ["cafe/a.md"]],
    [[["docs/"], ["!old.md"]], ["docs/a.md"], ["a.md", "docs/old.md"]],
    [[], [], ["a.md"]],
  ];
  for (const [paths, inside, outside] of cases) {
    const holdsOn = (path: string) =>
      linked([{ ...ISSUE, paths }], "#1", path) !== "";
    assertEquals([...inside, ...outside].filter(holdsOn), inside);
  }
});

Deno.test("with no page, a rule with paths makes no link, and leaves the text to the next", () => {
  const rules = [{ ...GITHUB, paths: ["!a.md"] }, {
    preset: "wiki" as const,
    paths: ["b.md"],
  }, { prefix: "go/" }];
  assertEquals(linked(rules, "#1 [[x]] go/a"), "go/a");
  assertEquals(linked(rules, "#1 [[x]] go/a", "b.md"), "#1 x go/a");
  assertEquals(createLinkifier(rules).match("#1 go/a")!.map(({ raw }) => raw), [
    "go/a",
  ]);
  const { render } = createRenderer({
    rules: [{ ...ISSUE, paths: ["a.md"] }, { ...ISSUE, url: "/old/%TAIL%" }],
  });
  assertEquals(
    ["a.md", "b.md", "a.md"].map((pagePath) =>
      linksOf(render("#1", { pagePath }).html)[0]![1]
    ),
    ["/issues/1", "/old/1", "/issues/1"],
  );
});

Deno.test("in remark, the page is the file's own path from its cwd", () => {
  const processor = remark().use(remarkLinkifyRules, [{
    ...ISSUE,
    paths: ["/news/"],
  }]);
  const files = [
    { path: "news/a.md" },
    { path: "/app/news/a.md", cwd: "/app" },
    { path: "C:\\app\\news\\a.md", cwd: "C:\\app" },
    { path: "/app/guide/a.md", cwd: "/app" },
    { path: "news/a.md", data: { pagePath: "guide/a.md" } },
  ];
  assertEquals(
    files.map((file) =>
      String(processor.processSync({ ...file, value: "x #1" })).includes(
        "/issues/",
      )
    ),
    [true, true, true, false, false],
  );
});

Deno.test("a comment turns the rules off and on", () => {
  const cases = {
    "#1\n\n<!-- linkify-rules-off -->\n\n#2\n\n- #3\n\n<!--linkify-rules-on-->\n\nx #4":
      "#1 #4",
    "x #1 <!-- linkify-rules-off --> *#2* <!-- linkify-rules-on --> #3":
      "#1 #3",
    "x #1\n\n{/* linkify-rules-off */}\n\n## On #2\n\n{/* linkify-rules-on */} #3":
      "#1 #3",
    "`<!-- linkify-rules-off -->` #1\n\n    <!-- linkify-rules-off -->\n\nx #2":
      "#1 #2",
    "x #1 <!-- linkify-rules-ignore -->": "#1",
  };
  for (const [markdown, texts] of Object.entries(cases)) {
    assertEquals(linked([ISSUE], markdown), texts, markdown);
  }
  const mdx = remark().use(remarkMdx).use(remarkLinkifyRules, [ISSUE])
    .processSync(
      "a #1\n\n{/* linkify-rules-off */}\n\nb #2 {/* linkify-rules-on */} #3",
    );
  assertEquals(String(mdx).match(/issues\/\d/g), ["issues/1", "issues/3"]);
});

Deno.test("a preset takes no address, anchor, comment of MDX or tag of JSX", () => {
  const cases = {
    "@alice@host.example @admin:host.example #200-node-testnet a/b#1-x": "",
    "@sam: see #12-#14": "@sam #12 #14",
    "{/* #1 @a */} #2 {/*#3*/}": "#2",
    "{/*\n\nx #1\n\n*/}\n\nx #2": "#2",
    "<Box\n  style={{ color: '#123', on: () => a > b }}\n  by={@sam}\n/> #2":
      "#2",
    'x <Chart colours={[\n"#111",\n\n"#222"]} /> #3': "#3",
    '<Button @click="go(#1)" /> @sam': "@sam",
    "If a <b and #1 is > c, then x = {#2}": "#1 #2",
  };
  for (
    const preset of [GITHUB, { preset: "gitlab", project: "a/b" } as const]
  ) {
    for (const [markdown, texts] of Object.entries(cases)) {
      assertEquals(linked([preset], markdown), texts, markdown);
    }
  }
});

Deno.test("what reads no files refuses extends, and names the way", () => {
  const rules = [{ extends: "links.json" }] as never[];
  assertThrows(() => createRenderer({ rules }), TypeError, "loadRules(file)");
  assertThrows(() => remarkLinkifyRules(rules), TypeError, "loadRules(file)");
  assertThrows(
    () => new HOSTS[0][1]().use(linkifyRules, rules),
    TypeError,
    "loadRules(file)",
  );
});
