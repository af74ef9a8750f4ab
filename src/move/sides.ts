/** The workspace before a move and after it. One of them, at least, is only imagined. */

import { configAt } from "../workspace/config/config.ts";
import type { ConfigState } from "../workspace/config/config_state.ts";
import type { Files } from "../workspace/files/files.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { movedFolders } from "../workspace/git/renames.ts";
import {
  createWorkspace,
  statOf,
  type Workspace,
} from "../workspace/workspace.ts";
import {
  type Move,
  type Mover,
  moverOf,
  reversed,
  withMoves,
} from "./moves.ts";

export interface Sides {
  before: Workspace;
  after: Workspace;
  /** The moves, and those of the folders that all their files have left. */
  moves: Move[];
  /** Gives the name after the move for a file of `before`. */
  moved: Mover;
  /** Where a file of `before` lies on disk now. */
  current: Mover;
}

/**
 * A workspace like the host's, on other files. Where a `known` configuration
 * names a folder that moves, it names the new place.
 */
async function overlayOf(
  host: Workspace,
  known: Workspace,
  files: Files,
  pages: string[],
  moved: Mover,
): Promise<Workspace> {
  const configs = new Map<string | undefined, ConfigState>();
  for (const folder of new Set(pages.map(parentOf))) {
    const config = await configAt(known, folder);
    configs.set(config.file && moved(config.file), config);
  }
  return createWorkspace({
    ...host,
    files,
    adjustConfig(found, folder): ConfigState {
      const own = host.adjustConfig?.(found, folder) ?? found;
      const other = configs.get(own.file);
      if (!other || other.isBroken) return own;
      const { root, staticRoot, mounts } = other;
      const followed = mounts.map((one) => ({
        ...one,
        folder: moved(one.folder),
      }));
      return {
        ...own,
        isBroken: false,
        root: root ? moved(root) : own.root,
        staticRoot: staticRoot ? moved(staticRoot) : own.staticRoot,
        mounts: own.mounts.length > mounts.length ? own.mounts : followed,
      };
    },
  });
}

/**
 * Views of the files before and after the moves. The disk is not touched.
 * `pages` are those of the workspace as it is.
 */
export async function sidesOf(
  workspace: Workspace,
  given: Move[],
  pages: string[],
): Promise<Sides> {
  const done = given.filter(({ isDone }) => isDone);
  const moves = [...given];
  for (const move of movedFolders(done)) {
    const isEmpty = !await statOf(workspace, move.from) ||
      (await workspace.files.list(move.from)).length === 0;
    if (isEmpty) moves.push({ ...move, isDone: true });
  }
  const moved = moverOf(moves);
  const back = moverOf(reversed(moves.filter(({ isDone }) => isDone)));
  const { files } = workspace;
  const before = done.length === 0 ? workspace : await overlayOf(
    workspace,
    workspace,
    withMoves(files, reversed(done)),
    pages,
    back,
  );
  const pending = given.filter(({ isDone }) => !isDone);
  const after = await overlayOf(
    workspace,
    before,
    withMoves(files, pending),
    pages.map(moverOf(reversed(done))),
    moved,
  );
  return { before, after, moves, moved, current: moverOf(done) };
}
