/** Builds the VS Code extension. */

import { join, resolve } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import extension from "../../editors/vscode/extension.json" with {
  type: "json",
};
import schema from "../../schema.json" with { type: "json" };
import { CONFIG_KEY } from "../../src/config/settings.ts";
import { BLOCK_STYLES, PALETTE } from "../../src/render/styles.ts";
import { bundle } from "./bundle.ts";
import { type Identity, inScratchFolder, run, writeJson } from "./project.ts";

const SOURCE = "editors/vscode";

/** Takes a pointer such as "#/definitions/rule". */
function referredBy(pointer: string): object {
  return pointer.split("/").slice(1).reduce(
    (outer: object, key) => Reflect.get(outer, key),
    schema,
  );
}

/** A setting's schema may have no references. */
function inlined(definition: object): unknown {
  return JSON.parse(
    JSON.stringify(definition),
    (_key, value) => value?.$ref ? inlined(referredBy(value.$ref)) : value,
  );
}

/** Gives the path of the `.vsix`. */
export function writeVsix(
  folder: string,
  { scope, repository }: Identity,
): Promise<string> {
  return inScratchFolder(async (stage) => {
    const flags = [
      "--format=cjs",
      "--platform=browser",
      "--minify",
      "--external",
      "vscode",
      "-o",
      join(stage, extension.main),
    ];
    await bundle(`${SOURCE}/extension.ts`, stage, flags);
    await writeJson(
      join(stage, "schema.json"),
      inlined(schema.definitions.file),
    );
    await Deno.writeTextFile(
      join(stage, "blocks.css"),
      `.markdown-body {${PALETTE}}\n.vscode-dark .markdown-body, .vscode-high-contrast:not(.vscode-high-contrast-light) .markdown-body { color-scheme: dark; }\n${BLOCK_STYLES}`,
    );
    await Deno.copyFile("LICENSE", join(stage, "LICENSE"));
    // The marketplace takes pictures only from a public address.
    const readme = await Deno.readTextFile(`${SOURCE}/README.md`);
    await Deno.writeTextFile(
      join(stage, "README.md"),
      repository ? readme : readme.replace(/^!\[.*\n/gm, ""),
    );

    const setting = {
      scope: "resource",
      default: [],
      ...inlined(schema.definitions.rules) as object,
    };
    const configuration = {
      title: extension.displayName,
      properties: { [`${CONFIG_KEY}.rules`]: setting },
    };
    const { version, license } = manifest;
    await writeJson(join(stage, "package.json"), {
      ...extension,
      publisher: scope,
      version: version.split("-")[0],
      license,
      repository,
      contributes: { ...extension.contributes, configuration },
    });
    const path = resolve(folder, `${extension.name}-${version}.vsix`);
    await run("npx", [
      ...[
        "--yes",
        "@vscode/vsce@3",
        "package",
        "--no-dependencies",
        "--allow-missing-repository",
        "--out",
        path,
      ],
      ...repository
        ? ["--baseImagesUrl", `${repository}/raw/HEAD/${SOURCE}`]
        : [],
      ...version.includes("-") ? ["--pre-release"] : [],
    ], stage);
    return path;
  });
}
