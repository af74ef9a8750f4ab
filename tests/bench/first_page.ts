/** The site's first page among 20,000 and its first search among 2,000, each time in a new process, beside an earlier commit. It takes the commit. */

import { pathToFileURL } from "node:url";
import spec from "npm:commonmark-spec@^0.31.2";
import { succeed } from "../support/clone.ts";
import { REPOSITORY } from "../support/command.ts";
import { configOf, sleep, tempFolder, TICKET } from "../support/folder.ts";
import { checkOut } from "./earlier.ts";
import { median, printHead, printRow } from "./measure.ts";

const [COMMIT = "b22d2ea"] = Deno.args;
const ROUNDS = Number(Deno.env.get("RUNS") ?? 21);

/** How many pages there are, what is asked for, and in how many rounds. */
const JOBS: Record<string, [number, string, number]> = {
  "The first page": [20_000, "part-250/10000", ROUNDS],
  "The first search": [2000, "?q=list+item", Math.ceil(ROUNDS / 3)],
};

async function timeOf(checkout: string, root: string, address: string) {
  const program = `
    import { createSite } from "${
    pathToFileURL(`${checkout}/src/site/mod.ts`)
  }";
    const site = createSite({ dir: "docs" });
    const start = performance.now();
    const { status } = await site.fetch(new Request("http://a.example/${address}"));
    console.log(status === 200 ? performance.now() - start : NaN);`;
  const args = ["eval", `--config=${checkout}/deno.json`, program];
  return parseFloat(await succeed(Deno.execPath(), args, root));
}

using earlier = await checkOut(COMMIT);
printHead("Work", "Ratio", "Now", COMMIT);
for (const [name, [pages, address, rounds]] of Object.entries(JOBS)) {
  using folder = tempFolder({ "deno.json": configOf(TICKET) });
  for (let page = 0; page < pages; page++) {
    const start = 400 + page % 17 * 9900;
    const body = spec.text.slice(start, start + 9900).replace(
      /`{4,}.*|^\.$/gm,
      "~~~",
    );
    folder.write(
      `docs/part-${Math.floor(page / 40)}/${page}.md`,
      `# Page ${page}\n\nSee OPS-${page}.\n\n${body}`,
    );
  }
  await sleep(2500);
  const runs: [number, number][] = [];
  // The first round fills Deno's caches.
  for (let round = -1; round < rounds; round++) {
    const now = await timeOf(REPOSITORY, folder.root, address);
    const before = await timeOf(earlier.root, folder.root, address);
    if (round >= 0) runs.push([now, before]);
  }
  printRow(
    name,
    `${median(runs.map(([now, before]) => now / before)).toFixed(2)}×`,
    ...[0, 1].map((side) =>
      `${median(runs.map((run) => run[side]!)).toFixed(0)} ms`
    ),
  );
}
