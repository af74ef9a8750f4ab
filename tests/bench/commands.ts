/**
 * `expand` beside remark-cli and `check` beside lychee, as whole processes. It needs
 * Node, lychee and GNU time. A quarter of `expand`'s time is the start, and a third
 * is the second parse, which checks that the edits changed nothing but the links.
 */

import { assert } from "@std/assert";
import spec from "npm:commonmark-spec@^0.31.2";
import { succeed } from "../support/clone.ts";
import { cliArguments } from "../support/command.ts";
import { configOf, tempFolder } from "../support/folder.ts";
import { median, printHead, printRow, time } from "./measure.ts";

const ROUNDS = 9;

const reference = (line: number) =>
  [
    `#${line + 1}`,
    `@user${line}`,
    `kim/app#${line + 1}`,
    `a1b${1e6 + line}`,
  ][line % 4];
const changelog = (count: number, separator = "\n- ") =>
  Array.from(
    { length: count },
    (_, line) =>
      `${separator}Fix a crash in the \`--watch\` flag on large files (${
        reference(line)
      })`,
  ).join("");

using folder = tempFolder({
  "package.json": "{}",
  "deno.json": configOf({ preset: "github", repository: "acme/site" }),
  "log-1.md": changelog(3500),
  "log-10.md": changelog(35_000),
  "line-1.md": changelog(3500, " "),
  "line-10.md": changelog(35_000, " "),
});
const BODY = spec.text.slice(400, 5300).replace(/\]\([^)]*\)/g, "]");
for (
  const [name, pages] of [["pages-1", 2000], ["pages-10", 20_000]] as const
) {
  const pathOf = (page: number) =>
    `part-${Math.floor(page % pages / 40)}/${page % pages}.md`;
  for (let page = 0; page < pages; page++) {
    const links = [1, 7, 99].map((step) =>
      `[See](../${pathOf(page + step)}#usage)`
    ).join(" ");
    folder.write(
      `${name}/${pathOf(page)}`,
      `# Page ${page}\n\n## Usage\n\n${links}\n\n${BODY}`,
    );
  }
}
await succeed("npm", [
  "install",
  "--no-audit",
  "remark-cli@12",
  "remark-github@12",
], folder.root);

function measure(command: string[]) {
  let stderr = "";
  const ms = time(() => {
    const result = new Deno.Command("time", {
      args: ["-f", "%M", ...command],
      cwd: folder.root,
      stdout: "null",
    }).outputSync();
    stderr = new TextDecoder().decode(result.stderr);
    assert(result.success, stderr);
  });
  return { ms, mebibytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

const ours = (
  ...args: string[]
) => [Deno.execPath(), ...cliArguments("-R"), ...args];
const remark = (
  ...args: string[]
) => ["node", "node_modules/remark-cli/cli.js", "-q", ...args];
const ROWS: [string, string[], string[], number?][] = [
  [
    "expand, against remark-github",
    ours("expand", "log-1.md"),
    remark("log-1.md", "-u", 'github=repository:"acme/site"'),
  ],
  [
    "check, against lychee",
    ours("check", "--strict", "pages-1"),
    ["lychee", "--offline", "--include-fragments", "--no-progress", "pages-1"],
  ],
  [
    "check on one page, against --version",
    ours("check", "--strict", "pages-1/part-0/1.md"),
    ours("--version"),
  ],
  [
    "expand, 10× against 1×",
    ours("expand", "log-10.md"),
    ours("expand", "log-1.md"),
    3,
  ],
  [
    "expand, one line, 10× against 1×",
    ours("expand", "line-10.md"),
    ours("expand", "line-1.md"),
    3,
  ],
  [
    "check, 10× against 1×",
    ours("check", "pages-10"),
    ours("check", "pages-1"),
    1,
  ],
];

printHead("Work", "Ratio", "First", "Second");
for (const [work, first, second, rounds = ROUNDS] of ROWS) {
  const runs = Array.from(
    { length: rounds },
    () => [measure(first), measure(second)] as const,
  );
  const cells = ([0, 1] as const).map((side) =>
    `${median(runs.map((run) => run[side].ms)).toFixed(0)} ms, ${
      median(runs.map((run) => run[side].mebibytes)).toFixed(0)
    } MiB`
  );
  printRow(
    work,
    `${median(runs.map(([one, other]) => one.ms / other.ms)).toFixed(3)}×`,
    ...cells,
  );
}
