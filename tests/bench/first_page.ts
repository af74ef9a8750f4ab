/** The site's first page among 20,000, each time in a new process, beside an earlier commit. It takes the commit. */

import { pathToFileURL } from "node:url";
import spec from "npm:commonmark-spec@^0.31.2";
import { succeed } from "../support/clone.ts";
import { REPOSITORY } from "../support/command.ts";
import { configOf, sleep, tempFolder, TICKET } from "../support/folder.ts";
import { checkOut } from "./earlier.ts";
import { median, printHead, printRow } from "./measure.ts";

const [COMMIT = "a8a0209"] = Deno.args;
const ROUNDS = Number(Deno.env.get("RUNS") ?? 21);

using folder = tempFolder({ "deno.json": configOf(TICKET) });
for (let page = 0; page < 20_000; page++) {
  folder.write(
    `docs/part-${Math.floor(page / 40)}/${page}.md`,
    `# Page ${page}\n\nSee OPS-${page}.\n\n${spec.text.slice(400, 10_300)}`,
  );
}
using earlier = await checkOut(COMMIT);
await sleep(2500);

async function firstPageOf(checkout: string) {
  const program = `
    import { createSite } from "${
    pathToFileURL(`${checkout}/src/site/mod.ts`)
  }";
    const site = createSite({ dir: "docs" });
    const start = performance.now();
    const { status } = await site.fetch(new Request("http://a.example/part-250/10000"));
    console.log(status === 200 ? performance.now() - start : NaN);`;
  const args = ["eval", `--config=${checkout}/deno.json`, program];
  return parseFloat(await succeed(Deno.execPath(), args, folder.root));
}

const runs: [number, number][] = [];
// The first round fills Deno's caches.
for (let round = -1; round < ROUNDS; round++) {
  const now = await firstPageOf(REPOSITORY);
  const before = await firstPageOf(earlier.root);
  if (round >= 0) runs.push([now, before]);
}
printHead("The first page", "Now", COMMIT);
printRow(
  `${median(runs.map(([now, before]) => now / before)).toFixed(2)}×`,
  ...[0, 1].map((side) =>
    `${median(runs.map((run) => run[side]!)).toFixed(0)} ms`
  ),
);
