/** Checks the JSR package: its files, its types, and that none of them is slow. */

import { cp } from "node:fs/promises";
import { join, resolve } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { inScratchFolder, run, usesFallback, writeJson } from "./project.ts";

const DRY_RUN = ["publish", "--dry-run", "--allow-dirty"];

export async function checkJsrPackage(): Promise<void> {
  if (!usesFallback()) return void await run("deno", DRY_RUN);
  // Deno refuses a link inside a package, so a copy links to the fallback.
  await inScratchFolder(async (stage) => {
    for (const name of manifest.publish.include) {
      await cp(name, join(stage, name), { recursive: true });
    }
    await cp(manifest.lock, join(stage, manifest.lock));
    const links = [...Deno.readDirSync(".links")]
      .map(({ name }) => Deno.realPathSync(resolve(".links", name)));
    await writeJson(join(stage, "deno.json"), { ...manifest, links });
    await run("deno", DRY_RUN, stage);
  });
}
