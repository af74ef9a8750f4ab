/** Finds the missing folders under which many dead links lead. Mostly another tool makes them. */

import type { ConfigState } from "../workspace/config/config_state.ts";
import { parentOf, pathWithin, upward } from "../workspace/files/paths.ts";
import { scopeAt } from "../workspace/scope.ts";
import type { PageProblem } from "./problems.ts";
import { statOf, type Workspace } from "../workspace/workspace.ts";
import { escapePattern } from "../workspace/files/ignore_patterns.ts";

const MANY_LINKS = 5;

export interface MissingFolders {
  /** The configuration that would ignore them, if there is one. */
  configFile: string | undefined;
  /**
   * The whole new value of `check.ignore`: the patterns that it has, and one
   * for each folder.
   */
  patterns: string[];
  links: number;
}

/** The outermost folder on the way to a file that does not exist. */
export async function missingFolderOf(
  workspace: Workspace,
  file: string,
): Promise<string | undefined> {
  let missing: string | undefined;
  for (const folder of upward(parentOf(file))) {
    if (await statOf(workspace, folder)) break;
    missing = folder;
  }
  return missing;
}

export async function missingFoldersOf(
  workspace: Workspace,
  problems: PageProblem[],
): Promise<MissingFolders[]> {
  const found: { config: ConfigState; path: string }[] = [];
  for (const { file, verdict } of problems) {
    const folder = verdict?.fault === "missing" &&
      await missingFolderOf(workspace, verdict.file);
    if (!folder) continue;
    const { config, top } = await scopeAt(workspace, parentOf(file));
    const path = pathWithin(top, folder);
    if (path) found.push({ config, path });
  }
  return [...Map.groupBy(found, ({ config }) => config.file)].flatMap(
    ([configFile, links]) => {
      const folders = [...Map.groupBy(links, ({ path }) => path)]
        .filter(([, own]) => own.length >= MANY_LINKS);
      if (folders.length === 0) return [];
      const added = folders.map(([path]) => `/${escapePattern(path)}/`);
      return [{
        configFile,
        patterns: [...links[0]!.config.settings.check.ignore, ...added.sort()],
        links: folders.reduce((sum, [, own]) => sum + own.length, 0),
      }];
    },
  );
}
