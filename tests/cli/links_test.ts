/** The questions that `links` answers. */

import { assertEquals, assertStringIncludes } from "@std/assert";
import { testNeeding } from "../support/capabilities.ts";
import { cli, cliArguments, run } from "../support/command.ts";
import {
  configOf,
  configWith,
  type Files,
  tempFolder,
} from "../support/folder.ts";

const ISSUES = "https://github.com/acme/app/issues";
const FILES = {
  ".git/HEAD": "x",
  ".gitignore": "out/",
  "deno.json": configOf(
    { preset: "github", repository: "acme/app", paths: ["CHANGELOG.md"] },
    { prefix: "ADR-", tail: "\\d+", file: "adr/%TAIL%-*.md" },
  ),
  "README.md":
    "[Set up](docs/setup.md) ![A logo](docs/logo.png)\n[gone](no.md)\n\n[unused]: docs/setup.md",
  "CHANGELOG.md":
    "Fixed #12.\n[#12](https://github.com/acme/app/pull/12)\n[the bug](https://github.com/acme/app/issues/12#issuecomment-1)\n#123, as ADR-7 says.",
  "docs/setup.md": "# Setup\n## On a Mac\nStep #12 is [here](#on-a-mac).",
  "docs/a.md":
    "[x](setup#On-a-Mac)\n[y](../adr/7-queues.md)\n{{#include setup.md}}",
  "docs/logo.png": "x",
  "adr/7-queues.md": "x",
  "out/copy.md": "[x](../docs/setup.md)",
};

async function links(files: Files, ...args: string[]) {
  using folder = tempFolder(files);
  const { code, out, error } = await cli("-R", folder.root, "links", ...args);
  return {
    code,
    error,
    out,
    lines: out.replaceAll("\\", "/").split("\n").filter(Boolean),
  };
}

Deno.test("--all gives each link with its kind and its target", async () => {
  const { out } = await links(FILES, "--all", "--json", "README.md");
  const row = { file: "README.md", line: 1, rule: null };
  assertEquals(JSON.parse(out.replaceAll("\\\\", "/")), [
    {
      ...row,
      column: 1,
      raw: "[Set up](docs/setup.md)",
      text: "Set up",
      url: "docs/setup.md",
      kind: "link",
      target: "docs/setup.md",
    },
    {
      ...row,
      column: 25,
      raw: "![A logo](docs/logo.png)",
      text: "A logo",
      url: "docs/logo.png",
      kind: "picture",
      target: "docs/logo.png",
    },
    {
      ...row,
      line: 2,
      column: 1,
      raw: "[gone](no.md)",
      text: "gone",
      url: "no.md",
      kind: "link",
      target: null,
    },
  ]);
});

Deno.test("--all needs no configuration, and has links to other hosts in every form", async () => {
  const forms = [
    "https://a.example/1",
    "www.b.example",
    "<mailto:c@a.example>",
    "d@a.example",
    "[e]",
    '<a href="https://a.example/f">f</a>',
  ];
  const { lines, error } = await links({
    "a.md": [...forms, "[e]: https://a.example/e", "`https://no.example`"].join(
      "\n\n",
    ),
  }, "--all");
  assertEquals(error, "");
  assertEquals(lines, [
    "a.md:1:1: https://a.example/1",
    "a.md:3:1: www.b.example http://www.b.example",
    "a.md:5:1: <mailto:c@a.example>",
    "a.md:7:1: d@a.example mailto:d@a.example",
    "a.md:9:1: [e] https://a.example/e",
    "a.md:11:10: https://a.example/f",
  ]);
});

for (
  const [target, places] of Object.entries({
    "docs/setup.md": "README.md:1 docs/a.md:1 docs/a.md:3 docs/setup.md:3",
    "./docs/setup.md#on-a-mac": "docs/a.md:1 docs/setup.md:3",
    "docs/logo.png": "README.md:1",
    "adr/": "CHANGELOG.md:4 docs/a.md:2",
    "ADR-7": "CHANGELOG.md:4 docs/a.md:2",
    "#12": "CHANGELOG.md:1 CHANGELOG.md:2 CHANGELOG.md:3",
    "acme/app#123": "CHANGELOG.md:4",
    "https://GitHub.com/acme/app/pull": "CHANGELOG.md:2",
    "README.md": "",
    "#99": "",
  })
) {
  Deno.test(`--to ${target}`, async () => {
    const { code, lines } = await links(FILES, "--to", target);
    assertEquals([
      code,
      lines.map((line) => line.split(":", 2).join(":")).sort().join(" "),
    ], [0, places]);
  });
}

for (
  const [target, cause] of Object.entries({
    "docs/no.md": "it is no file or folder, no URL, and no match of a rule",
    "docs/setup.md#no": '"docs/setup.md" has no heading or other anchor "#no"',
    "ADR-8": "its rule finds no file for it",
  })
) {
  Deno.test(`--to ${target} is an error that says what it takes`, async () => {
    const { code, error } = await links(FILES, "--to", target);
    assertEquals(code, 1);
    assertStringIncludes(error, `${cause}. --to takes a file, a folder`);
  });
}

Deno.test("--to searches the whole repository, unless it is given paths", async () => {
  using folder = tempFolder(FILES);
  const ask = async (...paths: string[]) =>
    (await cli(
      "-R",
      folder.path("docs"),
      "links",
      "--to",
      "logo.png",
      ...paths,
    )).out;
  assertStringIncludes(await ask(), "README.md:1:25: ");
  assertEquals(await ask("."), "");
});

Deno.test("--urls gives each web address once, but for those that lead to a file here", async () => {
  const { lines } = await links({
    "deno.json": configWith({
      rules: [{ preset: "github", repository: "acme/app" }],
      check: { mounts: { "https://docs.example/": "." } },
    }),
    "a.md":
      `#12 ${ISSUES}/12 [a](https://docs.example/a) [b](//b.example/x) c@d.example
[t](https://a.example/{{name}}) <img src="https://a.example/a b.png"> [l](a.md)`,
  }, "--urls");
  assertEquals(lines, [
    `${ISSUES}/12`,
    "https://b.example/x",
    "https://a.example/a%20b.png",
  ]);
});

testNeeding(
  "a POSIX shell",
  "a closed pipe ends a long list quietly",
  async () => {
    using folder = tempFolder({ "a.md": "[x](a.md)\n\n".repeat(10_000) });
    const args = [Deno.execPath(), ...cliArguments("-R"), "links", "--all"];
    const { out, error } = await run("sh", [
      "-c",
      '("$@"; echo $? >&2) | head -n 1',
      "sh",
      ...args,
    ], folder.root);
    assertEquals([out, error], ["a.md:1:1: [x](a.md)\n", "0\n"]);
  },
);
