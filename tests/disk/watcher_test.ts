import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import type { Change } from "../../src/disk/change.ts";
import { openNamed } from "../../src/disk/named_folder.ts";
import type { WatchFs, WatchOptions } from "../../src/disk/system_watcher.ts";
import { createWatcher } from "../../src/disk/watcher.ts";
import { type Capability, testNeeding } from "../support/capabilities.ts";
import { configOf, sleep, tempFolder, until } from "../support/folder.ts";
import { mainOf } from "../support/html.ts";
import { previewOf } from "../support/site.ts";

/** Collects what a subscriber is told after the first scan. */
async function listen(site: Awaited<ReturnType<typeof previewOf>>) {
  const changes: Change[] = [];
  await site.watcher.ready();
  site.watcher.subscribe((change) => changes.push(change));
  return changes;
}

/** Each folder by itself, as on Linux, and all at once, as elsewhere. */
function inBothModes(
  name: string,
  run: (mode: WatchOptions) => Promise<void>,
  needs: Capability[] = [],
) {
  for (
    const isRecursive of Deno.build.os === "linux" ? [false, true] : [true]
  ) {
    testNeeding(
      needs,
      `${name} (${isRecursive ? "one watch" : "a watch each"})`,
      () => run({ isRecursive }),
    );
  }
}

inBothModes(
  "swap files, lock files and node_modules cause no update",
  async (mode) => {
    const watched: string[] = [];
    const watchFs: WatchFs = (folders, options) => {
      watched.push(...folders);
      return Deno.watchFs(folders, options);
    };
    await using site = await previewOf({
      "docs/a.md": "a",
      "docs/node_modules/x/a.md": "a",
      "docs/.git/a.md": "a",
    }, { ...mode, watchFs });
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
  },
);

