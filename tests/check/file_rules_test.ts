/** Rules with `file`, in each host. */

import MarkdownIt from "markdown-it";
import { remark } from "npm:remark@15";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { linkifyRules } from "../../mod.ts";
import { problemsOf } from "../../src/check/problems.ts";
import { remarkLinkifyRules } from "../../src/plugins/remark/mod.ts";
import { createRenderer } from "../../src/render/mod.ts";
import { applyEdits } from "../../src/shape/places.ts";
import { configAt } from "../../src/workspace/config/config.ts";
import { expandPage } from "../../src/workspace/links/expand.ts";
import { cli } from "../support/command.ts";
import { configOf, tempFolder, until } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import { faulty, memoryWorkspace } from "../support/memory.ts";
import { previewOf, siteOf } from "../support/site.ts";

const ADR = { prefix: "ADR-", tail: "\\d+", file: "docs/adr/%TAIL%-*.md" };
const RECORDS = {
  "docs/adr/0007-use-queues.md": "# Queues\n\nADR-7 and ADR-17",
  "docs/adr/0017-B (old).md": "x",
  "docs/adr/70-c.md": "x",
  "docs/adr/0003-one.md": "x",
  "docs/adr/0003-two.md": "x",
  "docs/adr/README.md": "x",
};
const FILES = { "deno.json": configOf(ADR), ...RECORDS };
const TEXT = "ADR-7 adr-017 ADR-3 ADR-9 ADR-0";

Deno.test("a match links to the one file with its number, and follows the files", async () => {
  const { workspace, problems, write } = memoryWorkspace({
    ...FILES,
    "a/b.md": TEXT,
  });
  const expanded = async (file: string, text: string) =>
    (await expandPage(workspace, { file, text })).result!.markdown;
  assertEquals(
    await expanded("/w/a/b.md", TEXT),
    "[ADR-7](../docs/adr/0007-use-queues.md) [adr-017](../docs/adr/0017-B%20(old).md) ADR-3 ADR-9 ADR-0",
  );
  assertEquals(await problems("a/b.md"), [
    'dead-link: dead link "ADR-3"; several files fit: "docs/adr/0003-one.md", "docs/adr/0003-two.md"',
    'dead-link: dead link "ADR-9"; no file fits',
    'dead-link: dead link "ADR-0"; no file fits',
  ]);
  assertEquals(
    await expanded("/w/docs/adr/0007-use-queues.md", "ADR-7"),
    "ADR-7",
  );
  assertEquals(await problems("docs/adr/0007-use-queues.md"), []);
  write("docs/adr/0003-two.md", undefined);
  write("docs/adr/9-new.md", "x");
  assertEquals((await problems("a/b.md")).length, 1);
});

Deno.test("your own markdown-it or remark gets the files in env, and else the url", () => {
  const rules = [{ ...ADR, url: "https://a.example/%TAIL%" }, {
    prefix: "N-",
    tail: "\\S+",
    file: ["**/%TAIL%.md", "./b/%TAIL%.txt"],
  }];
  const env = {
    files: [...Object.keys(RECORDS), "b/5A.txt"],
    pagePath: "docs/a.md",
  };
  const text = "ADR-7 ADR-3 ADR-9 N-5a N-readme N-.* N-../b/5A";
  const wanted = [
    "adr/0007-use-queues.md",
    "https://a.example/9",
    "../b/5A.txt",
    "adr/README.md",
  ];
  const urlsIn = (html: string) => linksOf(html).map(([, url]) => url);
  const md = new MarkdownIt().use(linkifyRules, rules);
  assertEquals(urlsIn(md.render(text, { ...env })), wanted);
  assertEquals(
    urlsIn(createRenderer({ rules }).render(text, env).html),
    wanted,
  );
  const written = remark().use(remarkLinkifyRules, rules).processSync({
    value: text,
    data: env,
  });
  assertEquals(urlsIn(new MarkdownIt().render(String(written))), wanted);
  assertEquals(
    urlsIn(md.render(text)),
    [7, 3, 9].map((number) => `https://a.example/${number}`),
  );
});

