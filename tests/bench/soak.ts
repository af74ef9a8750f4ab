/**
 * Loads the preview and the site on loopback while files churn. The site must give
 * no 5xx, and no page that was replaced over a second ago. After each round, open tabs
 * must show the last save, and the server must hold no more than before. Linux only.
 */

import { assert, assertEquals } from "@std/assert";
import type { Browser } from "npm:playwright-core@^1.66.1";
import { launch } from "../support/browser.ts";
import { REPOSITORY, SERVE, spawnPreview } from "../support/command.ts";
import {
  configOf,
  sleep,
  tempFolder,
  TICKET,
  until,
} from "../support/folder.ts";
import { sees } from "../support/live_page.ts";
import { printHead, printRow } from "./measure.ts";
import { handlesOf, residentMebibytes } from "./process.ts";

const ROUNDS = Number(Deno.args[0] ?? 10);
const ROUND_MS = 15_000;
const READERS = 6;
const PAGES = ["a.md", "b/c.md", "b/d/e.md", "remade/f.md"];

const textOf = (mark: string) => `# ${mark}\n\n${"See OPS-1. ".repeat(300)}`;

using folder = tempFolder({
  "deno.json": configOf(TICKET),
  ...Object.fromEntries(PAGES.map((page) => [`docs/${page}`, textOf("Start")])),
});
const { write, rename, remove } = folder;
await using preview = await spawnPreview(
  Deno.execPath(),
  [...SERVE, "docs", "--port=0"],
  folder.root,
);

write(
  "site.ts",
  `import { createSite } from "${REPOSITORY}src/site/mod.ts";
  const onListen = ({ port }) => console.log("http://127.0.0.1:" + port + "/\\nConfiguration: its own");
  Deno.serve({ hostname: "127.0.0.1", port: 0, onListen }, createSite({ dir: "docs" }).fetch);`,
);
await using site = await spawnPreview(Deno.execPath(), [
  ...SERVE.slice(0, -1),
  "site.ts",
], folder.root);

/** When each page was saved, by the mark in its text. */
const savedAt = new Map<string, number>();
let oldest = 0;

async function readSite(step: number) {
  const page = PAGES[step % 3]!;
  const asked = Date.now();
  const response = await fetch(site.url + (step % 20 ? page : "?q=step"));
  const text = await response.text();
  assert(response.status < 500, page);
  const shown = step % 20 ? /<title>(Step \d+)/.exec(text)?.[1] : undefined;
  if (!shown) return;
  assert(
    text.includes('href="https://a.example/1"') ||
      text.includes('href="/round'),
    "no rules",
  );
  const replaced = savedAt.get(`Step ${Number(shown.slice(5)) + PAGES.length}`);
  oldest = Math.max(oldest, asked - (replaced ?? asked));
  assert(oldest < 1000, `${page} is ${oldest} ms old`);
}

function save(name: string, text: string, style: number) {
  if (style % 3 === 0) return write(name, text);
  if (style % 3 === 1) {
    write(`${name}.tmp`, text);
    return rename(`${name}.tmp`, name);
  }
  rename(name, `${name}~`);
  write(name, text);
  remove(`${name}~`);
}

async function churn(step: number) {
  save(`docs/${PAGES[step % PAGES.length]}`, textOf(`Step ${step}`), step);
  savedAt.set(`Step ${step}`, Date.now());
  if (step % 50 === 0) {
    save("deno.json", configOf({ ...TICKET, name: `${step}` }), step);
  }
  if (step % 20 === 0) {
    write("docs/new/deep/g.md", "g");
    rename("docs/new", "docs/moved");
    await sleep(step % 70);
    remove("docs/moved");
    remove("docs/remade");
    write("docs/remade/f.md", textOf("Remade"));
  }
  await sleep(3);
}

async function read(step: number) {
  const page = PAGES[step % PAGES.length]!;
  const headers = { connection: "close" };
  const response = await fetch(preview.url + page, { headers });
  // A page that is being saved never goes away, but one whose folder does may.
  const mayBeGone = page.startsWith("remade/") && response.status === 404;
  if (!mayBeGone) assertEquals(response.status, 200, page);
  if (step % 7 === 0) await response.body!.cancel();
  else await response.bytes();
}

async function connect() {
  const socket = new WebSocket(
    `${preview.url.replace("http", "ws")}__preview/socket`,
  );
  socket.onopen = () => setTimeout(() => socket.close(), 10);
  await new Promise((resolve) => socket.onclose = resolve);
}

async function repeat(task: (step: number) => Promise<void>) {
  const end = Date.now() + ROUND_MS;
  let step = 0;
  while (Date.now() < end) await task(step++);
  return step;
}

async function runRound(browser: Browser, round: number) {
  await using context = await browser.newContext();
  for (const page of PAGES) {
    await (await context.newPage()).goto(preview.url + page);
  }
  savedAt.clear();
  const last = `round-${round}`;
  const [saves, sockets, ...reads] = await Promise.all([
    repeat(churn).then((steps) => {
      PAGES.forEach((page, at) => save(`docs/${page}`, textOf(last), at));
      save("deno.json", configOf({ ...TICKET, url: `/${last}` }), round);
      write(`docs/remade/${last}.md`, "x");
      return steps;
    }),
    repeat(connect),
    ...Array.from({ length: READERS }, () => repeat(read)),
    ...Array.from({ length: 2 }, () => repeat(readSite)),
  ]);
  for (const tab of context.pages()) {
    await sees(tab, "main h1", last);
    await sees(tab, `main a[href="/${last}"]`);
    await sees(tab, ".pv-tree a", last);
    await until(async () =>
      await tab.locator(".pv-tree a").count() === PAGES.length + 1
    );
  }
  return [saves, reads.reduce((sum, count) => sum + count), sockets];
}

await sleep(2000);
const before = handlesOf(preview.pid);
await using browser = await launch();
printHead(
  "Round",
  "Saves",
  "Requests",
  "Sockets",
  "Held after it",
  "Memory",
  "The site's memory, and oldest page",
);
for (let round = 1; round <= ROUNDS; round++) {
  const counts = await runRound(browser, round);
  await sleep(2000);
  const held = handlesOf(preview.pid);
  printRow(
    ...[round, ...counts].map(String),
    Object.entries(held).map(([name, count]) => `${count} ${name}`).join(", "),
    `${residentMebibytes(preview.pid).toFixed(0)} MiB`,
    `${residentMebibytes(site.pid).toFixed(0)} MiB, ${oldest} ms`,
  );
  assertEquals(held, before);
}
