import { assertEquals } from "@std/assert";
import { DISK } from "../../src/disk/files.ts";
import { fromSystem } from "../../src/disk/paths.ts";
import { waitingOutSaves } from "../../src/disk/saves.ts";
import { tempFolder } from "../support/folder.ts";

for (const question of ["stat", "realPath", "list", "read"] as const) {
  Deno.test(`${question} waits for a page that an editor has moved away`, async () => {
    using folder = tempFolder({ "a.md": "Old" });
    const root = fromSystem(folder.root);
    const files = waitingOutSaves(DISK);
    const page = `${root}/a.md`;
    const [ask, expected] = {
      stat: [async () => (await files.stat(page))?.size, 5],
      realPath: [() => files.realPath!(page), await DISK.realPath!(page)],
      list: [async () => (await files.list(root)).length, 1],
      read: [async () => (await files.read(page)).length, 5],
    }[question] as [() => Promise<unknown>, unknown];
    await files.stat(page);
    folder.remove("a.md");
    const answer = ask();
    setTimeout(() => folder.write("a.md", "Newer"));
    assertEquals(await answer, expected);
  });
}
