/** The preview as a reader meets it, in Chromium. Memory is read on Linux only. */

import spec from "npm:commonmark-spec@^0.31.2";
import type { Browser } from "npm:playwright-core@^1.66.1";
import { launch } from "../support/browser.ts";
import { SERVE, spawnPreview } from "../support/command.ts";
import { configOf, sleep, tempFolder, TICKET } from "../support/folder.ts";
import { sees } from "../support/live_page.ts";
import { median, printHead, printRow } from "./measure.ts";
import { residentMebibytes } from "./process.ts";

const STARTS = 11;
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

async function measure(
  browser: Browser,
  folder: ReturnType<typeof makeFolder>,
) {
  folder.write("README.md", pageText("Start"));
  await using page = await browser.newPage();
  // A new tab keeps the processors busy for a moment.
  await sleep(1000);
  const started = Date.now();
  await using preview = await spawnPreview(Deno.execPath(), [
    ...SERVE,
    "--port=0",
  ], folder.root);
  await page.goto(preview.url);
  const painted = await page.evaluate(() =>
    new Promise<number>((resolve) =>
      new PerformanceObserver((list) => {
        const [paint] = list.getEntriesByName("first-contentful-paint");
        if (paint) resolve(performance.timeOrigin + paint.startTime);
      }).observe({ type: "paint", buffered: true })
    )
  );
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
    html: (await (await fetch(preview.url)).bytes()).length / 1024,
  };
}

using small = makeFolder(2000);
using large = makeFolder(20_000);
await using browser = await launch();
const runs: Awaited<ReturnType<typeof measure>>[][] = [];
for (let round = 0; round < STARTS; round++) {
  runs.push([await measure(browser, small), await measure(browser, large)]);
}

printHead("Measure", "2,000 pages", "20,000 pages", "Ratio");
for (
  const [key, label, unit] of [
    ["save", "Save to DOM", "ms"],
    ["start", "Start to visible text", "ms"],
    ["memory", "Server's resident memory", "MiB"],
    ["html", "A page's HTML", "KiB"],
  ] as const
) {
  const [few, many] = [0, 1].map((size) =>
    median(runs.map((run) => run[size]![key]))
  );
  const cells = [few!, many!].map((value) => `${value.toFixed(0)} ${unit}`);
  printRow(label, ...cells, `${(many! / few!).toFixed(2)}×`);
}
