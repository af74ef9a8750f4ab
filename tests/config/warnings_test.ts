import {
  assert,
  assertEquals,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { backtracks } from "../../src/config/backtracking.ts";
import { HOW_TO_ADD_A_RULE } from "../../src/config/deno_files.ts";
import { parseConfigFile } from "../../src/config/parse_file.ts";
import { formatProblem, isError } from "../../src/config/problem.ts";
import { parseConfig } from "../../src/config/settings.ts";
import { readFixture, RULE_SETS } from "../support/fixtures.ts";
import { TICKET } from "../support/folder.ts";

const { mistakes, sound } = readFixture("mistakes.json");

function warningsOf(file: object | string) {
  const text = typeof file === "string" ? file : JSON.stringify(file, null, 1);
  const { settings, problems } = parseConfigFile(text, { backtracks });
  assert(settings && !problems.some(isError), JSON.stringify(problems));
  return problems.map((problem) => formatProblem("f", problem)).join("\n");
}

const ruled = (...rules: object[]) => ({ "markdown-linkify": { rules } });

for (const { name, file, mentions } of mistakes) {
  Deno.test(`a warning for: ${name}`, () => {
    for (const word of mentions) assertStringIncludes(warningsOf(file), word);
  });
}

for (const { name, file } of sound) {
  Deno.test(`no warning for: ${name}`, () =>
    assertEquals(warningsOf(file), ""));
}

Deno.test("each kind of mistake gets its place and remedy", () => {
  const github = { preset: "github", repository: "a/b" };
  const cases: [object | string, string][] = [
    [
      ruled({ ...TICKET, url: "/{0}" }),
      'f:7:5: warning: rules[0] ("OPS-"): "url" has {0}, which is no placeholder and stays as it is; write %TAIL%',
    ],
    ...["%ID%", "%s", "%(id)s", "<NUM>", "$TAIL", "%TAIL", "{{id}}"].map((
      part,
    ): [object, string] => [
      ruled({ ...TICKET, url: `/${part}` }),
      "write %TAIL%",
    ]),
    [
      ruled({ ...TICKET, text: "%TALI%" }),
      '"text" has %TALI%, which is no placeholder and stays as it is; write %TAIL%',
    ],
    [ruled({ ...TICKET, tail: "(?<user>a)", title: "%USR%" }), "write $<user>"],
    ...[
      [
        { off: ["dead-link", "dead-ancor"] },
        'f:6:5: warning: "check.off" has "dead-ancor", which is no code; did you mean "dead-anchor"?',
      ],
      [{ off: ["page-error"] }, "only warnings can be off"],
      [{ ignore: ["./api"] }, 'write "/api"'],
      [{ ignore: ["docs\\api"] }, 'write "docs/api"'],
      [{ ignore: ["*.{a,b}"] }, "braces are literal"],
      [{ ignore: ["https://a.example/*"] }, "matches nothing"],
    ].map((
      [check, message],
    ): [object, string] => [
      { "markdown-linkify": { check } },
      message as string,
    ]),
    [ruled({ ...TICKET, tail: "(\\d)", text: "\\1" }), "write $1"],
    [ruled({ preset: "wiki", url: "wiki.example.com/$<page>" }), "https://"],
    [ruled({ ...TICKET, url: "https//a.example/%TAIL%" }), "misspelt scheme"],
    [ruled({ ...TICKET, tail: "\\d+\b" }), "double the backslash"],
    [ruled({ ...TICKET, tail: "\\\\d+" }), "a backslash too many"],
    [ruled({ ...TICKET, tail: "OPS-\\d+" }), "twice"],
    [ruled({ ...TICKET, tail: "(a|a)*b" }), "backtrack"],
    [ruled({ ...TICKET, prefix: "[A-Z]+-" }), "literal text"],
    [ruled({ prefix: "#" }), 'add a "url"'],
    [ruled({ prefix: "file:" }), "refused"],
    [ruled(github, github), "rules[1]"],
    [{ markdownLinkify: {} }, "did you mean"],
    [{ "linkify-rules": { rules: [TICKET] } }, "did you mean"],
    [{ lint: ruled() }, "top of the file"],
    ['{ "markdown-linkify": { "rules": [], "rules": [] } }', "f:1:25: warning"],
  ];
  for (const [file, part] of cases) {
    assertStringIncludes(warningsOf(file), part);
  }
});

Deno.test("sound rules get no warning", () => {
  const urls = [
    "/a?$filter=%TAIL%",
    "/%DE%AD%C3%A9%TAIL%",
    "v1.2/%TAIL%",
    "notes.md#%TAIL%",
    "/glossary",
    "mailto:%TAIL%",
    "/<num>",
  ];
  const files = [
    ...urls.map((url) => ruled({ ...TICKET, url })),
    ...Object.values(RULE_SETS).map((rules) => ruled(...rules as object[])),
    ruled(TICKET, { ...TICKET, matchCase: "none" }, {
      ...TICKET,
      tail: "\\d+\\$",
    }),
    ruled({ prefix: "@", ignore: true }, {
      prefix: "docs",
      tail: "/\\w+/",
      url: "%TAIL%",
    }),
    ruled({ preset: "jira", url: "jira.example.com/x", projects: ["A"] }, {
      preset: "wiki",
      url: "/$<page>",
    }),
    {
      rules: { "no-var": 2 },
      lint: { rules: {} },
      "markdown.preview.linkify": true,
    },
  ];
  for (const file of files) assertEquals(warningsOf(file), "");
});

Deno.test("the hint for a first rule is a whole file", () => {
  const { settings, problems } = parseConfigFile(
    HOW_TO_ADD_A_RULE.slice(HOW_TO_ADD_A_RULE.indexOf("{")),
  );
  assertEquals([settings?.rules.length, problems], [1, []]);
});

Deno.test("a lone backslash in JSON gets its remedy", () => {
  assertStringIncludes(
    parseConfigFile('{ "a": "\\d" }').problems[0]!.message,
    'double it, as in "\\\\d"',
  );
});

Deno.test("only a near miss is suggested", () => {
  const messageOf = (rule: object) =>
    assertThrows(() => parseConfig({ rules: [rule] }), Error).message;
  assertStringIncludes(
    messageOf({ preset: "github", repo: "a/b" }),
    'did you mean "repository"?',
  );
  assertMatch(
    messageOf({ preset: "wiki", kinds: ["issues"] }),
    /"issues"; known: pages, embeds, files$/,
  );
  assertNotMatch(messageOf({ prefix: "a", href: "" }), /did you mean/);
});

Deno.test("a tail written for Python is told its form here", () => {
  assertThrows(
    () => parseConfig({ rules: [{ ...TICKET, tail: "(?P<id>\\d+)-(?P=id)" }] }),
    SyntaxError,
    "write (?<id>\\d+)-\\k<id>",
  );
});
