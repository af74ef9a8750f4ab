/** Bundles an entry with the packages that it uses, and keeps their licences. */

import { join } from "node:path";
import { graphOf, run } from "./project.ts";

/** Writes the entry's code and `NOTICES.txt` to `folder`. */
export async function bundle(
  entry: string,
  folder: string,
  flags: string[],
): Promise<void> {
  await run("deno", ["bundle", "-q", ...flags, entry]);
  const { modules, npmPackages } = await graphOf(entry);
  const used = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  const notices =
    modules.some(({ specifier }) => specifier.includes("jsr.io/@std/"))
      ? [
        "@std\n\nCopyright the Deno authors. MIT licence: https://github.com/denoland/std/blob/main/LICENSE",
      ]
      : [];
  for (const name of used) {
    const { localPath, dependencies } = npmPackages[name]!;
    for (const dependency of dependencies) used.add(dependency);
    const file = [...Deno.readDirSync(localPath)].find((entry) =>
      /^licen[cs]e/i.test(entry.name)
    );
    if (file && !name.startsWith("@types/")) {
      notices.push(
        `${name}\n\n${await Deno.readTextFile(join(localPath, file.name))}`,
      );
    }
  }
  await Deno.writeTextFile(
    join(folder, "NOTICES.txt"),
    notices.join("\n\n---\n\n"),
  );
}
