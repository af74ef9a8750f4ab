/** The files that may hold the configuration, each kept until it changes. */

import type { ConfigFile } from "./read_config_file.ts";
import { type Query, statOf, withLastAnswer } from "../workspace.ts";

/**
 * A file that may hold the configuration, as it is now. Nothing, if there is no
 * such file, unless it is the one that was given.
 */
export const configFileAt: Query<Promise<ConfigFile | undefined>> =
  withLastAnswer<ConfigFile | undefined>(async (workspace, file, last) => {
    const isGiven = file === workspace.config;
    const stat = await statOf(workspace, file);
    if (!isGiven && (!stat || stat.isFolder)) return undefined;
    // Loaded late, since the parser of JSON with comments costs a tenth of a short command's time.
    const { readConfigFile } = await import("./read_config_file.ts");
    return await readConfigFile(workspace, file, last);
  });
