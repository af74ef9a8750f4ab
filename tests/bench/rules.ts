/**
 * What rules cost, as ratios to other ways of getting the same links. In the
 * changelog, a link costs more to make than to find, and a host that replaces
 * `normalizeLink` pays for a call on each distinct URL.
 */

import { assertEquals } from "@std/assert";
import MarkdownIt from "markdown-it";
import spec from "npm:commonmark-spec@^0.31.2";
import remarkGithub from "npm:remark-github@^12.0.0";
import { remark } from "npm:remark@^15.0.1";
import { linkifyRules, type Preset, type Rule } from "../../mod.ts";
import remarkRules from "../../src/plugins/remark/mod.ts";
import { linksOf } from "../support/html.ts";
import { type Comparison, printComparisons } from "./measure.ts";

// In lower case, since linkify.add matches no other prefix.
const FOUR = [
  { prefix: "ops-", tail: "\\d+", url: "https://tracker.example.com/%TAIL%" },
  { prefix: "go/", tail: "[\\w/-]+", url: "https://go.example.com/%TAIL%" },
  { prefix: "#", tail: "\\d+", url: "https://example.com/issues/%TAIL%" },
  { prefix: "@", tail: "\\w+", url: "https://example.com/u/%TAIL%" },
];

/** Keys of three to five letters, spread over the alphabet as words are. */
const THOUSAND = Array.from({ length: 1000 }, (_, index) => {
  const key = [...((index + 1) * 7919).toString(26)].reverse()
    .map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join("");
  const prefix = key + "-:/"[index % 3];
  return { prefix, tail: "\\d+", url: `https://example.com/${key}/%TAIL%` };
});

function changelog(reference: (line: number) => string) {
  const verbs = [
    "Fix a crash in",
    "Speed up",
    "Document",
    "Remove a warning from",
  ];
  const parts = ["the parser", "the `--watch` flag", "the *export* dialog"];
  return Array.from(
    { length: 3000 },
    (_, line) =>
      (line % 25 === 0 ? `\n## Version 1.${line / 25}\n\n` : "") +
      `- ${verbs[line % 4]} ${parts[line % 3]} on large files (${
        reference(line)
      })\n`,
  ).join("");
}

const tailAt = (line: number) =>
  `${["", "page", "", "user"][line % 4]}${line + 1}`;
const typed = (line: number) => FOUR[line % 4]!.prefix + tailAt(line);
const CHANGELOG = changelog(typed);
const WRITTEN_OUT = changelog((line) =>
  `[${typed(line)}](${FOUR[line % 4]!.url.replace("%TAIL%", tailAt(line))})`
);
const GITHUB_CHANGELOG = changelog((line) =>
  [
    `#${line + 1}`,
    `@user${line}`,
    `kim/app#${line + 1}`,
    `a1b${1e6 + line}`,
  ][line % 4]!
);
const PROSE: string = spec.text;

const withRules = (rules: (Rule | Preset)[]) =>
  new MarkdownIt().use(linkifyRules, rules);

function withLinkifyAdd(rules: typeof FOUR) {
  const md = new MarkdownIt({ linkify: true });
  for (const { prefix, tail, url } of rules) {
    const pattern = new RegExp(`(?:${tail})(?![\\p{L}\\p{N}])`, "uy");
    md.linkify.add(prefix, {
      validate(text, position) {
        pattern.lastIndex = position;
        return pattern.exec(text)?.[0].length ?? 0;
      },
      normalize(match) {
        match.url = url.replace("%TAIL%", match.raw.slice(prefix.length));
      },
    });
  }
  return md;
}

const plain = new MarkdownIt();
const four = withRules(FOUR);
const PATHS = ["CHANGELOG.md", "docs/news/", "!docs/news/2019/"];
const scoped = withRules(FOUR.map((rule) => ({ ...rule, paths: PATHS })));
/** A folder of short pages, where choosing each page's rules weighs most. */
const PAGES = CHANGELOG.split(/^(?=## )/m);
const renderPages = (md: typeof plain) =>
  PAGES.map((page, at) => md.render(page, { pagePath: `docs/news/${at}.md` }));
const thousand = withRules(THOUSAND);
const added = withLinkifyAdd(FOUR);
const github = remark().use(remarkRules, {
  rules: [{ preset: "github", repository: "acme/site" }],
});
const theirs = remark().use(remarkGithub, { repository: "acme/site" });

// A ratio means nothing unless both sides do the same work.
assertEquals(new Set(THOUSAND.map(({ prefix }) => prefix)).size, 1000);
assertEquals(four.render(CHANGELOG), added.render(CHANGELOG));
assertEquals(renderPages(scoped), renderPages(four));
assertEquals(four.render(CHANGELOG), plain.render(WRITTEN_OUT));
assertEquals(
  linksOf(plain.render(String(github.processSync(GITHUB_CHANGELOG)))),
  linksOf(plain.render(String(theirs.processSync(GITHUB_CHANGELOG)))),
);

const ROWS: Comparison[] = [
  [
    "Prose, 4 rules",
    "no plugin",
    200,
    () => four.render(PROSE),
    () => plain.render(PROSE),
  ],
  [
    "Prose, 1,000 rules",
    "no plugin",
    200,
    () => thousand.render(PROSE),
    () => plain.render(PROSE),
  ],
  [
    "Set-up of 1,000 rules",
    "`linkify.add`",
    20,
    () => withRules(THOUSAND).render("a"),
    () => withLinkifyAdd(THOUSAND).render("a"),
  ],
  [
    "Changelog, 4 rules",
    "`linkify.add`",
    100,
    () => four.render(CHANGELOG),
    () => added.render(CHANGELOG),
  ],
  [
    "Changelog, 4 rules",
    "links written out",
    100,
    () => four.render(CHANGELOG),
    () => plain.render(WRITTEN_OUT),
  ],
  [
    "Changelog as 120 pages, 4 rules with `paths`",
    "no `paths`",
    100,
    () => renderPages(scoped),
    () => renderPages(four),
  ],
  [
    "Changelog, `github` in remark",
    "remark-github",
    32,
    () => github.processSync(GITHUB_CHANGELOG),
    () => theirs.processSync(GITHUB_CHANGELOG),
  ],
  [
    "Prose, `github` in remark",
    "remark-github",
    32,
    () => github.processSync(PROSE),
    () => theirs.processSync(PROSE),
  ],
];

printComparisons(ROWS.filter(([work]) => work.includes(Deno.args[0] ?? "")));