inBothModes(
  "folders stay watched when they are made, moved or made anew",
  async (mode) => {
    await using site = await previewOf({ "docs/a/1.md": "x" }, mode);
    const changes = await listen(site);
    const { write, rename, remove } = site.folder;
    const steps: [() => void, string][] = [
      [() => rename("docs/a", "docs/b"), "b/1.md"],
      [() => (remove("docs/b"), write("docs/b/c/2.md", "x")), "b/c/2.md"],
      [() => (remove("docs/b"), write("docs/b/c/2.md", "x")), "b/c/2.md"],
      [
        () => (remove("docs"), setTimeout(write, 200, "docs/3.md", "x")),
        "3.md",
      ],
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
  },
);

inBothModes(
  "a nearer configuration takes over when it appears",
  async (mode) => {
    await using site = await previewOf({}, mode);
    const changes = await listen(site);
    // Past the check that follows the first scan, so that the watcher must tell.
    await sleep(100);
    site.folder.write(
      "docs/deno.jsonc",
      configOf({ prefix: "a" }, { prefix: "b" }),
    );
    await until(() => changes.some(({ allPages }) => allPages));
    assertStringIncludes(site.lines.join(), "deno.jsonc, 2 rules");
  },
);

inBothModes("the rescan flag reads everything again", async (mode) => {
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
  await using site = await previewOf({}, { ...mode, watchFs });
  const changes = await listen(site);
  site.folder.write("docs/a/unseen.md", "x");
  emit({ kind: "other", paths: [], flag: "rescan" });
  await until(() => changes.some(({ allMedia }) => allMedia));
  assertEquals(site.index.pages(), ["a/unseen.md"]);
  assert(changes.some(({ tree, allPages }) => tree && allPages));
});

Deno.test("at the watch limit the preview says so, and goes on", async () => {
  const mode = { isRecursive: false };
  const watchFs: WatchFs = (folders, options) => {
    if (folders.length > 4) throw new Error("OS file watch limit reached");
    return Deno.watchFs(folders, options);
  };
  await using site = await previewOf(
    Object.fromEntries(
      [..."abcdefgh"].map((name) => [`docs/${name}/1.md`, "x"]),
    ),
    { ...mode, watchFs },
  );
  const changes = await listen(site);
  assertStringIncludes(site.lines.join(), "watch limit");
  assertStringIncludes((await site.get("/h/1")).text, "watch limit");
  site.folder.write("docs/top.md", "x");
  await until(() => changes.some(({ paths }) => paths?.includes("top.md")));
});

inBothModes(
  "a scan in the middle of a save keeps the page in the tree",
  async (mode) => {
    await using site = await previewOf({ "docs/a.md": "x" }, mode);
    await site.watcher.ready();
    site.folder.rename("docs/a.md", "docs/a.md~");
    site.folder.write("docs/b.md", "x");
    await sleep(150);
    assert(site.index.has("a.md"));
    site.folder.rename("docs/a.md~", "docs/a.md");
    await until(() => site.index.has("b.md"));
    assertEquals(site.index.pages(), ["a.md", "b.md"]);
    site.folder.remove("docs/a.md");
    await until(() => !site.index.has("a.md"));
  },
);

inBothModes(
  "a page that is made before its folder is watched is found",
  async (mode) => {
    const watchFs: WatchFs = (folders, options) => {
      site.folder.write("docs/a/late.md", "x");
      return Deno.watchFs(folders, options);
    };
    await using site = await previewOf({ "docs/a/1.md": "x" }, {
      ...mode,
      watchFs,
    });
    await site.watcher.ready();
    assertEquals(site.index.pages(), ["a/1.md", "a/late.md"]);
  },
);

Deno.test("one recursive watch serves any number of folders", async () => {
  const calls: [string[], boolean][] = [];
  const watchFs: WatchFs = (
    folders,
    options,
  ) => (calls.push([folders, options.recursive]),
    Deno.watchFs(folders, options));
  await using site = await previewOf({ "docs/a/b/1.md": "x" }, {
    isRecursive: true,
    watchFs,
  });
  await site.watcher.ready();
  assertEquals(calls.filter(([, recursive]) => recursive), [[[
    site.folder.path("docs"),
  ], true]]);
  assert(
    calls.every(([folders]) => !folders.includes(site.folder.path("docs/a"))),
  );
});

inBothModes(
  "a symbolic link that is pointed elsewhere is announced",
  async (mode) => {
    await using site = await previewOf({
      "docs/v1/a.md": "1",
      "docs/v2/a.md": "2",
    }, mode);
    const { path, rename } = site.folder;
    Deno.symlinkSync("v1", path("docs/now"), { type: "dir" });
    const changes = await listen(site);
    Deno.symlinkSync("v2", path("next"), { type: "dir" });
    if (Deno.build.os === "windows") Deno.removeSync(path("docs/now"));
    rename("next", "docs/now");
    await until(() =>
      changes.some(({ allPages, allMedia }) => allPages && allMedia)
    );
    assertEquals(mainOf((await site.get("/now/a")).text), "<p>2</p>\n");
  },
  ["symbolic links"],
);

inBothModes(
  "a folder whose parent is replaced, or whose link moves, is followed",
  async (mode) => {
    using folder = tempFolder({
      "p/v1/1.md": "x",
      "q/v1/2.md": "x",
      "q/v2/3.md": "x",
    });
    Deno.symlinkSync(folder.path("p/v1"), folder.path("docs"), { type: "dir" });
    const watcher = createWatcher(
      openNamed(folder.path("docs"), "serve"),
      undefined,
      () => {},
      mode,
    );
    const changes: Change[] = [];
    watcher.subscribe((change) => changes.push(change));
    await watcher.ready();
    // Windows does not rename a folder that holds a watched one.
    if (Deno.build.os === "windows") folder.remove("p");
    else folder.rename("p", "old");
    folder.rename("q", "p");
    await until(() => watcher.index.has("2.md"));
    Deno.removeSync(folder.path("docs"));
    Deno.symlinkSync(folder.path("p/v2"), folder.path("docs"), { type: "dir" });
    await until(
      () => (folder.write("p/v2/3.md", "y"),
        changes.some(({ paths }) => paths?.includes("3.md"))),
    );
    await watcher.close();
  },
  ["symbolic links"],
);
