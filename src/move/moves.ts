/** Where files go, and the files as they would be afterwards. */

import {
  FileError,
  type Files,
  type Listed,
} from "../workspace/files/files.ts";
import { childOf, nameOf, parentOf, upward } from "../workspace/files/paths.ts";

/** The move of a file or a folder. */
export interface Move {
  from: string;
  to: string;
  /** It has been made already, as by `git mv`. */
  isDone?: boolean;
}

/** Gives the new place of any file, which is its own if no move takes it along. */
export type Mover = (file: string) => string;

export function moverOf(moves: Move[]): Mover {
  const targets = new Map(moves.map(({ from, to }) => [from, to]));
  return (file) => {
    for (let end = file.length; end > 0; end = file.lastIndexOf("/", end - 1)) {
      const to = targets.get(file.slice(0, end));
      if (to) return to + file.slice(end);
    }
    return file;
  };
}

export function reversed(moves: Move[]): Move[] {
  return moves.map(({ from, to }) => ({ from: to, to: from }));
}

/** A view of the files as they would be after the moves. The disk is not touched. */
export function withMoves(files: Files, moves: Move[]): Files {
  const [forward, back] = [moverOf(moves), moverOf(reversed(moves))];
  /** The files and folders that each folder gains. */
  const gained = new Map<string, Set<string>>();
  for (const file of moves.flatMap(({ to }) => upward(to).slice(0, -1))) {
    const folder = parentOf(file);
    gained.set(folder, (gained.get(folder) ?? new Set()).add(file));
  }
  /** Where a file lies now. Nothing, if it has gone from there. */
  function sourceOf(file: string): string | undefined {
    const source = back(file);
    return source !== file || forward(file) === file ? source : undefined;
  }

  const stat: Files["stat"] = async (file) => {
    const source = sourceOf(file);
    const found = source === undefined ? undefined : await files.stat(source);
    return found ??
      (gained.has(file)
        ? { isFolder: true, size: 0, modified: 0, version: "new" }
        : undefined);
  };

  async function list(folder: string): Promise<Listed[]> {
    const source = sourceOf(folder);
    const isNew = gained.has(folder) && !(source && await files.stat(source));
    if (!source && !isNew) throw new FileError("missing", "no such file");
    const kept = (isNew ? [] : await files.list(source!)).filter(({ name }) =>
      sourceOf(childOf(folder, name)) !== undefined
    );
    const entries = new Map(kept.map((entry) => [entry.name, entry]));
    for (const file of gained.get(folder) ?? []) {
      const name = nameOf(file);
      if (entries.has(name) && back(file) === file) continue;
      const kind = (await stat(file))?.isFolder ? "folder" : "file";
      entries.set(name, { name, kind });
    }
    return [...entries.values()];
  }

  async function realPath(file: string): Promise<string | undefined> {
    const source = sourceOf(file);
    const real = source && await files.realPath?.(source);
    return real ? forward(real) : await stat(file) && file;
  }

  const realFolders = new Map<string, Promise<string>>();
  /** Where a folder's symbolic links lead in this view, since files may have moved behind them. */
  function realFolder(folder: string): Promise<string> {
    // On Windows, "/" lies above the drives, and is no folder to ask about.
    if (folder === "/") return Promise.resolve(folder);
    if (!realFolders.has(folder)) {
      const real = inRealFolder(folder).then(async (one) =>
        await realPath(one) ?? one
      );
      realFolders.set(folder, real);
    }
    return realFolders.get(folder)!;
  }
  async function inRealFolder(file: string): Promise<string> {
    return childOf(await realFolder(parentOf(file)), nameOf(file));
  }

  return {
    stat: async (file) => await stat(await inRealFolder(file)),
    list: async (folder) => await list(await realFolder(folder)),
    read: async (file) => await files.read(back(await inRealFolder(file))),
    realPath: async (file) => await realPath(await inRealFolder(file)),
  };
}