Deno.test("a written link to another of the rule's files is a wrong reference, and a dead one is mended by its text", async () => {
  const wrong = [
    "[ADR-17](adr/0007-use-queues.md)",
    "[ADR-17: Title](./adr/../adr/0007-use-queues#queues)",
    "[**ADR-9** Title](/docs/adr/0007-use-queues.md)",
    "[ADR-17](https://github.com/a/b/blob/main/docs/adr/0007-use-queues.md)",
  ];
  const fine = [
    "[ADR-007](adr/0007-use-queues.md)",
    "[ADR-3](adr/0003-two.md)",
    "[ADR-7](adr/README.md)",
    "[ADR-17 was replaced by this](adr/0007-use-queues.md)",
    "[ADR-17: See ADR-7](adr/0007-use-queues.md)",
  ];
  assertEquals(
    await faulty([...wrong, ...fine], { ...FILES, ".git/HEAD": "x" }),
    wrong,
  );

  const text =
    "[ADR-70](docs/adr/0007-use-queues.md) [ADR-7](docs/adr/0007-old-name.md)";
  const { workspace } = memoryWorkspace({ ...FILES, "a.md": text });
  const [slip, dead] = await problemsOf(workspace, "/w/a.md");
  assertStringIncludes(slip!.message, '"ADR-70" leads to 0007, not 70');
  assertEquals(
    slip!.fixes.map((
      { isSafe, edits },
    ) => [isSafe, applyEdits(text, edits).split(" ")[0]]),
    [
      [false, "[ADR-70](docs/adr/70-c.md)"],
      [false, "[ADR-0007](docs/adr/0007-use-queues.md)"],
    ],
  );
  assertEquals(
    dead!.fixes.map(({ isSafe, edits }) => [isSafe, edits[0]!.text]),
    [[true, "docs/adr/0007-use-queues.md"]],
  );
});

const WITH_HIDDEN_RECORDS = {
  "deno.json": configOf({
    ...ADR,
    file: ["docs/adr/%TAIL%-*.md", "private/%TAIL%-*.md"],
  }),
  "docs/a.md": "ADR-1 ADR-2 ADR-3 ADR-4",
  "docs/adr/1-open.md": "x",
  "docs/adr/2-secret.md": "---\ndraft: true\n---",
  "private/3-secret.md": "x",
};

Deno.test("the site's rule links to no draft and nothing outside it, and follows a rename", async () => {
  using site = siteOf(WITH_HIDDEN_RECORDS);
  const urls = async () =>
    linksOf(mainOf((await site.get("/a")).text)).map(([, url]) => url);
  assertEquals(await urls(), ["adr/1-open.md"]);
  site.folder.rename("docs/adr/1-open.md", "docs/adr/1-new.md");
  await until(async () => (await urls())[0] === "adr/1-new.md");
});

Deno.test("the preview marks a match that has no file, or only a draft", async () => {
  await using preview = await previewOf(WITH_HIDDEN_RECORDS);
  const { text } = await preview.get("/a", {
    headers: { "x-preview-update": "marks" },
  });
  assertStringIncludes(
    mainOf(text),
    'no file fits" data-problem-id="pv:1:19">ADR-4</span>',
  );
  assertStringIncludes(text, "is a draft");
});

Deno.test("a bad file is an error, and one that fits nothing a warning", async () => {
  for (
    const file of [
      "/adr/%TAIL%.md",
      "../%TAIL%.md",
      "adr\\%TAIL%.md",
      "https://a.example/%TAIL%",
      "adr/a.md",
      "",
      [],
      7,
      "$2.md",
    ]
  ) {
    assertThrows(
      () => createRenderer({ rules: [{ ...ADR, file }] }),
      Error,
      '"file"',
    );
  }
  const { workspace } = memoryWorkspace({
    "deno.json": configOf(ADR),
    "adr/1-a.md": "x",
  });
  assertEquals(
    (await configAt(workspace, "/w")).problems.map((
      { span, message },
    ) => [span.line, message]),
    [
      [
        7,
        `rules[0] ("ADR-"): "file" fits no file; give a path from this file's folder`,
      ],
    ],
  );
});

Deno.test("init learns such a rule from links and from titles, with each common spelling", async () => {
  const numbers = [1, 2, 3];
  using folder = tempFolder({
    ...Object.fromEntries(numbers.flatMap((n) => [
      [`adr/adr-00${n}-a.md`, `# ADR 00${n}: A`],
      [`adr/old/adr-01${n}-a.md`, `# ADR 01${n}: A`],
      [
        `text/000${n}-b.md`,
        `[RFC ${n}](000${n}-b.md) [RFC 9${n}](https://a.example/pull/9${n})`,
      ],
      [`0${n}.md`, `[NIP-0${n}](0${n}.md) [NIP-A${n}](A${n}.md)`],
      [`A${n}.md`, "x"],
      [`steps/${n}-c.md`, `# Step ${n}`],
    ])),
    "a.md": "ADR-1, ADR-12, ADR-2, ADR 3, RFC 2, RFC 77, NIP-A1, Step 2, Adr 1",
  });
  await cli("-RW", folder.root, "init");
  const links = JSON.parse(
    (await cli("-R", folder.root, "links", "--json", "a.md")).out,
  );
  assertEquals(links.map(({ url }: { url: string }) => url), [
    "adr/adr-001-a.md",
    "adr/old/adr-012-a.md",
    "adr/adr-002-a.md",
    "adr/adr-003-a.md",
    "text/0002-b.md",
    "https://a.example/pull/77",
    "A1.md",
  ]);
});
