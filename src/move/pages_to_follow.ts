/** The pages whose links a move looks at. */

import { indexOf } from "../workspace/files/page_index.ts";
import { childOf, isPage } from "../workspace/files/paths.ts";
import { isSkippedByGit } from "../workspace/git/ignored.ts";
import { statOf, type Workspace } from "../workspace/workspace.ts";
import { type Move, moverOf, reversed } from "./moves.ts";
import { PlanError } from "./plan.ts";
import { sourcePathsIn } from "../workspace/files/source_paths.ts";

/** The folders under `top` whose names cannot be listed. */
async function closedFoldersIn(
  workspace: Workspace,
  top: string,
): Promise<string[]> {
  const index = await indexOf(workspace, top);
  return [
    "",
    ...index.folders().flatMap((folder) =>
      index.get(folder)!.folders.map((name) => childOf(folder, name))
    ),
  ].filter((path) => !index.get(path)).map((path) => childOf(top, path));
}

/**
 * The pages under `top` that git does not ignore, and all that are moved, where
 * they lie now. Rejects with a `PlanError` if a folder of those cannot be read.
 */
export async function pagesToFollow(
  workspace: Workspace,
  top: string,
  moves: Move[],
): Promise<string[]> {
  const now = moves.map((move) => move.isDone ? reversed([move])[0]! : move);
  const elsewhere = moverOf(now);
  const isMoved = (file: string): boolean => elsewhere(file) !== file;
  for (const folder of await closedFoldersIn(workspace, top)) {
    if (
      isMoved(folder) || !await isSkippedByGit(workspace, top, `${folder}/`)
    ) {
      throw new PlanError(
        folder,
        "That folder cannot be read, and may hold links; make it readable, or let git ignore it",
      );
    }
  }
  const inTop = (path: string): string => childOf(top, path);
  const pages = new Set([
    ...(await sourcePathsIn(workspace, top, isPage)).map(inTop),
    ...(await indexOf(workspace, top)).pages().map(inTop).filter(isMoved),
  ]);
  // The index has no hidden pages.
  for (const { from: file } of now) {
    if (isPage(file) && (await statOf(workspace, file))?.isFolder === false) {
      pages.add(file);
    }
  }
  return [...pages];
}
