/** A first configuration. */

import { addConfig, presetFor } from "../config/add_config.ts";
import {
  DENO_FILES,
  hasConfigKey,
  isSharedFile,
  parseConfigFile,
} from "../config/parse_file.ts";
import { CONFIG_KEY } from "../config/settings.ts";
import { DISK } from "../disk/files.ts";
import { causeOf, fileNamed, homeFolder, lstat } from "../disk/paths.ts";
import { readOriginal, rewrite } from "../disk/rewrite.ts";
import { describe } from "../shape/wording.ts";
import { childOf, parentOf } from "../workspace/files/paths.ts";
import { remoteOf } from "../workspace/git/config.ts";
import { createWorkspace, statOf } from "../workspace/workspace.ts";
import type { Arguments, Command } from "./arguments.ts";
import { tell } from "./terminal.ts";

export const INIT: Command = {
  about:
    "Add a configuration to deno.json, with the preset for the git remote.",
  usage: "init [options]",
  flags: {},
  async run({ paths, values }: Arguments): Promise<boolean> {
    if (paths.length > 0) {
      throw new TypeError(
        `Cannot use ${describe(paths[0])}: name the file with --config`,
      );
    }
    const file = values.config ??
      DENO_FILES.find((name) => lstat(fileNamed(name))) ?? DENO_FILES[0]!;
    const named = fileNamed(file);
    const folder = parentOf(named);
    const workspace = createWorkspace({
      files: DISK,
      defaultRoot: () => folder,
    });
    const preset = presetFor(
      await remoteOf(workspace, folder, homeFolder()) ?? "",
    );
    const hasDocs =
      (await statOf(workspace, childOf(folder, "docs")))?.isFolder &&
      !lstat(childOf(folder, "docs"))?.isSymlink;
    const config = {
      rules: preset ? [preset] : [],
      math: true,
      emoji: true,
      ...hasDocs && { site: { root: "docs" } },
    };
    try {
      const original = lstat(named) &&
        await readOriginal(Deno.readFileSync(file));
      const text = addConfig(original?.text ?? "", config);
      // A file of its own may hold the configuration without the key.
      const isBare = original && !isSharedFile(file) &&
        /"/.test(original.text) &&
        parseConfigFile(original.text, { mayBeBare: true }).settings;
      if (original && (isBare || hasConfigKey(original.text))) {
        tell(`${file} has a configuration already, and stays as it is.`);
        return true;
      }
      if (original) rewrite(named, original, text);
      else Deno.writeTextFileSync(file, text, { createNew: true });
    } catch (error) {
      const isOurs = ["Error", "SyntaxError"].includes((error as Error).name);
      throw new Error(
        `Cannot add to ${file}: ${
          isOurs ? (error as Error).message : causeOf(error, "no such folder")
        }`,
      );
    }
    tell(
      preset
        ? `Added "${CONFIG_KEY}" to ${file}, with the ${preset.preset} preset.`
        : `Added "${CONFIG_KEY}" to ${file}. No git remote is on GitHub or GitLab, so its "rules" are yours to write.`,
    );
    return true;
  },
};
