import { assert, assertEquals } from "@std/assert";
import { learnRules } from "../../src/init/rules/learn_rules.ts";
import { parseConfigFile } from "../../src/config/parse_file.ts";
import { createRenderer } from "../../src/render/mod.ts";
import { configOf } from "../support/folder.ts";
import { linksOf } from "../support/html.ts";

/** A link for each number, which stands where `text` and `url` have `N`. */
const series = (text: string, url: string, numbers = [12, 34, 56]) =>
  numbers.map((number) => ({
    text: text.replaceAll("N", String(number)),
    url: url.replaceAll("N", String(number)),
  }));
const upTo = (last: number) => Array.from({ length: last }, (_, at) => at + 1);

const HUB = "https://github.com";
const APP = { preset: "github", repository: "acme/app" };
const remote = (name: string, path: string) => ({
  name,
  url: `git@github.com:${path}.git`,
});

function learn(
  links: { text: string; url: string }[],
  remotes: ReturnType<typeof remote>[] = [],
) {
  const { lessons, candidates } = learnRules(links, remotes);
  const rules = lessons.flatMap(({ entries }) => entries);
  assertEquals(parseConfigFile(configOf(...rules)).problems, []);
  const { render } = createRenderer({ rules });
  return {
    rules: rules as object[],
    candidates,
    urlsIn: (text: string) => linksOf(render(text).html).map(([, url]) => url),
  };
}

Deno.test("links to a forge teach its preset, in any of their spellings", () => {
  const spellings = [
    { text: "#1", url: `${HUB}/acme/app/pull/1/files` },
    { text: "#2", url: "http://www.github.com/Acme/app/issues/2/" },
    { text: "#3", url: `${HUB}/acme/app/issues/3#issuecomment-9` },
    ...series("PR #N", `${HUB}/acme/app/pull/N`),
    ...series("kim/lib#N", `${HUB}/kim/lib/pull/N`),
  ];
  assertEquals(learn(spellings).rules, [APP]);
  assertEquals(learn(series("#N", "https://code.example/a/b/pull/N")).rules, [
    { preset: "github", repository: "a/b", host: "code.example" },
  ]);
  assertEquals(
    learn(series("!N", "https://code.example/a/b/c/-/merge_requests/N")).rules,
    [
      { preset: "gitlab", project: "a/b/c", host: "code.example" },
    ],
  );
});

const FORK = [
  remote("origin", "kim/fork"),
  remote("upstream", "acme/app"),
];
const NO_MENTIONS = ["issues", "commits", "urls"];

Deno.test("with no links, the preset is for upstream, or else for origin", () => {
  assertEquals(learn([], FORK).rules, [{ ...APP, kinds: NO_MENTIONS }]);
  assertEquals(learn([], FORK.slice(0, 1)).rules, [{
    ...APP,
    repository: "kim/fork",
    kinds: NO_MENTIONS,
  }]);
});

Deno.test("links to users add mentions to the remote's preset", () => {
  assertEquals(
    learn(series("@kimN", `${HUB}/kimN`), FORK).rules.slice(0, 1),
    [APP],
  );
});

Deno.test("one link under another owner does not contradict the remote", () => {
  assertEquals(
    learn(series("#N", `${HUB}/old/app/pull/N`, [1]), FORK).rules,
    [APP],
  );
});

Deno.test("twenty numbers outweigh the remote", () => {
  assertEquals(
    learn(series("#N", `${HUB}/old/name/pull/N`, upTo(20)), FORK).rules,
    [
      { ...APP, repository: "old/name" },
    ],
  );
});

Deno.test("fewer numbers against the remote make both only candidates", () => {
  const other = series("#N", `${HUB}/old/name/pull/N`);
  for (
    const links of [
      other.slice(0, 1),
      series("#N", `${HUB}/old/name/pull/N`, upTo(19)),
    ]
  ) {
    const { rules, candidates } = learn(links, FORK);
    assertEquals(rules, []);
    assertEquals<unknown>(candidates.flatMap(({ entries }) => entries), [APP, {
      ...APP,
      repository: "old/name",
    }]);
  }
});

Deno.test("links to two repositories give no preset", () => {
  const other = series("#N", `${HUB}/old/name/pull/N`);
  const mixed = learn([
    ...other,
    ...series("#N", `${HUB}/acme/app/pull/N`),
    ...series("PR #N", `${HUB}/old/name/pull/N`),
  ], FORK);
  assertEquals([mixed.rules, mixed.candidates.length], [[], 3]);
});

Deno.test("links to another tracker give a rule for that, and not the remote's preset", () => {
  const tracker = learn(series("#N", "https://trac.example/ticket/N"), FORK);
  assertEquals(tracker.urlsIn("#7"), ["https://trac.example/ticket/7"]);
});

