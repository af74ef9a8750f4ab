/** The moves in a list from git. */

import { fingerprintOf } from "../../move/first_run.ts";
import type { Move } from "../../move/moves.ts";
import type { ByHand } from "../../move/plan.ts";
import { START } from "../../shape/places.ts";
import { decodeText } from "../../workspace/files/decode.ts";
import { unlessUnreadable } from "../../workspace/files/files.ts";
import { indexOf } from "../../workspace/files/page_index.ts";
import { childOf, joinPath } from "../../workspace/files/paths.ts";
import { isGitIgnored } from "../../workspace/git/ignored.ts";
import {
  mixedUpWith,
  movedFolders,
  type Rename,
} from "../../workspace/git/renames.ts";
import { statOf, type Workspace } from "../../workspace/workspace.ts";
import { shown } from "../terminal.ts";
import { exists, onDisk } from "./disk_names.ts";
import { parseList, type RenameRow } from "./parse_list.ts";

export interface ListedMoves {
  /** All the renames in the list. */
  renames: Rename[];
  /** The renames to follow. */
  moves: Move[];
  /** The new files of those that are not followed, since git may have mixed them up. */
  unsure: ByHand[];
}

export async function readList(): Promise<RenameRow[]> {
  const bytes = await new Response(Deno.stdin.readable).bytes();
  // Its NULs would pass for a sign of UTF-16.
  const { text } = bytes[0]! > 0x7f
    ? await decodeText(bytes)
    : { text: new TextDecoder().decode(bytes) };
  return parseList(text);
}

async function movesFrom(
  workspace: Workspace,
  start: string,
  rows: RenameRow[],
): Promise<Move[]> {
  const moves: Move[] = [];
  for (const { paths } of rows.filter(({ kind }) => kind === "R")) {
    const from = await onDisk(workspace, joinPath(start, paths[0]!));
    const to = await onDisk(workspace, joinPath(start, paths[1]!), from);
    moves.push({ from, to, isDone: await exists(workspace, to) });
  }
  return moves;
}

/**
 * Counts the signs that the renames have been made under a folder: a new file
 * that is there, and its old one that is not.
 */
async function signsUnder(
  workspace: Workspace,
  start: string,
  rows: RenameRow[],
): Promise<number> {
  let signs = 0;
  for (const { from, isDone } of await movesFrom(workspace, start, rows)) {
    if (isDone) signs += await exists(workspace, from) ? 1 : 2;
  }
  return signs;
}

/**
 * The folder at which the list's paths start. That is the top, but with
 * `--relative` or `diff.relative` the current folder.
 */
async function startOf(
  workspace: Workspace,
  top: string,
  rows: RenameRow[],
): Promise<string> {
  const cwd = workspace.cwd!;
  const here = cwd === top ? 0 : await signsUnder(workspace, cwd, rows);
  if (here === 0) return top;
  const atTop = await signsUnder(workspace, top, rows);
  if (here !== atTop) return here > atTop ? cwd : top;
  throw new Error(
    `Cannot move: the list's paths fit both this folder and the top of the repository. Run git and move at the top, in ${top}`,
  );
}

/** The files whose content another has too, each with all that have it. */
async function identicalAmong(
  workspace: Workspace,
  files: string[],
): Promise<Map<string, string[]>> {
  async function groupsBy(
    members: string[],
    keyOf: (file: string) => Promise<unknown>,
  ): Promise<string[][]> {
    const keys = new Map<string, unknown>();
    for (const file of members) keys.set(file, await keyOf(file) ?? file);
    return [...Map.groupBy(members, (file) => keys.get(file)).values()]
      .filter(({ length }) => length > 1);
  }
  const sameSize = await groupsBy(
    files,
    async (file) => (await statOf(workspace, file))?.size,
  );
  const same = await groupsBy(sameSize.flat(), async (file) => {
    const bytes = await unlessUnreadable(workspace.files.read(file));
    return bytes && await fingerprintOf(bytes);
  });
  return new Map(same.flatMap((all) => all.map((file) => [file, all])));
}

/**
 * The moves of the pages that git ignores. They have gone along with their
 * folder, but are not in git's list.
 */
async function ignoredPagesWith(
  workspace: Workspace,
  done: Move[],
): Promise<Move[]> {
  const moves = new Map<string, Move>();
  for (const { from, to } of movedFolders(done)) {
    if (await statOf(workspace, from)) continue;
    for (const path of (await indexOf(workspace, to)).pages()) {
      const move = { from: childOf(from, path), to: childOf(to, path) };
      if (await isGitIgnored(workspace, move.to)) {
        moves.set(move.to, { ...move, isDone: true });
      }
    }
  }
  for (const { to } of done) moves.delete(to);
  return [...moves.values()];
}

export async function movesInList(
  workspace: Workspace,
  top: string,
  rows: RenameRow[],
): Promise<ListedMoves> {
  const start = await startOf(workspace, top, rows);
  const renames = await movesFrom(workspace, start, rows);
  const done = renames.filter(({ isDone }) => isDone);
  const sources = new Map(done.map(({ from, to }) => [to, from]));
  const added = rows.filter(({ kind }) => "AC".includes(kind))
    .map(({ paths }) => joinPath(start, paths.at(-1)!));
  const identical = await identicalAmong(workspace, [
    ...sources.keys(),
    ...added,
  ]);
  const moves: Move[] = [];
  const unsure: ByHand[] = [];
  for (const move of renames) {
    const come = identical.get(move.to) ?? [];
    const gone = come.flatMap((file) => sources.get(file) ?? []);
    const other = mixedUpWith(move, gone, come);
    if (!other) moves.push(move);
    else {
      const message = `git says that this was ${
        shown(move.from)
      }, but cannot tell it from ${
        shown(other)
      }, which is identical; run move with its old path and this one`;
      unsure.push({ file: move.to, span: START, message });
    }
  }
  moves.push(...await ignoredPagesWith(workspace, done));
  return { renames, moves, unsure };
}
