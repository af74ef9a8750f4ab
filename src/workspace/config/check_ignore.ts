/** The files that the configuration's `check.ignore` names. */

import type { Ignore } from "ignore";
import type { Settings } from "../../config/settings.ts";
import { compilePatterns } from "../files/ignore_patterns.ts";
import { pathWithin } from "../files/paths.ts";
import type { ConfigState } from "./config_state.ts";

const unchecked = new WeakMap<Settings, Promise<Ignore>>();

/** The pattern of `check.ignore` that names a file, if one does. A folder's name ends in `/`. */
export async function checkIgnorePatternFor(
  { settings, folder }: ConfigState,
  file: string,
): Promise<string | undefined> {
  const path = settings.check.ignore.length > 0 && folder &&
    pathWithin(folder, file);
  if (!path) return undefined;
  if (!unchecked.has(settings)) {
    unchecked.set(settings, compilePatterns(settings.check.ignore, false));
  }
  const { ignored, rule } = (await unchecked.get(settings)!).test(path);
  return ignored ? rule!.pattern : undefined;
}

export async function isInCheckIgnore(
  config: ConfigState,
  file: string,
): Promise<boolean> {
  return await checkIgnorePatternFor(config, file) !== undefined;
}
