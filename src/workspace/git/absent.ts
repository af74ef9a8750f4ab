/** What a repository has, and this checkout of it lacks. */

import { unlessUnreadable } from "../files/files.ts";
import { namesIn } from "../files/names.ts";
import {
  childOf,
  parentOf,
  pathWithin,
  upward,
  withoutPageEnding,
} from "../files/paths.ts";
import { statOf, untilChange } from "../workspace.ts";
import type { Workspace } from "../workspace.ts";
import { checkoutOf, gitFoldersOf } from "./checkout.ts";
import { readGitConfig } from "./config.ts";
import { trackedIn } from "./ignored.ts";

/** The paths that this checkout lacks: whole `trees`, and single `files`. */
const absentIn = untilChange(async (workspace, top) => {
  const [trees, files] = [new Set<string>(), new Set<string>()];
  const modules = await readGitConfig(workspace, childOf(top, ".gitmodules"));
  for (const [key, path] of modules) {
    if (!/^submodule\..*\.path$/.test(key)) continue;
    const names = await unlessUnreadable(
      namesIn(workspace, childOf(top, path)),
    );
    if (!names?.all.size) trees.add(path.replace(/\/$/, ""));
  }
  const { own } = await gitFoldersOf(workspace, top);
  if (await statOf(workspace, childOf(own, "info/sparse-checkout"))) {
    for (const [path, isLeftOut] of await trackedIn(workspace, top)) {
      if (!isLeftOut) continue;
      // A sparse index has one entry for a whole folder.
      if (path.endsWith("/")) trees.add(path.slice(0, -1));
      for (const one of [withoutPageEnding(path), ...upward(path)]) {
        files.add(one);
      }
    }
  }
  return { trees, files };
});

/**
 * Whether a file is missing only in this checkout: in a submodule that is not
 * checked out, or outside a sparse checkout. A page may be named with `.html`
 * or no ending.
 */
export async function isAbsentOnlyHere(
  workspace: Workspace,
  file: string,
): Promise<boolean> {
  const top = await checkoutOf(workspace, parentOf(file));
  const path = top && pathWithin(top, file);
  if (!path) return false;
  const { trees, files } = await absentIn(workspace, top);
  return files.has(path) || files.has(path.replace(/\.html$/, "")) ||
    upward(path).some((folder) => trees.has(folder));
}
