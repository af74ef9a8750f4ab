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
  const changed = ctime?.getTime() ?? modified;
  // Another change within the same tick of the system's clock would leave the times as they are.
  const isSettled =
    Math.abs(Date.now() - changed) > (changed % 1000 ? 50 : 2050);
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

/** Missing, dangling, looping or closed to us: all are "not there". */
function orNothing<Value>(ask: () => Value): Promise<Value | undefined> {
  try {
    return Promise.resolve(ask());
  } catch {
    return Promise.resolve(undefined);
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

/** For a command, which has nothing else to do while it reads. */
export const DISK: Files = {
  stat: (file) => orNothing(() => stat(file)),
  realPath: (file) => Promise.resolve(realFile(file)),
  list: (folder) => orFileError(() => list(folder)),
  read: (file) => orFileError(() => Deno.readFileSync(toSystem(file))),
};

/** For a server: other requests get their turn at each read. */
export const SHARED_DISK: Files = {
  ...DISK,
  read: (file) => orFileError(() => Deno.readFile(toSystem(file))),
};

/** The text of a module that Deno has fetched. */
export function readModule(url: string): Promise<string> {
  return Deno.readTextFile(new URL(url));
}
