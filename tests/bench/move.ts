/** `move` of a folder of 100 generated pages beside `check`, as whole processes, and the language server's answer once it has read the pages. */

import { assert } from "@std/assert";
import spec from "npm:commonmark-spec@^0.31.2";
import { cliArguments } from "../support/command.ts";
import { configOf, sleep, tempFolder } from "../support/folder.ts";
import { startServer } from "../support/lsp.ts";
import { median, printHead, printRow, time } from "./measure.ts";

const BODY = spec.text.slice(400, 5300).replace(/\]\([^)]*\)/g, "]");

printHead("Pages", "check", "move", "Ratio", "The server", "Ratio");
for (
  const [pages, rounds] of [[2000, 5], [20_000, 1]].slice(
    0,
    Number(Deno.args[0] ?? 2),
  ) as [number, number][]
) {
  using folder = tempFolder({
    "deno.json": configOf({ preset: "github", repository: "acme/site" }),
  });
  const pathOf = (page: number) =>
    `part-${Math.floor(page % pages / 100)}/${page % pages}.md`;
  for (let page = 0; page < pages; page++) {
    const links = [1, 7, 199].map((step) =>
      `[See](../${pathOf(page + step)}#usage)`
    );
    folder.write(
      pathOf(page),
      `# Page ${page}\n\n## Usage\n\n${links.join(" ")}\n\n${BODY}`,
    );
  }
  const run = (...args: string[]) =>
    time(() =>
      assert(
        new Deno.Command(Deno.execPath(), {
          args: [...cliArguments("-RW"), ...args],
          cwd: folder.root,
        }).outputSync().success,
      )
    );
  const runs = Array.from({ length: rounds }, (_, round) => ({
    check: run("check", "--strict"),
    move: run("move", `part-${round}`, `moved/${round}`),
  }));
  // A file that has only just been written is read anew each time.
  await sleep(2100);
  await using server = await startServer(folder.root);
  const files = [{
    oldUri: server.uriOf("part-9"),
    newUri: server.uriOf("moved/9"),
  }];
  const answers: number[] = [];
  for (let round = 0; round <= 5; round++) {
    const start = performance.now();
    assert(await server.request("workspace/willRenameFiles", { files }));
    if (round > 0) answers.push(performance.now() - start);
  }
  const [check, move] = (["check", "move"] as const).map((job) =>
    median(runs.map((one) => one[job]))
  ) as [number, number];
  const answer = median(answers);
  printRow(
    String(pages),
    `${check.toFixed(0)} ms`,
    `${move.toFixed(0)} ms`,
    `${median(runs.map((one) => one.move / one.check)).toFixed(2)}×`,
    `${answer.toFixed(0)} ms`,
    `${(answer / check).toFixed(2)}×`,
  );
}
