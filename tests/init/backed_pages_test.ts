/** Where `init` lets a forge's preset hold, and how it pools evidence. */

import { assertEquals, assertStringIncludes } from "@std/assert";
import { cli } from "../support/command.ts";
import { type Files, tempFolder } from "../support/folder.ts";

async function initIn(files: Files) {
  using folder = tempFolder({
    ".git/config": '[remote "origin"]\nurl = https://github.com/acme/app',
    ...files,
  });
  const { error } = await cli("-RW", folder.root, "init");
  const { rules } = JSON.parse(
    Deno.readTextFileSync(folder.path("deno.json")),
  )["markdown-linkify"];
  return { rules: rules as Record<string, unknown>[], said: error };
}

const links = (text: string, url: string, numbers = [1, 2, 3]) =>
  numbers.map((n) => `[${text}](${url})`.replaceAll("%", String(n))).join(" ");
const OURS = links("#%", "https://github.com/acme/app/pull/%");
const THEIRS = links("#%", "https://github.com/old/name/pull/%");

Deno.test("the preset holds on the pages that back it", async () => {
  const cases: [Files, string[] | undefined | "no preset", said?: string][] = [
    [{
      "CHANGELOG.md": "Fixed #1.",
      "a.md": "https://github.com/acme/app/pull/1",
    }, undefined],
    [
      {
        "CHANGELOG.md": "Fixed #1.",
        "a.md": "First this. Repeat step #2. Done.",
      },
      ["CHANGELOG.md"],
      "a.md: Repeat step #2.\n",
    ],
    [
      {
        "a/CHANGELOG.md": "x",
        "b/CHANGELOG.md": "x",
        "docs/news/1.md": "x",
        "docs/news/2019/2.md": "x",
        "docs/history-mode.md": "Step #2",
        "docs/upgrade.md": `${OURS} and #4`,
        "vendor/x/HISTORY.md": "x",
      },
      ["CHANGELOG.md", "docs/news/", "docs/upgrade.md"],
    ],
    [
      { "a.md": "Step #2" },
      "no preset",
      "no page shows that a plain number means an issue",
    ],
    [{ "CHANGES.md": "Fixed #1.", "a.md": THEIRS }, ["CHANGES.md"]],
    [
      { "CHANGELOG.md": `${OURS.repeat(20)} ${THEIRS} #9`, "NEWS.md": "x" },
      ["NEWS.md"],
      "In CHANGELOG.md, # stands for two repositories",
    ],
  ];
  for (const [files, paths, words = ""] of cases) {
    const { rules: [preset], said } = await initIn(files);
    assertEquals(preset ? preset.paths : "no preset", paths, said);
    assertStringIncludes(said, words);
    assertStringIncludes(said, "check finds no problem");
  }
});

const mentions = (count: number) =>
  Array.from({ length: count }, (_, n) => `- Fixed #${100 + n}`).join("\n");
const STRAY = links("#%", "https://github.com/other/lib/pull/%", [7]);

Deno.test("one stray link among many plain mentions leaves the notes their rule", async () => {
  const { rules: [preset] } = await initIn({
    "CHANGELOG.md": `${STRAY}\n\n${mentions(200)}`,
    "imported/CHANGELOG.md": `${THEIRS}\n\n${mentions(200)}`,
  });
  assertEquals(preset?.repository, "acme/app");
  assertEquals(preset?.paths, ["/CHANGELOG.md"]);
});

Deno.test("one stray link among many of the project's own leaves the notes their rule", async () => {
  const { rules: [preset] } = await initIn({
    "CHANGELOG.md": `${OURS.repeat(20)} ${STRAY} #9`,
  });
  assertEquals([preset?.repository, preset?.paths], ["acme/app", undefined]);
});

Deno.test("a link to another repository is no stray in notes with few mentions", async () => {
  const { rules } = await initIn({
    "CHANGELOG.md": `${STRAY}\n\n${mentions(5)}`,
  });
  assertEquals(rules, []);
});

Deno.test("notes that span two trackers get no rule, however many mentions they have", async () => {
  const { rules } = await initIn({
    "CHANGELOG.md": `${OURS.repeat(20)} ${THEIRS}\n\n${mentions(2000)}`,
  });
  assertEquals(rules, []);
});

Deno.test("the spellings of a prefix stand or fall together", async () => {
  const rare = links("ABC %", "https://a.example/%");
  const together = await initIn({
    "a.md": `${links("ABC%", "https://a.example/%", [4, 5])} ${
      links("ABC %", "https://a.example/%", [6])
    }`,
  });
  assertEquals(together.rules.slice(1), [{
    prefix: "ABC",
    tail: " ?(\\d+)(?!\\.\\d)",
    url: "https://a.example/${1}",
    matchCase: "all",
    examples: { "ABC4": "https://a.example/4" },
  }]);
  const contested = await initIn({
    "a.md": `${rare} ${links("ABC%", "https://b.example/%")} ${
      links("ABC%", "https://c.example/%")
    }`,
  });
  assertEquals(contested.rules.slice(1), []);
});

Deno.test("a link to a record agrees if it fits its file or its url, and the owner's other places do not vote", async () => {
  const { rules } = await initIn({
    ...Object.fromEntries([1, 2, 3].map((n) => [`eips/${n}.md`, "x"])),
    "a.md": [
      links("EIP-%", "eips/%.md"),
      links("eip-%", "eips/%.md"),
      links("EIP-%", "https://eips.example/eip-%"),
      links("EIP-%", "https://github.com/acme/talk/issues/%"),
    ].join("\n"),
  });
  assertEquals(rules.slice(1), [{
    prefix: "EIP-",
    tail: "\\d+(?![-.]\\d)",
    file: "eips/%TAIL%.md",
    url: "https://eips.example/eip-%TAIL%",
  }]);
});
