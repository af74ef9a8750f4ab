/** How the site notices changes without a watcher. */

import { assertEquals } from "@std/assert";
import { waitingOutSaves } from "../../src/disk/saves.ts";
import { DISK } from "../../src/disk/files.ts";
import { fileNamed } from "../../src/disk/paths.ts";
import { noteFiles } from "../../src/serving/noted_files.ts";
import { createSite } from "../../src/site/mod.ts";
import { testNeeding } from "../support/capabilities.ts";
import { sleep, tempFolder, until } from "../support/folder.ts";
import { mainOf, textOf } from "../support/html.ts";
import { clientOf, siteOf } from "../support/site.ts";

testNeeding(
  "symbolic links",
  "a deploy that points the folder's link elsewhere shows",
  async () => {
    using folder = tempFolder({ "v1/a.md": "one", "v2/a.md": "two" });
    Deno.symlinkSync(folder.path("v1"), folder.path("docs"), { type: "dir" });
    const get = clientOf(
      createSite({ dir: folder.path("docs"), config: {} }).fetch,
    );
    await sleep(100);
    assertEquals(textOf(mainOf((await get("/a")).text)), "one");
    Deno.removeSync(folder.path("docs"));
    Deno.symlinkSync(folder.path("v2"), folder.path("docs"), { type: "dir" });
    await sleep(1000);
    assertEquals(textOf(mainOf((await get("/a")).text)), "two");
  },
);

testNeeding(
  "symbolic links",
  "a link that comes to lead out of the folder, or to a page, is noticed",
  async () => {
    using site = siteOf({ "docs/in/a.md": "a", "docs/far/x.md": "x" });
    const { path, rename, write } = site.folder;
    Deno.symlinkSync("../far/b.md", path("docs/in/b.md"), { type: "file" });
    const statuses = async () => [
      (await site.get("/in/a")).status,
      (await site.get("/in/b")).status,
    ];
    await sleep(100);
    assertEquals(await statuses(), [200, 404]);
    write("docs/far/b.md", "b");
    await sleep(1000);
    assertEquals(await statuses(), [200, 200]);
    rename("docs/in", "out");
    Deno.symlinkSync(path("out"), path("docs/in"), { type: "dir" });
    await sleep(1000);
    assertEquals(await statuses(), [404, 404]);
  },
);

Deno.test("what is cached of names that strangers make up has a bound", async () => {
  const stat = { isFolder: true, size: 0, modified: 0, version: "1" };
  async function isInvalidatedAfter(
    requests: number,
    nameOf: (at: number) => string,
  ) {
    const disk = {
      ...DISK,
      stat: (file: string) => Promise.resolve(file === "/w" ? stat : undefined),
    };
    const { files, checkForChanges } = noteFiles(
      disk,
      () => false,
      () => {},
    );
    let isInvalidated = false;
    files.changes!(() => isInvalidated = true);
    await files.stat("/w");
    for (let at = 0; at < requests; at++) await files.stat(nameOf(at));
    await checkForChanges();
    return isInvalidated;
  }
  const long = (at: number) => `/w/${"x".repeat(4000)}${at}`;
  assertEquals(await isInvalidatedAfter(100, long), false);
  assertEquals(await isInvalidatedAfter(3000, long), true);
  assertEquals(await isInvalidatedAfter(21_000, (at) => `/w/${at}/a`), true);
});

Deno.test("a file that is empty or gone for the moment of a save is waited for", async () => {
  using folder = tempFolder({ "a.md": "old" });
  const files = waitingOutSaves(DISK);
  const file = fileNamed(folder.path("a.md"));
  const names = async () =>
    (await files.list(fileNamed(folder.root))).map(({ name }) => name);
  await files.stat(file);
  for (
    const begin of [() => folder.write("a.md", ""), () => folder.remove("a.md")]
  ) {
    begin();
    const answers = Promise.all([files.stat(file), files.read(file), names()]);
    await sleep(30);
    folder.write("a.md", "newer");
    const [stat, bytes, listed] = await answers;
    assertEquals([stat?.size, bytes.length, listed], [5, 5, ["a.md"]]);
  }
  folder.remove("a.md");
  await until(async () => await files.stat(file) === undefined);
  assertEquals(await names(), []);
});
