import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import type { Change } from "../../src/folder/change.ts";
import type { WatchFs } from "../../src/folder/system_watcher.ts";
import { configOf, sleep, until } from "../support/folder.ts";
import { openSite } from "../support/site.ts";

/** Collects what a subscriber is told after the first scan. */
async function listen(site: Awaited<ReturnType<typeof openSite>>) {
  const changes: Change[] = [];
  await site.watcher.ready();
  site.watcher.subscribe((change) => changes.push(change));
  return changes;
}

Deno.test("swap files, lock files and node_modules cause no update", async () => {
  const watched: string[] = [];
  const watchFs: WatchFs = (folders, options) => {
    watched.push(...folders);
    return Deno.watchFs(folders, options);
  };
  await using site = await openSite({
    "docs/a.md": "a",
    "docs/node_modules/x/a.md": "a",
    "docs/.git/a.md": "a",
  }, { watchFs });
  const changes = await listen(site);
  const noise = [".a.md.swp", "a.md~", ".#a.md", "#a.md#", "4913", "~$a.md"];
  for (const name of [...noise, "node_modules/x/a.md"]) {
    site.folder.write(`docs/${name}`, "x");
  }
  await sleep(100);
  site.folder.write("docs/a.md", "b");
  await until(() => changes.length > 0);
  assertEquals(changes[0], { paths: ["a.md"] });
  assert(!watched.some((folder) => /node_modules|\.git/.test(folder)));
});

Deno.test("folders stay watched when they are made, moved or made anew", async () => {
  await using site = await openSite({ "docs/a/1.md": "x" });
  const changes = await listen(site);
  const { write, rename, remove } = site.folder;
  const steps: [() => void, string][] = [
    [() => rename("docs/a", "docs/b"), "b/1.md"],
    [() => (remove("docs/b"), write("docs/b/c/2.md", "x")), "b/c/2.md"],
    [() => (remove("docs/b"), write("docs/b/c/2.md", "x")), "b/c/2.md"],
    [() => (remove("docs"), setTimeout(write, 200, "docs/3.md", "x")), "3.md"],
  ];
  for (const [change, page] of steps) {
    change();
    await until(() => site.index.pages().join() === page);
    await sleep(100);
    changes.length = 0;
    await until(() => {
      write(`docs/${page}`, "y");
      return changes.some(({ paths }) => paths?.includes(page));
    });
    assertEquals(site.index.pages(), [page]);
  }
});

Deno.test("a nearer configuration takes over when it appears", async () => {
  await using site = await openSite({});
  const changes = await listen(site);
  // Past the check that follows the first scan, so that the watcher must tell.
  await sleep(100);
  site.folder.write(
    "docs/deno.jsonc",
    configOf({ prefix: "a" }, { prefix: "b" }),
  );
  await until(() => changes.some(({ allPages }) => allPages));
  assertStringIncludes(site.lines.join(), "deno.jsonc, 2 rules");
});

Deno.test("the rescan flag reads everything again", async () => {
  let emit = (_event: Deno.FsEvent) => {};
  const watchFs: WatchFs = () => {
    let close = () => {};
    const events = new ReadableStream<Deno.FsEvent>({
      start(controller) {
        emit = (event) => controller.enqueue(event);
        close = () => controller.close();
      },
    });
    return Object.assign(events, { close });
  };
  await using site = await openSite({}, { watchFs });
  const changes = await listen(site);
  site.folder.write("docs/a/unseen.md", "x");
  emit({ kind: "other", paths: [], flag: "rescan" });
  await until(() => changes.some(({ allMedia }) => allMedia));
  assertEquals(site.index.pages(), ["a/unseen.md"]);
  assert(changes.some(({ tree, allPages }) => tree && allPages));
});

Deno.test("at the watch limit the preview says so, and goes on", async () => {
  const watchFs: WatchFs = (folders, options) => {
    if (folders.length > 4) throw new Error("OS file watch limit reached");
    return Deno.watchFs(folders, options);
  };
  await using site = await openSite(
    Object.fromEntries(
      [..."abcdefgh"].map((name) => [`docs/${name}/1.md`, "x"]),
    ),
    { watchFs },
  );
  const changes = await listen(site);
  assertStringIncludes(site.lines.join(), "watch limit");
  assertStringIncludes((await site.get("/h/1")).text, "watch limit");
  site.folder.write("docs/top.md", "x");
  await until(() => changes.some(({ paths }) => paths?.includes("top.md")));
});

Deno.test("a scan in the middle of a save keeps the page in the tree", async () => {
  await using site = await openSite({ "docs/a.md": "x" });
  await site.watcher.ready();
  site.folder.rename("docs/a.md", "docs/a.md~");
  site.folder.write("docs/b.md", "x");
  await until(() => site.index.has("b.md"));
  assertEquals(site.index.pages(), ["a.md", "b.md"]);
  await until(() => !site.index.has("a.md"));
});

Deno.test("a page that is made before its folder is watched is found", async () => {
  const watchFs: WatchFs = (folders, options) => {
    site.folder.write("docs/a/late.md", "x");
    return Deno.watchFs(folders, options);
  };
  await using site = await openSite({ "docs/a/1.md": "x" }, { watchFs });
  await site.watcher.ready();
  assertEquals(site.index.pages(), ["a/1.md", "a/late.md"]);
});
