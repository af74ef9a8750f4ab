/** `links --all` and `check --unused` beside `check`, as whole processes. One page in ten is an orphan, and has a picture that nothing uses. */

import { assert } from "@std/assert";
import spec from "npm:commonmark-spec@^0.31.2";
import { cliArguments } from "../support/command.ts";
import { configOf, tempFolder } from "../support/folder.ts";
import { median, printHead, printRow, time } from "./measure.ts";

const BODY = spec.text.slice(400, 5300).replace(/\]\((?!http)[^)]*\)/g, "]");
const JOBS = [["check"], ["links", "--all"], ["check", "--unused"]];

printHead("Pages", "Command", "Time", "Against check");
for (const [pages, rounds] of [[2000, 7], [20_000, 3]] as const) {
  using folder = tempFolder({
    "deno.json": configOf({ preset: "github", repository: "acme/site" }),
  });
  const stemOf = (page: number) =>
    `part-${Math.floor(page % pages / 100)}/page-${page % pages}`;
  for (let page = 0; page < pages; page++) {
    const links = [page + 1, page + 7, page + 199].filter((other) =>
      other % 10 !== 0
    )
      .map((other) => `[See](../${stemOf(other)}.md#usage)`);
    folder.write(
      `${stemOf(page)}.md`,
      `# Page ${page}\n\n## Usage\n\n${links.join(" ")} #${
        page + 1
      }\n\n${BODY}`,
    );
    if (page % 10 === 0) folder.write(`${stemOf(page)}-chart.png`, "x");
  }
  const run = (args: string[]) =>
    time(() =>
      assert(
        new Deno.Command(Deno.execPath(), {
          args: [...cliArguments("-R"), ...args],
          cwd: folder.root,
        })
          .outputSync().success,
      )
    );
  const runs = Array.from({ length: rounds }, () => JOBS.map(run));
  for (const [at, args] of JOBS.entries()) {
    printRow(
      String(pages),
      args.join(" "),
      `${median(runs.map((times) => times[at]!)).toFixed(0)} ms`,
      `${median(runs.map((times) => times[at]! / times[0]!)).toFixed(2)}×`,
    );
  }
}
