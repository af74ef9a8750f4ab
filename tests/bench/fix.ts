/** `check --fix` beside `check`, as whole processes, on generated pages whose targets have moved: without git, and then with a long history. */

import { succeed } from "../support/clone.ts";
import { cliArguments } from "../support/command.ts";
import { tempFolder } from "../support/folder.ts";
import { median, printHead, printRow, time } from "./measure.ts";

const ROUNDS = 3;
const PROSE = "Some words of prose, with *emphasis* and `code` in them.\n\n"
  .repeat(10);

function pagesWithDeadLinks(count: number) {
  return Object.fromEntries(Array.from({ length: count }, (_, page) => {
    const links = Array.from(
      { length: 2 + page % 2 },
      (_, link) =>
        `See [this](../old/page-${(page + 1 + link * 7) % count}.md#use).`,
    );
    return [
      `part-${page % 20}/page-${page}.md`,
      `# Page\n\n${PROSE}## Use\n\n${links.join("\n")}\n`,
    ];
  }));
}

function timeBoth(permissions: string, cwd: string) {
  const run = (...args: string[]) =>
    new Deno.Command(Deno.execPath(), {
      args: [...cliArguments(permissions), "check", ...args],
      cwd,
    }).outputSync();
  const check = time(() => run());
  const fix = time(() => {
    if (run("--fix", "--strict").code !== 0) {
      throw new Error("Not all links were mended");
    }
  });
  return { check, fix };
}

function figuresOf(rounds: ReturnType<typeof timeBoth>[]) {
  const seconds = (job: "check" | "fix") =>
    `${(median(rounds.map((round) => round[job])) / 1000).toFixed(1)} s`;
  const ratio = median(rounds.map(({ check, fix }) => fix / check));
  return [seconds("check"), seconds("fix"), `${ratio.toFixed(1)}×`];
}

printHead("Pages", "Dead links", "check", "check --fix", "Ratio");
for (const count of [2000, 4000, 8000]) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    using folder = tempFolder(pagesWithDeadLinks(count));
    return timeBoth("-RW", folder.root);
  });
  printRow(String(count), String(count * 2.5), ...figuresOf(rounds));
}

/** 500 pages and 10,000 commits, of which every 50th renames a page and leaves its links dead. */
async function longHistory() {
  const folder = tempFolder();
  const names = Array.from({ length: 500 }, (_, page) => `page-${page}.md`);
  const pathOf = (page: number) => `part-${page % 20}/${names[page]}`;
  const file = (path: string, text: string) =>
    `M 644 inline ${path}\ndata ${text.length}\n${text}\n`;
  const pages = names.map((_, page) => {
    const links = [1, 7].map((step) =>
      `[x](../${pathOf((page + step) % 500)})`
    );
    return file(
      pathOf(page),
      `# Page ${page}\n\n${PROSE}${links.join("\n")}\n`,
    );
  });
  const commits = Array.from({ length: 10_000 }, (_, at) => {
    const page = at / 50;
    const change = at === 0
      ? pages.join("")
      : at % 50 === 0
      ? `R ${pathOf(page)} part-${page % 20}/renamed-${page}.md\n`
      : file(`src/${at % 30}/${at % 700}.ts`, `// ${at}\n`);
    return `commit refs/heads/main\ncommitter a <a@example.com> ${at} +0000\ndata 0\n${change}\n`;
  });
  folder.write("stream", commits.join(""));
  await succeed("sh", [
    "-c",
    "git init -qb main && git fast-import --quiet <stream && rm stream && git reset -q --hard",
  ], folder.root);
  return folder;
}

printHead("Commits", "Dead links", "check", "check --fix with git", "Ratio");
using repository = await longHistory();
const rounds = [];
for (let round = 0; round < 2 * ROUNDS + 1; round++) {
  await succeed("git", ["reset", "-q", "--hard"], repository.root);
  rounds.push(timeBoth("-A", repository.root));
}
printRow("10,000", "398", ...figuresOf(rounds));
