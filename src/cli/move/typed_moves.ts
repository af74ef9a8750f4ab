/** The moves that the command's paths ask for. */

import { fileNamed, lstat, realFile } from "../../disk/paths.ts";
import type { Move } from "../../move/moves.ts";
import { foldName } from "../../shape/names.ts";
import { childOf, nameOf } from "../../workspace/files/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { exists, onDisk } from "./disk_names.ts";

export interface TypedMoves {
  moves: Move[];
  /** The last path, as the disk has it. */
  target: string;
  /** Whether that is the folder to move into, and not the new name. */
  goesInto: boolean;
}

/** A file's ending, as in `a.md` or `a.mp4`, but not in `v1.0`. */
const FILE_ENDING = /\.[a-z][a-z\d]*$/i;

/** Whether the one typed `source` goes into the `target`, or has gone there. */
async function isFolderToEnter(
  workspace: Workspace,
  source: { typed: string; file: string },
  target: { typed: string; file: string },
): Promise<boolean> {
  const real = realFile(target.file) ?? target.file;
  const isFolder = lstat(real)?.isDirectory === true;
  if (await exists(workspace, source.file)) {
    // The system may find the source itself under a name that differs only in case.
    const isOther = await exists(workspace, target.file) ||
      foldName(source.file) !== foldName(target.file);
    return /[/\\]$/.test(target.typed) || (isFolder && isOther);
  }
  // A folder that is gone may be the target itself, under its new name.
  const wasFile = FILE_ENDING.test(source.typed) && !FILE_ENDING.test(real);
  return await exists(workspace, childOf(real, nameOf(source.file))) ||
    (isFolder && wasFile);
}

/**
 * The moves that the typed paths stand for. `wentInto` is the `goesInto` of an
 * interrupted run of the same command, which the files may no longer show.
 */
export async function movesInPaths(
  workspace: Workspace,
  paths: string[],
  wentInto?: boolean,
): Promise<TypedMoves> {
  const sources: string[] = [];
  for (const path of paths.slice(0, -1)) {
    sources.push(await onDisk(workspace, fileNamed(path)));
  }
  const target = await onDisk(workspace, fileNamed(paths.at(-1)!), sources[0]);
  const goesInto = wentInto ?? (sources.length > 1 || await isFolderToEnter(
    workspace,
    { typed: paths[0]!, file: sources[0]! },
    { typed: paths[1]!, file: target },
  ));
  const folder = realFile(target) ?? target;
  const moves: Move[] = [];
  for (const from of sources) {
    const to = goesInto
      ? await onDisk(workspace, childOf(folder, nameOf(from)))
      : target;
    // After an interruption, an editor may have saved a page at its old place again.
    const isDone = wentInto === undefined
      ? !await exists(workspace, from)
      : await exists(workspace, to);
    moves.push({ from, to, isDone });
  }
  return { moves, target, goesInto };
}
