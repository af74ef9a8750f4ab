/** Stands in for `@std/fs/walk`, with the options that this project uses. */

export interface WalkEntry extends Deno.DirEntry {
  path: string;
}

export interface WalkOptions {
  maxDepth?: number;
  includeDirs?: boolean;
}

/** Yields the root first, and does not follow symbolic links. */
export function* walkSync(
  root: string,
  { maxDepth = Infinity, includeDirs = true }: WalkOptions = {},
): IterableIterator<WalkEntry> {
  if (includeDirs) {
    const { isFile, isDirectory, isSymlink } = Deno.statSync(root);
    yield {
      path: root,
      name: root.replace(/.*[/\\]/s, ""),
      isFile,
      isDirectory,
      isSymlink,
    };
  }
  if (maxDepth < 1) return;
  for (const entry of Deno.readDirSync(root)) {
    const path = `${root.replace(/\/$/, "")}/${entry.name}`;
    if (entry.isDirectory) {
      yield* walkSync(path, { maxDepth: maxDepth - 1, includeDirs });
    } else {
      yield { ...entry, path };
    }
  }
}

export async function* walk(
  root: string,
  options?: WalkOptions,
): AsyncIterableIterator<WalkEntry> {
  yield* walkSync(root, options);
}
