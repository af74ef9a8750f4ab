/** Writes the npm package to a folder: the library, the schema and the command. */

import { rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { MERMAID } from "../../src/serving/http/mermaid.ts";
import { bundle } from "./bundle.ts";
import { writeWithDenoPack } from "./deno_pack.ts";
import {
  graphOf,
  type Identity,
  nameIn,
  renamed,
  run,
  usesFallback,
  writeJson,
} from "./project.ts";

const DNT_SCRIPT = "tools/release/dnt.ts";
const COMMAND = "linkify-rules";

/** It runs in Deno with no registry, so it holds all that it needs. */
async function writeCommand(bin: string): Promise<void> {
  await Deno.mkdir(bin);
  await bundle("cli.ts", bin, [
    "--code-splitting",
    "--external",
    MERMAID,
    "--outdir",
    join(bin, "cli"),
  ]);
  const { npmPackages } = await graphOf("cli.ts");
  const [, { localPath }] = Object.entries(npmPackages).find(([name]) =>
    name.startsWith("@mermaid-js/tiny@")
  )!;
  await Deno.copyFile(
    join(localPath, "dist", basename(MERMAID)),
    join(bin, "mermaid.js"),
  );
  await writeJson(join(bin, "imports.json"), {
    imports: { [MERMAID]: "./mermaid.js" },
  });
  for (const name of [`${COMMAND}.mjs`, "run_deno.mjs"]) {
    await Deno.copyFile(join("tools/npm", name), join(bin, name));
  }
}

/** Says whether dnt wrote it. */
export async function writeNpmPackage(
  folder: string,
  identity: Identity,
): Promise<boolean> {
  // @std may be in Deno's cache while JSR, and so dnt, is out of reach.
  const isFromDnt = !usesFallback() &&
    await run("deno", ["cache", DNT_SCRIPT]).then(() => true, () => false);
  if (isFromDnt) await run("deno", ["run", "-A", DNT_SCRIPT, folder]);
  else await writeWithDenoPack(folder);
  // dnt installs the dependencies, for their types.
  for (const name of ["node_modules", "package-lock.json"]) {
    await rm(join(folder, name), { recursive: true, force: true });
  }
  await writeCommand(join(folder, "bin"));
  for (const name of ["README.md", "LICENSE", "schema.json"]) {
    await Deno.writeTextFile(
      join(folder, name),
      renamed(await Deno.readTextFile(name), identity),
    );
  }

  const path = join(folder, "package.json");
  const { scripts: _, ...built } = JSON.parse(await Deno.readTextFile(path));
  await writeJson(path, {
    ...built,
    name: nameIn(identity),
    // npm's trusted publishing compares it with the workflow's.
    repository: identity.repository &&
      { type: "git", url: `git+${identity.repository}.git` },
    exports: { ...built.exports, "./schema.json": "./schema.json" },
    bin: { [COMMAND]: `./bin/${COMMAND}.mjs` },
  });
  return isFromDnt;
}
