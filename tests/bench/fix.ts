/** `check --fix` beside `check`, as whole processes, on generated pages whose targets have all moved. */

import { cliArguments } from "../support/command.ts";
import { tempFolder } from "../support/folder.ts";
import { median, printHead, printRow, time } from "./measure.ts";

const ROUNDS = 3;

function pagesWithDeadLinks(count: number) {
  const prose = "Some words of prose, with *emphasis* and `code` in them.\n\n"
    .repeat(10);
  return Object.fromEntries(Array.from({ length: count }, (_, page) => {
    const links = Array.from(
      { length: 2 + page % 2 },
      (_, link) =>
        `See [this](../old/page-${(page * 7 + link) % count}.md#use).`,
    );
    return [
      `part-${page % 20}/page-${page}.md`,
      `# Page\n\n${prose}## Use\n\n${links.join("\n")}\n`,
    ];
  }));
}

printHead("Pages", "Dead links", "check", "check --fix", "Ratio");
for (const count of [2000, 4000, 8000]) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    using folder = tempFolder(pagesWithDeadLinks(count));
    const run = (...args: string[]) =>
      new Deno.Command(Deno.execPath(), {
        args: [...cliArguments("-RW"), "check", ...args],
        cwd: folder.root,
      }).outputSync();
    const check = time(() => run());
    const fix = time(() => {
      if (run("--fix", "--strict").code !== 0) {
        throw new Error("Not all links were mended");
      }
    });
    return { check, fix };
  });
  const seconds = (job: "check" | "fix") =>
    `${(median(rounds.map((round) => round[job])) / 1000).toFixed(1)} s`;
  const ratio = median(rounds.map(({ check, fix }) => fix / check));
  printRow(
    String(count),
    String(count * 2.5),
    seconds("check"),
    seconds("fix"),
    `${ratio.toFixed(1)}×`,
  );
}
