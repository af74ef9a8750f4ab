/**
 * `Files` for a server. A file may have become a symbolic link to the outside
 * since it was found, so each read checks the very file that it has opened.
 */

import { mayBeConfigFile } from "../workspace/config/config.ts";
import {
  FileError,
  type Files,
  type Listed,
} from "../workspace/files/files.ts";
import { DISK } from "./files.ts";
import { lstat, realFile, toFileError, toSystem } from "./paths.ts";

/** How often a file is opened again, since a save may replace it between two looks. */
const MAX_TRIES = 3;

/**
 * A file's real path. Throws as for a missing file, unless the name leads where
 * it did, or to what `isAllowed` lets pass.
 */
export function checkedRealFile(
  file: string,
  isAllowed?: (real: string) => boolean,
): string {
  const real = realFile(file);
  if (real !== undefined && (real === file || isAllowed?.(real))) return real;
  throw new FileError("missing", "no such file");
}

function readAll(handle: Deno.FsFile, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  for (
    let count;
    length < size && (count = handle.readSync(bytes.subarray(length)));
  ) {
    length += count;
  }
  return bytes.subarray(0, length);
}

export function confinedDisk(isAllowed: (real: string) => boolean): Files {
  async function read(file: string): Promise<Uint8Array> {
    // A configuration is never sent, and may be a link to anywhere.
    const mayLeadTo = mayBeConfigFile(file) ? () => true : isAllowed;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      using handle = await Deno.open(toSystem(file));
      const opened = handle.statSync();
      const named = lstat(checkedRealFile(file, mayLeadTo));
      if (
        named?.isFile && named.ino === opened.ino && named.dev === opened.dev
      ) {
        return readAll(handle, opened.size);
      }
    }
    throw new FileError("other", "it is no file, or keeps changing");
  }

  async function list(folder: string): Promise<Listed[]> {
    const all = await DISK.list(folder);
    checkedRealFile(folder, isAllowed);
    return all;
  }

  return {
    ...DISK,
    list,
    read: (file) =>
      read(file).catch((error) => {
        throw error instanceof FileError ? error : toFileError(error);
      }),
  };
}
