/** The files that may hold the configuration, each kept until it changes. */

import type { ConfigFile } from "./read_config_file.ts";
import { perWorkspace, type Query, statOf, untilChange } from "../workspace.ts";

const lastRead = perWorkspace(() => new Map<string, ConfigFile>());

/**
 * A file that may hold the configuration, as it is now. Nothing, if there is no
 * such file, unless it is the one that was given.
 */
export const configFileAt: Query<Promise<ConfigFile | undefined>> = untilChange(
  async (workspace, file) => {
    const known = lastRead(workspace, "");
    const before = known.get(file);
    const isGiven = file === workspace.config;
    const stat = await statOf(workspace, file);
    if (!isGiven && (!stat || stat.isFolder)) {
      known.delete(file);
      return undefined;
    }
    // The parser of JSON with comments takes a tenth of a short command's time to load.
    const { readConfigFile } = await import("./read_config_file.ts");
    const now = await readConfigFile(workspace, file, before);
    known.set(file, now);
    return now;
  },
);
