/** Turns npm's own copy of the repository into the package, in place. */

import { join, resolve } from "node:path";
import { emptyDir } from "@std/fs/empty-dir";
import { writeNpmPackage } from "./release/npm_package.ts";
import { DIST, fail, OWN_SCOPE, writeJson } from "./release/project.ts";

const FOLDER = `${DIST}/npm`;

async function prepare(): Promise<void> {
  await emptyDir(FOLDER);
  await writeNpmPackage(resolve(FOLDER), {
    scope: OWN_SCOPE,
    repository: undefined,
  });
  const built = await Deno.readTextFile(join(FOLDER, "package.json"));
  await Deno.remove(join(FOLDER, "package.json"));
  const moved = JSON.parse(
    built,
    (_key, value) =>
      typeof value === "string"
        ? value.replace(/^\.\//, `./${FOLDER}/`)
        : value,
  );
  await writeJson("package.json", { ...moved, files: [FOLDER] });
}

await prepare().catch(fail);
