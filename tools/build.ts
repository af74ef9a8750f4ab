/** Checks the JSR package, and writes the npm package to `dist/`. */

import { join, resolve } from "node:path";
import { emptyDir } from "@std/fs/empty-dir";
import { writeWithDenoPack } from "./release/deno_pack.ts";
import { checkJsrPackage } from "./release/jsr.ts";
import {
  DIST,
  fail,
  inScratchFolder,
  run,
  usesFallback,
} from "./release/project.ts";
import { tryTarball } from "./release/try_tarball.ts";

const DNT_SCRIPT = "tools/release/dnt.ts";

export interface Build {
  tarball: string;
  isFromDnt: boolean;
}

export async function build(): Promise<Build> {
  await checkJsrPackage();
  console.log("The JSR package passes deno publish --dry-run.");

  // @std may be in Deno's cache while JSR, and so dnt, is out of reach.
  const isFromDnt = !usesFallback() &&
    await run("deno", ["cache", DNT_SCRIPT]).then(() => true, () => false);
  if (!isFromDnt) {
    console.log(
      "JSR cannot be reached, so deno pack stands in for dnt: no CommonJS.",
    );
  }
  await emptyDir(DIST);
  const tarball = await inScratchFolder(async (folder) => {
    if (isFromDnt) await run("deno", ["run", "-A", DNT_SCRIPT, folder]);
    else await writeWithDenoPack(folder);
    for (const name of ["README.md", "LICENSE"]) {
      await Deno.copyFile(name, join(folder, name));
    }
    await run("npm", ["pack", "--pack-destination", resolve(DIST)], folder);
    const [file] = Deno.readDirSync(DIST);
    return join(DIST, file!.name);
  });

  for (const host of ["14", "15"] as const) {
    await tryTarball(tarball, host);
    console.log(`${tarball} works in Node with markdown-it ${host}.`);
  }
  return { tarball, isFromDnt };
}

if (import.meta.main) await build().catch(fail);
