/** Writes the npm package, as ESM and types, without dnt and so without JSR. */

import { cp } from "node:fs/promises";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../deno.json" with { type: "json" };
import {
  graphOf,
  inScratchFolder,
  NPM_ENTRIES,
  NPM_FIELDS,
  PEER,
  run,
  writeJson,
} from "./project.ts";

export async function writeWithDenoPack(folder: string): Promise<void> {
  await inScratchFolder(async (stage) => {
    // deno pack takes every file that it finds, used or not.
    for (const entry of Object.values(NPM_ENTRIES)) {
      for (const { specifier } of (await graphOf(entry)).modules) {
        const name = specifier.startsWith("file:") &&
          relative(".", fileURLToPath(specifier));
        if (name) await cp(name, join(stage, name));
      }
    }
    const { name, version, license, imports } = manifest;
    const config = { name, version, license, imports, exports: NPM_ENTRIES };
    await writeJson(join(stage, "deno.json"), config);
    const flags = ["--allow-dirty", "--no-source-maps", "--output=packed.tgz"];
    await run("deno", ["pack", ...flags], stage);
    await run("tar", [
      "-xzf",
      "packed.tgz",
      "--strip-components=1",
      "-C",
      folder,
    ], stage);
  });

  // deno pack knows no peer dependencies.
  const path = join(folder, "package.json");
  const packed = JSON.parse(await Deno.readTextFile(path));
  delete packed.dependencies[PEER.name];
  const peerDependencies = { [PEER.name]: PEER.version };
  await writeJson(path, { ...packed, ...NPM_FIELDS, peerDependencies });
}
