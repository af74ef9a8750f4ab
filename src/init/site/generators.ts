/** Finds out whether another site generator builds the pages. */

import { childOf, parentOf, upward } from "../../workspace/files/paths.ts";
import { type Project, projectAt } from "../../workspace/generators/find.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/**
 * The folders of tests and examples. A generator's own repository has many
 * sites there that are not its manual.
 */
export const SAMPLE: RegExp =
  /(?:^|\/)(?:_*tests?_*|_*fixtures?_*|testdata|examples?|templates?|vendor)(?:\/|$)/i;

/** The outermost generator's project that lies beside or above some of these pages. */
export async function mainProjectIn(
  workspace: Workspace,
  top: string,
  pages: readonly string[],
): Promise<Project | undefined> {
  const folders = [...new Set(pages.flatMap((path) => upward(parentOf(path))))]
    .filter((folder) => !SAMPLE.test(folder))
    .sort((left, right) => left.length - right.length);
  for (const folder of folders) {
    const project = await projectAt(workspace, childOf(top, folder));
    if (project) return project;
  }
}
