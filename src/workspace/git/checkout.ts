/** A git checkout and its configuration, read from its files so that no program has to run. */

import { configAt } from "../config/config.ts";
import type { ConfigState } from "../config/config_state.ts";
import { childOf, joinPath, parentOf, pathWithin } from "../files/paths.ts";
import { textOrNothing } from "../files/text.ts";
import {
  type Query,
  statOf,
  untilChange,
  type Workspace,
} from "../workspace.ts";

/** The nearest folder with a `.git`. */
export const checkoutOf: Query<Promise<string | undefined>> = untilChange(
  async (workspace, folder) =>
    await statOf(workspace, childOf(folder, ".git"))
      ? folder
      : parentOf(folder) === folder
      ? undefined
      : await checkoutOf(workspace, parentOf(folder)),
);

/** The folder that no link may leave: the checkout, or else the configuration's. */
export async function repositoryOf(
  workspace: Workspace,
  config: ConfigState,
  folder: string,
): Promise<string | undefined> {
  return await checkoutOf(workspace, folder) ?? config.folder;
}

/**
 * Where to look for the links to a file, when a command runs in this folder or
 * an editor has it open: the repository that holds it, or else the folder itself.
 */
export async function repositoryAround(
  workspace: Workspace,
  folder: string,
): Promise<string> {
  const config = await configAt(workspace, folder);
  const top = await repositoryOf(workspace, config, folder);
  return top && pathWithin(top, folder) !== undefined ? top : folder;
}

/** The repository that holds a page, or else the folder in which its configuration would be written. */
export async function repositoryOfPage(
  { workspace, scope, page }: {
    workspace: Workspace;
    scope: { top: string };
    page: string;
  },
): Promise<string> {
  return await checkoutOf(workspace, parentOf(page)) ?? scope.top;
}

/**
 * The file that a path in one of git's own files names. A relative one starts
 * at `folder`.
 */
export function gitPath(folder: string, path: string): string {
  return joinPath(/^(?:\/|[a-z]:\/)/i.test(path) ? "/" : folder, path);
}

/** Git's folder for this checkout, and the one that all worktrees share. */
export async function gitFoldersOf(
  workspace: Workspace,
  top: string,
): Promise<{ own: string; common: string }> {
  // In a worktree or a submodule, ".git" is a file that names the folder.
  const pointer = /^gitdir: (.*)/.exec(
    await textOrNothing(workspace, childOf(top, ".git")),
  );
  const own = gitPath(top, pointer?.[1] ?? ".git");
  const common = await textOrNothing(workspace, childOf(own, "commondir"));
  return { own, common: gitPath(own, common.trim()) };
}