Deno.test("Jira's projects share a preset, and another tracker gets a rule with an example", () => {
  const { rules } = learn([
    ...series("OPS-N", "https://jira.example/browse/OPS-N", [1, 2, 3, 4, 5]),
    ...series("WEB-N", "https://jira.example/browse/WEB-N", [1, 2, 3, 4]),
    ...series("bug N", "https://bugs.example/v12/show?id=N"),
  ]);
  assertEquals(rules, [
    { preset: "jira", url: "https://jira.example", projects: ["OPS", "WEB"] },
    {
      prefix: "bug ",
      tail: "\\d+(?!\\.\\d)",
      url: "https://bugs.example/v12/show?id=%TAIL%",
      matchCase: "all",
      examples: { "bug 12": "https://bugs.example/v12/show?id=12" },
    },
  ]);
});

Deno.test("where a digit stands beside the number, only the lengths that were seen are linked", () => {
  const { urlsIn } = learn([
    ...series("PEP N", "https://peps.example/pep-0N/", [517, 518]),
    ...series("PEP N", "https://peps.example/pep-000N/", [8]),
    ...series("KB N", "https://kb.example/1N"),
  ]);
  assertEquals(urlsIn("PEP 440, PEP 7, PEP 20, PEP 3333, KB 78, KB 789"), [
    "https://peps.example/pep-0440/",
    "https://peps.example/pep-0007/",
    "https://kb.example/178",
  ]);
});

Deno.test("it takes three numbers and nine in ten, and otherwise names the candidates", () => {
  const bugs = (numbers: number[]) =>
    series("bug N", "https://a.example/N", numbers);
  const strays = (count: number) => series("bug N", "notes.md", upTo(count));
  const outcome = (links: ReturnType<typeof series>) => {
    const { rules, candidates } = learn(links);
    return rules.length || candidates.map(({ doubt }) => doubt).join();
  };
  assertEquals(outcome([...bugs(upTo(63)), ...strays(7)]), 1);
  assertEquals(outcome([...bugs(upTo(8)), ...strays(1)]), "contested");
  assertEquals(outcome(bugs([1, 2, 2, 2])), "few numbers");
  assertEquals(
    outcome(series("Part N", "https://blog.example/part-N")),
    "ordinary word",
  );
  assertEquals(outcome(series("v1.2.N", "https://a.example/v1.2.N")), "");
  assertEquals(outcome(series("boto3", "https://a.example/boto3", [3])), "");
});

Deno.test("text from a link stays literal, and only an address teaches", () => {
  const { urlsIn } = learn([
    ...series("C++(x) N", "https://a.example/$1/$&/$$/%2012/N/$"),
    ...series("js N", "javascript:alert(N)"),
    ...series("near N", "../issues/N.md"),
    ...series("host N", "https://N.example/"),
    ...series("login N", "https://kim:secret@a.example/N"),
  ]);
  assertEquals(urlsIn("C++(x) 7 CCx 7 js 7 near 7 host 7 login 7"), [
    "https://a.example/$1/$&/$$/%2012/7/$",
  ]);
  assert(learn(series("<b>*N", "https://a.example/N")).rules.length === 0);
});

Deno.test("a learned rule takes only the letter cases that were seen", () => {
  const nodes = series("Java N", "https://n.example/N");
  assertEquals(learn(nodes).urlsIn("java 7, JAVA 8, Java 9"), [
    "https://n.example/9",
  ]);
  const both = learn([...nodes, ...series("JAVA N", "https://n.example/N")]);
  assertEquals(both.urlsIn("java 7, JAVA 8, Java 9").length, 2);
});

Deno.test("a preset names a real project on the web's host", () => {
  assertEquals(
    learn(series("#N", `${HUB}/orgs/acme/discussions/N`)).rules.filter((rule) =>
      "preset" in rule
    ),
    [],
  );
  assertEquals(
    learn(series("#N", "https://gitlab.com/groups/acme/-/work_items/N")).rules
      .filter((rule) => "preset" in rule),
    [],
  );
  assertEquals(
    learn(series("#N", "https://a.example/gitlab/b/c/-/issues/N")).rules,
    [
      { preset: "gitlab", project: "b/c", host: "a.example/gitlab" },
    ],
  );
  const gitea = learn([
    ...series("#N", "https://tea.example/a/b/issues/N"),
    ...series("#N", "https://tea.example/a/b/pulls/N", [1, 2]),
  ]);
  assertEquals(gitea.urlsIn("#7"), ["https://tea.example/a/b/issues/7"]);
});

Deno.test("a URL whose other parts change with the number, or that is full of it, gives no candidate", () => {
  const slugs = ["a", "a", "b", "c", "d"].map((slug, at) => ({
    text: `ADR ${at + 1}`,
    url: `https://a.example/adr/000${at + 1}-${slug}.md`,
  }));
  const data = series("Demo N", `https://t.example/?d=${"N,".repeat(600)}`);
  const { rules, candidates } = learn([...slugs, ...data, {
    text: "PR 2",
    url: "https://a.example/pull/12508",
  }]);
  assertEquals([rules, candidates], [[], []]);
});
