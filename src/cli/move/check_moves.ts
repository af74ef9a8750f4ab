/** The moves that the command's paths ask for, or why they cannot be made. */

import { fileNamed, lstat, realFile, realPlaceOf } from "../../disk/paths.ts";
import type { Move } from "../../move/moves.ts";
import { foldName } from "../../shape/names.ts";
import { unlessUnreadable } from "../../workspace/files/files.ts";
import { namesIn } from "../../workspace/files/names.ts";
import {
  childOf,
  joinPath,
  nameOf,
  parentOf,
  pathWithin,
  upward,
} from "../../workspace/files/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { shown } from "../terminal.ts";

const ESCAPES: Record<string, string> = { t: "\t", n: "\n", r: "\r" };

/** In this very letter case, also where the system would find it in any. */
async function exists(workspace: Workspace, file: string): Promise<boolean> {
  const names = lstat(file) &&
    await unlessUnreadable(namesIn(workspace, parentOf(file)));
  return names ? names.all.has(nameOf(file).normalize()) : Boolean(lstat(file));
}

/** Git quotes an unusual name, and writes its bytes as octal numbers. */
function unquote(name: string): string {
  if (name[0] !== '"') return name;
  return name.slice(1, -1).replace(
    /(?:\\[0-7]{3})+|\\(.)/g,
    (escapes, sign?: string) =>
      sign ? ESCAPES[sign] ?? sign : new TextDecoder().decode(
        Uint8Array.from(
          escapes.split("\\").slice(1),
          (one) => parseInt(one, 8),
        ),
      ),
  );
}

/** Takes what `git diff --name-status` prints, also with `-z`. Its paths start at the top. */
export async function movesInList(
  workspace: Workspace,
  top: string,
  list: string,
): Promise<Move[]> {
  const rows = list.includes("\0")
    ? [...list.matchAll(/([RC]\d*)\0([^\0]+)\0([^\0]+)\0|\w+\0[^\0]+\0/g)]
      .map(([, kind = "M", ...names]) => [kind, ...names])
    : list.split(/\r?\n/).filter(Boolean).map((row) =>
      row.split("\t").map(unquote)
    );
  const moves: Move[] = [];
  for (const [kind = "", ...names] of rows) {
    if (!/^[A-Z]\d*$/.test(kind) || names.length !== 2 && kind[0] === "R") {
      throw new TypeError(
        `Cannot read the list: ${
          JSON.stringify(kind)
        } starts no line of git diff -M --name-status`,
      );
    }
    if (kind[0] !== "R") continue;
    const [from, to] = names.map((name) =>
      realPlaceOf(joinPath(top, name!))
    ) as [string, string];
    moves.push({ from, to, isDone: await exists(workspace, to) });
  }
  return moves;
}

/**
 * The last path is the target. `wentInto` says how an interrupted run of the
 * same command took it: as the folder to move into, or as the new name.
 */
export async function movesInPaths(
  workspace: Workspace,
  paths: string[],
  wentInto?: boolean,
): Promise<Move[]> {
  const typed = paths.at(-1)!;
  const target = realPlaceOf(fileNamed(typed));
  const realTarget = realFile(target) ?? target;
  const isFolder = lstat(realTarget)?.isDirectory === true;
  const wantsFolder = paths.length > 2 || /[/\\]$/.test(typed);
  const moves: Move[] = [];
  for (const from of paths.slice(0, -1).map(fileNamed).map(realPlaceOf)) {
    const inner = childOf(realTarget, nameOf(from));
    if (wentInto !== undefined) {
      const to = wentInto ? inner : target;
      moves.push({ from, to, isDone: await exists(workspace, to) });
      continue;
    }
    const isDone = !await exists(workspace, from);
    // A folder that is gone may be the target itself, under its new name.
    const goesInto = isDone
      ? await exists(workspace, inner) || paths.length > 2 ||
        (isFolder && /\.\w+$/.test(from))
      : wantsFolder ||
        (isFolder &&
          (await exists(workspace, target) ||
            foldName(from) !== foldName(target)));
    moves.push({ from, to: goesInto ? inner : target, isDone });
  }
  return moves;
}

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

/** Throws an error that names the first cause. */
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
