/** Finds out whether another site generator builds the pages. */

import { generatorFileAt } from "../../workspace/addresses/generators.ts";
import { childOf, parentOf, upward } from "../../workspace/files/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/** A generator's own repository has many sites that are not its manual. */
const SAMPLE =
  /(?:^|\/)(?:_*tests?_*|_*fixtures?_*|testdata|examples?|templates?|vendor)(?:\/|$)/i;

/** The path of the outermost one that lies beside or above some of these pages. */
export async function generatorFileIn(
  workspace: Workspace,
  top: string,
  pages: readonly string[],
): Promise<string | undefined> {
  const folders = [...new Set(pages.flatMap((path) => upward(parentOf(path))))]
    .filter((folder) => !SAMPLE.test(folder))
    .sort((left, right) => left.length - right.length);
  for (const folder of folders) {
    const name = await generatorFileAt(workspace, childOf(top, folder));
    if (name) return childOf(folder, name);
  }
}
