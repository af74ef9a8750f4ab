/** Lists the files that people wrote, and not those that a build made. */

import { isSkippedByGit } from "../git/ignored.ts";
import type { Workspace } from "../workspace.ts";
import { indexOf } from "./page_index.ts";
import { childOf } from "./paths.ts";

/** The paths of the files under a folder, but for those that git ignores. */
export async function sourcePathsIn(
  workspace: Workspace,
  top: string,
  takes: (path: string) => boolean = () => true,
): Promise<string[]> {
  const paths: string[] = [];
  for (const path of (await indexOf(workspace, top)).files().filter(takes)) {
    if (!await isSkippedByGit(workspace, top, childOf(top, path))) {
      paths.push(path);
    }
  }
  return paths;
}
