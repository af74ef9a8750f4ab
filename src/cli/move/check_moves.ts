/** Why the moves cannot be made, if they cannot. */

import { lstat } from "../../disk/paths.ts";
import type { Move } from "../../move/moves.ts";
import { foldName } from "../../shape/names.ts";
import { parentOf, pathWithin, upward } from "../../workspace/files/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { shown } from "../terminal.ts";
import { exists } from "./disk_names.ts";

async function objectionTo(
  workspace: Workspace,
  top: string,
  { from, to, isDone }: Move,
): Promise<string | undefined> {
  const paths = [from, to].map((file) => pathWithin(top, file));
  if (paths.some((path) => !path || /(?:^|\/)\.git(?:\/|$)/i.test(path))) {
    return `both must lie in the repository, ${top}`;
  }
  if (from === to) return "it is there already";
  if (pathWithin(from, to)) return "a folder cannot go into itself";
  if (isDone) return await exists(workspace, to) ? undefined : "neither exists";
  if (!await exists(workspace, from)) return "neither exists";
  // The system may find the file itself under a name that differs only in case.
  const isOwnName = foldName(from) === foldName(to) &&
    !await exists(workspace, to);
  if (lstat(to) && !isOwnName) return "that exists";
  const above = upward(parentOf(to)).find(lstat)!;
  return lstat(above)!.isDirectory ? undefined : `${shown(above)} is no folder`;
}

/** Checks that each move can be made. Throws an error that names the first cause. */
export async function checkMoves(
  workspace: Workspace,
  top: string,
  moves: Move[],
): Promise<void> {
  const sources = Map.groupBy(moves, ({ from }) => from);
  const targets = Map.groupBy(moves, ({ to }) => to);
  for (const move of moves) {
    const { from, to } = move;
    const cause = await objectionTo(workspace, top, move) ??
      (targets.get(to)!.length > 1
        ? "another file would go there too"
        : upward(parentOf(from)).some((folder) => sources.has(folder))
        ? "its folder is moved too"
        : undefined);
    if (cause) {
      throw new Error(`Cannot move ${shown(from)} to ${shown(to)}: ${cause}`);
    }
  }
}
