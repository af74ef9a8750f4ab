/** Stands in for `@std/fs/walk`, with the options that this project uses. */

import { basename, join, normalize } from "node:path";

export interface WalkEntry extends Deno.DirEntry {
  path: string;
}

export interface WalkOptions {
  maxDepth?: number;
  includeDirs?: boolean;
}

/** Yields the root first, and does not follow symbolic links. */
export async function* walk(
  root: string,
  { maxDepth = Infinity, includeDirs = true }: WalkOptions = {},
): AsyncIterableIterator<WalkEntry> {
  if (includeDirs) {
    const path = normalize(root);
    const { isFile, isDirectory, isSymlink } = await Deno.stat(path);
    yield { path, name: basename(path), isFile, isDirectory, isSymlink };
  }
  if (maxDepth < 1) return;
  for await (const entry of Deno.readDir(root)) {
    const path = join(root, entry.name);
    if (entry.isDirectory) {
      yield* walk(path, { maxDepth: maxDepth - 1, includeDirs });
    } else {
      yield { ...entry, path };
    }
  }
}
