/** `check` and `init` on real manuals, as whole processes. It takes folders, and needs lychee. */

import { cliArguments, REPOSITORY } from "../support/command.ts";
import { configOf, tempFolder } from "../support/folder.ts";
import { openManuals, pagesIn } from "./manuals.ts";
import { median, printHead, printRow, time } from "./measure.ts";

const ROUNDS = 15;

using all = await openManuals();
using configs = tempFolder({
  "github.json": configOf({ preset: "github", repository: "acme/site" }),
});

printHead(
  "Manual",
  "Pages",
  "check",
  "Against a bare parse",
  "With the github preset",
  "Against lychee",
  "init against check",
);
for (const { name, dir } of [...all.manuals, ...all.together()]) {
  const timed = (command: string, args: string[]) =>
    time(() =>
      new Deno.Command(command, {
        args,
        cwd: dir,
        stdout: "null",
        stderr: "null",
      }).outputSync()
    );
  const deno = (args: string[]) => timed(Deno.execPath(), args);
  const ours = cliArguments("-RW");
  const learned = `bench-${crypto.randomUUID()}.json`;
  const rounds = Array.from({ length: ROUNDS }, () => {
    const round = {
      bare: deno([
        ...ours.slice(0, -1),
        `${REPOSITORY}tests/bench/bare_parse.ts`,
        ".",
      ]),
      check: deno([...ours, "check"]),
      preset: deno([...ours, "check", "--config", configs.path("github.json")]),
      lychee: timed("lychee", [
        "--offline",
        "--include-fragments",
        "--no-progress",
        ".",
      ]),
      init: deno([...ours, "init", "--config", learned]),
    };
    Deno.removeSync(`${dir}/${learned}`);
    return round;
  });
  type Job = keyof typeof rounds[number];
  const ratio = (job: Job, baseline: Job) =>
    `${
      median(rounds.map((round) => round[job] / round[baseline])).toFixed(1)
    }×`;
  printRow(
    name,
    String(pagesIn(dir).length),
    `${median(rounds.map(({ check }) => check)).toFixed(0)} ms`,
    ratio("check", "bare"),
    ratio("preset", "bare"),
    ratio("check", "lychee"),
    ratio("init", "check"),
  );
}
