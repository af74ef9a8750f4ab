/**
 * The preview as a reader meets it, in Chromium, beside an earlier commit and
 * an empty server. It takes the commit. Memory is read on Linux only.
 *
 * The manual has the median of 7 starts (`RUNS=7`), each with 10 saves. A start runs
 * from spawning Deno, with its cache warm, to the first contentful paint, and a save from
 * the write to the change in the DOM. The page has dead links, which are checked before
 * it is shown. Of the memory, 45 MiB are mapped files such as Deno's own program; Deno
 * with markdown-it and highlight.js alone takes about 57. The `serve` task and npm's
 * command pass `--v8-flags=--max-semi-space-size=1`, which saves about 5 MiB.
 */

import { join } from "node:path";
import spec from "npm:commonmark-spec@^0.31.2";
import type { Browser } from "npm:playwright-core@^1.66.1";
import { launch } from "../support/browser.ts";
import { REPOSITORY, spawnPreview } from "../support/command.ts";
import { configOf, sleep, tempFolder, TICKET } from "../support/folder.ts";
import { sees } from "../support/live_page.ts";
import { checkOut } from "./earlier.ts";
import { median, printHead, printRow } from "./measure.ts";
import { residentMebibytes } from "./process.ts";

const [COMMIT = "b22d2ea"] = Deno.args;
const STARTS = Number(Deno.env.get("RUNS") ?? 15);
const SAVES = 10;
const BODY = `${
  spec.text.slice(400, 10_300)
}\n\n\`\`\`ts\nconst a = 1;\n\`\`\`\n`;

const pageText = (mark: string) => `# ${mark}\n\nSee OPS-41.\n\n${BODY}`;

function makeFolder(pages: number) {
  const folder = tempFolder({ "deno.json": configOf(TICKET), "README.md": "" });
  for (let page = 1; page < pages; page++) {
    folder.write(
      `part-${Math.floor(page / 40)}/${page}.md`,
      pageText(`Page ${page}`),
    );
  }
  return folder;
}

const EMPTY_SERVER = `Deno.serve({
  hostname: "127.0.0.1",
  port: 0,
  onListen: ({ port }) => console.log("http://127.0.0.1:" + port + "/\\nConfiguration: none"),
}, () => new Response("<h1>Start</h1>", { headers: { "content-type": "text/html" } }));`;

/** Deno's arguments in a checkout's `serve` task. */
function serveOf(checkout: string) {
  const config = join(checkout, "deno.json");
  const words: string[] = JSON.parse(Deno.readTextFileSync(config)).tasks.serve
    .command.split(" ");
  return [
    ...words.slice(1, -1),
    `--config=${config}`,
    join(checkout, "serve.ts"),
    "--port=0",
  ];
}

async function measure(
  args: string[],
  browser: Browser,
  folder: ReturnType<typeof makeFolder>,
) {
  folder.write("README.md", pageText("Start"));
  await using page = await browser.newPage();
  // A new tab keeps the processors busy for a moment.
  await sleep(1000);
  const started = Date.now();
  await using preview = await spawnPreview(Deno.execPath(), args, folder.root);
  await page.goto(preview.url);
  const painted = await page.evaluate(() =>
    new Promise<number>((resolve) =>
      new PerformanceObserver((list) => {
        const [paint] = list.getEntriesByName("first-contentful-paint");
        if (paint) resolve(performance.timeOrigin + paint.startTime);
      }).observe({ type: "paint", buffered: true })
    )
  );
  if (await page.locator("main").count() === 0) {
    return {
      start: painted - started,
      save: NaN,
      memory: residentMebibytes(preview.pid),
    };
  }
  await sees(page, ".pv-status", "Live");
  await sleep(2000);

  const saves = [];
  for (let save = 0; save < SAVES; save++) {
    const changed = await page.evaluateHandle(() => ({
      at: new Promise<number>((resolve) =>
        new MutationObserver(() => resolve(Date.now()))
          .observe(document.querySelector("h1")!, { childList: true })
      ),
    }));
    await sleep(150);
    const saved = Date.now();
    folder.write("README.md", pageText(`Save ${save}`));
    await sleep(150);
    saves.push(await changed.evaluate(({ at }) => at) - saved);
  }
  return {
    start: painted - started,
    save: median(saves),
    memory: residentMebibytes(preview.pid),
  };
}

using small = makeFolder(2000);
using large = makeFolder(20_000);
using other = await checkOut(COMMIT);
other.write("empty.ts", EMPTY_SERVER);
await using browser = await launch();

const SUBJECTS: [string, string[], typeof small][] = [
  [`${COMMIT}, 2,000 pages`, serveOf(other.root), small],
  ["Now, 2,000 pages", serveOf(REPOSITORY), small],
  ["Now, 20,000 pages", serveOf(REPOSITORY), large],
  [
    "An empty Deno.serve",
    ["run", "-N", "--no-config", other.path("empty.ts")],
    small,
  ],
];
const runs: Awaited<ReturnType<typeof measure>>[][] = [];
// The first round fills Deno's caches.
for (let round = -1; round < STARTS; round++) {
  const results = [];
  for (const [, args, folder] of SUBJECTS) {
    results.push(await measure(args, browser, folder));
  }
  if (round >= 0) runs.push(results);
}

console.log(
  "Start and memory are against the empty server, and a save against the commit.",
);
printHead("Server", "Start to visible text", "Save to DOM", "Resident memory");
for (const [index, [name]] of SUBJECTS.entries()) {
  const cells = ([["start", "ms"], ["save", "ms"], ["memory", "MiB"]] as const)
    .map(([key, unit]) => {
      const value = median(runs.map((run) => run[index]![key]));
      const ratio = median(
        runs.map((run) => run[index]![key] / run[key === "save" ? 0 : 3]![key]),
      );
      return Number.isNaN(value)
        ? ""
        : `${value.toFixed(0)} ${unit}, ${ratio.toFixed(2)}×`;
    });
  printRow(name, ...cells);
}
