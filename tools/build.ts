/** Checks the JSR package, and writes the npm package and the extension to `dist/`. */

import { join, relative, resolve } from "node:path";
import { emptyDir } from "@std/fs/empty-dir";
import { withJsrPackage } from "./release/jsr.ts";
import { writeNpmPackage } from "./release/npm_package.ts";
import {
  DIST,
  fail,
  type Identity,
  inScratchFolder,
  nameIn,
  readFlags,
  run,
} from "./release/project.ts";
import { tryPackage } from "./release/try_package.ts";
import { writeVsix } from "./release/vsix.ts";

export interface Build {
  tarball: string;
  isFromDnt: boolean;
}

export async function build(identity: Identity): Promise<Build> {
  await withJsrPackage(
    identity,
    (stage) => run("deno", ["publish", "--dry-run", "--allow-dirty"], stage),
  );
  console.log("The JSR package passes deno publish --dry-run.");

  await emptyDir(DIST);
  const result = await inScratchFolder(async (folder) => {
    const isFromDnt = await writeNpmPackage(folder, identity);
    await run("npm", ["pack", "--pack-destination", resolve(DIST)], folder);
    const [file] = Deno.readDirSync(DIST);
    return { tarball: join(DIST, file!.name), isFromDnt };
  });
  if (!result.isFromDnt) {
    console.log(
      "JSR cannot be reached, so deno pack stands in for dnt: no CommonJS.",
    );
  }

  for (const host of ["14", "15"] as const) {
    await tryPackage(resolve(result.tarball), nameIn(identity), host);
    console.log(`${result.tarball} works in Node with markdown-it ${host}.`);
  }
  console.log(
    `${relative(".", await writeVsix(DIST, identity))} is the extension.`,
  );
  return result;
}

if (import.meta.main) {
  await readFlags(Deno.args).then(build).catch(fail);
}
