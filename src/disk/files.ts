/** `Files` on Deno. It tells of no change; `watcher.ts` does that for the preview. */

import { walkSync } from "@std/fs/walk";
import type { Files, Listed, Stat } from "../workspace/files/files.ts";
import { realFile, toFileError, toSystem } from "./paths.ts";

let unsettled = 0;

function stat(file: string): Stat | undefined {
  const { isFile, isDirectory, size, mtime, ctime, ino } = Deno.statSync(
    toSystem(file),
  );
  if (!isFile && !isDirectory) return undefined;
  const modified = mtime?.getTime() ?? 0;
  // Deno gives the time of the last change in whole seconds, and that of the last write more exactly.
  const changed = ctime?.getTime() ?? modified;
  const isWrite = modified >= changed && modified < changed + 1000;
  const latest = isWrite ? modified : changed;
  // Another change within the same tick of the system's clock would leave the times as they are.
  const tickMs = latest % 1000 === 0 ? 2050 : 50;
  const isSettled = Math.abs(Date.now() - latest) > tickMs;
  const version = isSettled
    ? `${ino} ${size} ${modified} ${changed}`
    : `new ${unsettled++}`;
  return { isFolder: isDirectory, size, modified, version };
}

function list(folder: string): Listed[] {
  // One level at a time, so that an unreadable folder ends only its own walk.
  const [, ...entries] = walkSync(toSystem(folder), { maxDepth: 1 });
  return entries.filter(({ isFile, isDirectory, isSymlink }) =>
    isFile || isDirectory || isSymlink
  )
    .map(({ name, isSymlink, isDirectory }) => ({
      name,
      kind: isSymlink ? "link" : isDirectory ? "folder" : "file",
    }));
}

/**
 * The errors which say that the system could not look. Any other, such as a
 * loop of links or a closed folder, means "not there".
 */
const TROUBLE = /^E(?:IO|[MN]FILE|NOMEM|AGAIN|BUSY|STALE|TIMEDOUT|INTR)$/;

function statOrNothing(file: string): Promise<Stat | undefined> {
  try {
    return Promise.resolve(stat(file));
  } catch (error) {
    return TROUBLE.test((error as { code?: string }).code ?? "")
      ? Promise.reject(toFileError(error))
      : Promise.resolve(undefined);
  }
}

async function orFileError<Value>(
  ask: () => Value | Promise<Value>,
): Promise<Value> {
  try {
    return await ask();
  } catch (error) {
    throw toFileError(error);
  }
}

/**
 * The files on disk, read synchronously. That suits a command, which has
 * nothing else to do meanwhile.
 */
export const DISK: Files = {
  stat: statOrNothing,
  realPath: (file) => Promise.resolve(realFile(file)),
  list: (folder) => orFileError(() => list(folder)),
  read: (file) => orFileError(() => Deno.readFileSync(toSystem(file))),
};

/**
 * A file's version, without waiting. It is for a look at thousands of files,
 * where a promise for each would show.
 */
export function versionOf(file: string): string | undefined {
  try {
    return stat(file)?.version;
  } catch {
    return undefined;
  }
}

/** The text of a module that Deno has fetched. */
export function readModule(url: string): Promise<string> {
  return Deno.readTextFile(new URL(url));
}

/** The first bytes of a file, from which to tell what it holds. */
export async function readStart(
  file: string,
  length: number,
): Promise<Uint8Array> {
  using handle = await Deno.open(toSystem(file));
  const bytes = new Uint8Array(length);
  return bytes.subarray(0, await handle.read(bytes) ?? 0);
}
