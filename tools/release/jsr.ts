/** The JSR package, in a copy that has its real name. */

import { dirname, join, resolve } from "node:path";
import { walk } from "@std/fs/walk";
import manifest from "../../deno.json" with { type: "json" };
import {
  type Identity,
  inScratchFolder,
  nameIn,
  renamed,
  usesFallback,
  writeJson,
} from "./project.ts";

export function withJsrPackage(
  identity: Identity,
  use: (folder: string) => Promise<unknown>,
): Promise<void> {
  return inScratchFolder(async (stage) => {
    const names = [manifest.lock];
    for (const name of manifest.publish.include) {
      if (!name.endsWith("/")) names.push(name);
      else {for await (const { path } of walk(name, { includeDirs: false })) {
          names.push(path);
        }}
    }
    for (const name of names) {
      await Deno.mkdir(dirname(join(stage, name)), { recursive: true });
      await Deno.writeTextFile(
        join(stage, name),
        renamed(await Deno.readTextFile(name), identity),
      );
    }
    // Deno refuses a link inside a package, so the copy links to where they lead.
    const links = usesFallback()
      ? [...Deno.readDirSync(".links")].map(({ name }) =>
        Deno.realPathSync(resolve(".links", name))
      )
      : undefined;
    await writeJson(join(stage, "deno.json"), {
      ...manifest,
      name: nameIn(identity),
      links,
    });
    await use(stage);
  });
}
