/**
 * The file that stands in the repository while a move runs, and after one was
 * interrupted. It is the lock, and holds what the files no longer show once some
 * have moved. It holds no text and no path that a move writes: each run plans
 * the typed command anew.
 */

import { causeOf, lstat, toSystem } from "../../disk/paths.ts";
import type { FirstRun } from "../../move/first_run.ts";
import { childOf } from "../../workspace/files/paths.ts";
import { shown, tell } from "../terminal.ts";

const JOB_NAME = ".linkify-move.json";

export interface Job {
  /** The fingerprint of its moves, by which the same command is known. */
  request: string;
  /** The command's paths from the top, or `["-"]`. They are only ever printed. */
  paths: string[];
  /** Whether the last path was the folder to move into, and not the new name. */
  goesInto: boolean;
  firstRun: FirstRun;
}

export interface JobLock extends Disposable {
  /**
   * The job in the file. When the lock is disposed of, the file is removed
   * unless there is one.
   */
  job: Job | undefined;
  save(job: Job): void;
}

export function jobFileIn(top: string): string {
  return childOf(top, JOB_NAME);
}

/** A file's place and its number on this disk, which no clone or archive can know. */
function identityOf(file: string): string {
  return `${file} ${lstat(file)?.ino}`;
}

/** The job in a file's bytes. Nothing, unless a move has written it into this very file. */
function parseJob(file: string, bytes: Uint8Array): Job | undefined {
  try {
    const saved = JSON.parse(new TextDecoder().decode(bytes));
    if (saved.identity !== identityOf(file)) return undefined;
    const { request, paths, goesInto } = saved;
    const firstRun: FirstRun = {
      old: new Set(saved.old),
      new: new Set(saved.new),
    };
    return { request, paths, goesInto, firstRun };
  } catch {
    return undefined;
  }
}

/**
 * Reads the job through the open handle, since Windows lets nobody else read a
 * locked file.
 */
function readJob(file: string, handle: Deno.FsFile): Job | undefined {
  const bytes = new Uint8Array(handle.statSync().size);
  for (let at = 0; at < bytes.length;) {
    at += handle.readSync(bytes.subarray(at)) ?? Infinity;
  }
  return parseJob(file, bytes);
}

function writeJob(
  file: string,
  handle: Deno.FsFile,
  { firstRun, ...job }: Job,
): void {
  const bytes = new TextEncoder().encode(JSON.stringify({
    identity: identityOf(file),
    ...job,
    old: [...firstRun.old],
    new: [...firstRun.new],
  }));
  handle.truncateSync();
  handle.seekSync(0, Deno.SeekMode.Start);
  for (let at = 0; at < bytes.length;) {
    at += handle.writeSync(bytes.subarray(at));
  }
  handle.syncSync();
}

/** The job that a move has saved and not yet finished, if it can be read. It takes no lock. */
export function jobIn(top: string): Job | undefined {
  const file = jobFileIn(top);
  if (!lstat(file)?.isFile) return undefined;
  try {
    return parseJob(file, Deno.readFileSync(toSystem(file)));
  } catch {
    return undefined;
  }
}

/** Opens the file, or makes it, and locks it. Nothing, if another move has it. */
function openLocked(file: string): Deno.FsFile | undefined {
  const handle = Deno.openSync(toSystem(file), {
    read: true,
    write: true,
    create: true,
  });
  // An older Deno can only wait for a lock.
  const isLocked = handle.tryLockSync?.(true) ?? (handle.lockSync(true), true);
  // The other move may have removed the file since it was opened here.
  const isInPlace = handle.statSync().ino === lstat(file)?.ino;
  if (isLocked && isInPlace) return handle;
  handle.close();
}

/** Opens and locks the job's file, and reads its job. It first removes any file there that is not a move's own. */
function openOwn(file: string): [Deno.FsFile, Job?] | undefined {
  if (lstat(file)?.isFile !== false) {
    const handle = openLocked(file);
    if (!handle) return undefined;
    const job = readJob(file, handle);
    const { size, nlink } = handle.statSync();
    if (job || (size === 0 && (nlink ?? 1) <= 1)) return [handle, job];
    using _ = handle;
    Deno.removeSync(toSystem(file));
  } else Deno.removeSync(toSystem(file));
  tell(`Removed ${shown(file)}, which no move in this folder has written.`);
  return openOwn(file);
}

/** Keeps other moves out until it is disposed of, or the process ends. Throws if one is running. */
export function lockJob(top: string): JobLock {
  const file = jobFileIn(top);
  function orFail<Result>(task: () => Result): Result {
    try {
      return task();
    } catch (error) {
      throw new Error(`Cannot write ${shown(file)}: ${causeOf(error)}`);
    }
  }
  const opened = orFail(() => openOwn(file));
  if (!opened) {
    throw new Error(
      "Cannot move: another move is running in this repository; wait until it has ended",
    );
  }
  const [handle, job] = opened;
  const lock: JobLock = {
    job,
    save(job): void {
      orFail(() => writeJob(file, handle, job));
      lock.job = job;
    },
    [Symbol.dispose](): void {
      using _ = handle;
      if (!lock.job && lstat(file)) Deno.removeSync(toSystem(file));
    },
  };
  return lock;
}
