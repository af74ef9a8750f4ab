/** Real manuals, from the npm packages that ship them. It needs npm and tar. */

import { cpSync } from "node:fs";
import { basename, resolve } from "node:path";
import { walkSync } from "@std/fs/walk";
import { succeed } from "../support/clone.ts";
import { tempFolder } from "../support/folder.ts";

/** Each package, and the folder of its manual. */
const PACKAGES = {
  "fastify@5.6.1": "docs",
  "undici@7.16.0": "docs/docs",
  "npm@11.6.2": "docs/content",
  "pino@10.0.0": "docs",
};

/** The folders that the benchmark was given, or else those of the packages. */
export async function openManuals() {
  const folder = tempFolder();
  const manuals = Deno.args.map((dir) => ({ name: dir, dir: resolve(dir) }));
  for (
    const [name, docs] of manuals.length > 0 ? [] : Object.entries(PACKAGES)
  ) {
    const own = folder.path(name);
    Deno.mkdirSync(own);
    const tarball = await succeed("npm", ["pack", "--silent", name], own);
    await succeed("tar", ["-xzf", basename(tarball.trim())], own);
    manuals.push({ name, dir: resolve(own, "package", docs) });
  }
  /** The packages' manuals, side by side in one folder. */
  function together() {
    if (Deno.args.length > 0) return [];
    for (const { name, dir } of manuals) {
      cpSync(dir, folder.path(`all/${name}`), { recursive: true });
    }
    return [{ name: "All four together", dir: folder.path("all") }];
  }
  return { manuals, together, [Symbol.dispose]: folder[Symbol.dispose] };
}

export function pagesIn(dir: string) {
  return [...walkSync(dir)].map(({ path }) => path)
    .filter((path) => /\.mdx?$/.test(path)).sort();
}
