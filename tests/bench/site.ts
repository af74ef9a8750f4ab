/**
 * The site on a number of pages, and beside `serveDir` on the same pages
 * prebuilt. It needs wrk and Linux. The site that is weighed is the process's
 * first, since the engine holds on to an earlier one for a while.
 *
 * wrk asks for 200 pages over 16 connections; that ratio varies by up to a quarter.
 * Memory is what the heap and its buffers have grown by, after a collection: the
 * caches, the titles, and the libraries that the pages loaded.
 */

import { assertEquals } from "@std/assert";
import * as fileServer from "@std/http/file-server";
import spec from "npm:commonmark-spec@^0.31.2";
import { createRenderer } from "../../src/render/mod.ts";
import { createSite } from "../../src/site/mod.ts";
import { succeed } from "../support/clone.ts";
import { configOf, sleep, tempFolder, TICKET } from "../support/folder.ts";
import { clientOf } from "../support/site.ts";
import { median, printHead, printRow, time } from "./measure.ts";

const pages = Number(Deno.args[0] ?? 2000);
const ROUNDS = 5;
const pathOf = (page: number) => `part-${Math.floor(page / 40)}/${page}`;
const textOf = (page: number) => {
  const start = 400 + page % 17 * 9900;
  return `# Page ${page}\n\nSee OPS-${page}.\n\n${
    spec.text.slice(start, start + 9900).replace(/`{4,}.*|^\.$/gm, "~~~")
  }`;
};

function makeFolder() {
  const folder = tempFolder({ "deno.json": configOf(TICKET) });
  for (let page = 0; page < pages; page++) {
    folder.write(`docs/${pathOf(page)}.md`, textOf(page));
  }
  return folder;
}

async function timed(task: () => Promise<unknown>) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

function heapMebibytes() {
  Reflect.get(globalThis, "gc")();
  const { heapUsed, external } = Deno.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

async function measureRate(root: string) {
  const { serveDir } = fileServer as unknown as {
    serveDir?(request: Request, options: object): Promise<Response>;
  };
  if (!serveDir) {
    return console.log(
      "The fallback for @std has no serveDir, so the rate is left out.",
    );
  }
  const site = createSite({ dir: `${root}/docs` });
  const paths = Array.from(
    { length: 200 },
    (_, page) => `/${pathOf(Math.floor(page * pages / 200))}.md`,
  );
  using built = tempFolder({
    "paths.lua": `local paths, at = {"${paths.join('","')}"}, 0
      request = function() at = at % #paths + 1; return wrk.format(nil, paths[at]) end`,
  });
  for (const path of paths) {
    built.write(path, (await clientOf(site.fetch)(path)).text);
  }
  async function rateOf(handler: (request: Request) => Promise<Response>) {
    await using server = Deno.serve({
      hostname: "127.0.0.1",
      port: 0,
      onListen() {},
    }, handler);
    const url = `http://127.0.0.1:${server.addr.port}`;
    const out = await succeed("wrk", [
      "-t1",
      "-c16",
      "-d3s",
      "-s",
      "paths.lua",
      url,
    ], built.root);
    assertEquals(out.includes("Non-2xx"), false);
    return Number(/Requests\/sec:\s*(\S+)/.exec(out)![1]);
  }
  const runs: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    runs.push(
      [
        await rateOf(site.fetch),
        await rateOf((request) =>
          serveDir(request, { fsRoot: built.root, quiet: true })
        ),
      ] as const,
    );
  }
  printHead("200 cached pages, against serveDir", "Ours", "Theirs");
  printRow(
    `${median(runs.map(([ours, theirs]) => ours / theirs)).toFixed(1)}×`,
    ...[0, 1].map((side) =>
      `${median(runs.map((run) => run[side]!)).toFixed(0)} a second`
    ),
  );
}

const { render } = createRenderer({ rules: [TICKET], html: "safe" });
const tenPages = () =>
  time(() => Array.from({ length: 10 }, (_, page) => render(textOf(page))));

using folder = makeFolder();
await sleep(1000);
const before = heapMebibytes();
const site = createSite({ dir: folder.path("docs") });
const get = clientOf(site.fetch);
const listed = new Set<unknown>();
const { readDirSync } = Deno;
Deno.readDirSync = (path) => (listed.add(path), readDirSync(path));
const first = await timed(() => get(`/${pathOf(Math.floor(pages / 2))}`));
Deno.readDirSync = readDirSync;
let largest = 0;
for (let page = 0; page < pages; page++) {
  largest = Math.max(largest, (await get(`/${pathOf(page)}`)).text.length);
}
const cached = heapMebibytes() - before;
const indexing = await timed(() => get("/?q=first"));
const indexed = heapMebibytes() - before - cached;

// At once, and after a pause, when it first looks for changes on disk.
const ratios: number[][] = [[], []];
for (
  const query of [
    "list item",
    "OPS-41",
    "the",
    "emphasis rule",
    "zebra",
    "block",
    "link title",
  ]
) {
  for (const pause of [1, 0]) {
    await sleep(pause * 1000);
    const ms = await timed(() => get(`/?q=${query}&${pause}`));
    ratios[pause]!.push(ms / tenPages());
  }
}
// A cached page, over loopback, while one search follows another.
async function waitsDuringSearches() {
  await using server = Deno.serve({
    hostname: "127.0.0.1",
    port: 0,
    onListen() {},
  }, site.fetch);
  const ask = async (path: string) =>
    await (await fetch(`http://127.0.0.1:${server.addr.port}${path}`)).bytes();
  await ask(`/${pathOf(0)}`);
  const end = performance.now() + 5000;
  const searching = (async () => {
    for (let round = 0; performance.now() < end; round++) {
      await ask(`/?q=list+item&${round}`);
    }
  })();
  const waits: number[] = [];
  while (performance.now() < end) {
    waits.push(await timed(() => ask(`/${pathOf(0)}`)));
    await sleep(10);
  }
  await searching;
  return waits;
}
const waits = await waitsDuringSearches();

printHead(`${pages} pages`, "Figure");
printRow(
  "The first page",
  `${first.toFixed(0)} ms, ${listed.size} of ${
    Math.ceil(pages / 40) + 1
  } folders listed`,
);
printRow("The largest page", `${(largest / 1000).toFixed(0)} kB`);
printRow(
  "Memory after every page, and more for the index",
  `${cached.toFixed(0)} MiB, ${indexed.toFixed(0)} MiB`,
);
printRow("The first search", `${(indexing / 1000).toFixed(1)} s`);
printRow(
  `A later search, against ten renders (${
    tenPages().toFixed(0)
  } ms); after a pause`,
  ratios.map((all) => `${median(all).toFixed(2)}×`).join("; "),
);
printRow(
  "A cached page while searches run: the median, and the slowest",
  `${median(waits).toFixed(1)} ms, ${Math.max(...waits).toFixed(0)} ms`,
);

await measureRate(folder.root);
