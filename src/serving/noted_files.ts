/**
 * Notices changes with no watcher. It notes what the disk has answered, and a
 * request asks the same again if that was long enough ago.
 */

import { giveWay } from "../disk/turns.ts";
import {
  FileError,
  type Files,
  type Listed,
  type Stat,
} from "../workspace/files/files.ts";
import { parentOf } from "../workspace/files/paths.ts";

export interface NotedFiles {
  /** The files for the workspace. */
  files: Files;
  /** Tells the workspace of any change. It gives nothing to wait for if the last check is recent. */
  checkForChanges(): Promise<void> | undefined;
}

const CHECK_EVERY_MS = 600;
/** No answer rests on an older check, so a change shows within a second. Up to this age, requests go on while one of them checks. */
export const OLDEST_MS = 900;
/**
 * With more files to look at than this, it is cheaper to drop all answers and
 * work them out anew.
 */
const MAX_VERSIONS = 20_000;
/**
 * How much the workspace's answers may weigh before they are dropped. It caches
 * each, also for a name that a stranger made up.
 */
const MAX_ASKED_BYTES = 10_000_000;
const ANSWER_BYTES = 200;
/**
 * How many unreadable files one request tries again. Those that fail again go
 * to the end of the queue.
 */
const MAX_RETRIES = 8;

/**
 * Wraps the disk and notes what it said, so that a change can be found later.
 * `hasMoved` says whether a served folder is another by now. `report` hears
 * once of each file that cannot be read.
 */
export function noteFiles(
  disk: Files,
  hasMoved: () => boolean,
  report: (error: Error) => void,
): NotedFiles {
  let versions = new Map<string, string | undefined>();
  let askedBytes = 0;
  /**
   * The folders that hold symbolic links. A link's target may come while its
   * folder stays as it is.
   */
  const foldersWithLinks = new Set<string>();
  /** What could not be read, and how to try it again. */
  const failures = new Map<string, () => Promise<unknown>>();
  let tellWorkspace = (): void => {};
  let checkedAt = -Infinity;
  let checking: Promise<void> | undefined;

  function invalidate(): void {
    versions = new Map();
    askedBytes = 0;
    tellWorkspace();
  }

  async function notingFailure<Value>(
    file: string,
    ask: () => Promise<Value>,
  ): Promise<Value> {
    try {
      return await ask();
    } catch (error) {
      if (error instanceof FileError && error.kind === "missing") throw error;
      if (!failures.has(file)) {
        report(new Error(`Cannot read ${file}: ${(error as Error).message}`));
      }
      failures.set(file, ask);
      throw error;
    }
  }

  /**
   * Tries the unreadable files again. If one can be read now, or is gone, all
   * that was worked out without it is dropped.
   */
  async function retryFailures(): Promise<void> {
    for (const [file, ask] of [...failures].slice(0, MAX_RETRIES)) {
      const failsAgain = await ask().then(
        () => false,
        ({ kind }: FileError) => kind !== "missing",
      );
      failures.delete(file);
      if (failsAgain) failures.set(file, ask);
      else invalidate();
    }
  }

  async function hasChanged(): Promise<boolean> {
    if (hasMoved()) return true;
    if (versions.size > MAX_VERSIONS || askedBytes > MAX_ASKED_BYTES) {
      return true;
    }
    try {
      for (const [file, version] of versions) {
        if ((await disk.stat(file))?.version !== version) return true;
        await giveWay();
      }
      return false;
    } catch {
      return true;
    }
  }

  async function check(): Promise<void> {
    const start = performance.now();
    if (await hasChanged()) invalidate();
    checkedAt = start;
  }

  function checkIfDue(): Promise<void> | undefined {
    const age = performance.now() - checkedAt;
    if (age < (checking ? OLDEST_MS : CHECK_EVERY_MS)) return undefined;
    return checking ??= check().finally(() => checking = undefined);
  }

  async function stat(file: string): Promise<Stat | undefined> {
    const found = await notingFailure(file, () => disk.stat(file));
    const folder = parentOf(file);
    // If a missing file comes, its folder changes.
    const isCovered = !found && versions.get(folder) !== undefined &&
      !foldersWithLinks.has(folder);
    if (!isCovered && !versions.has(file)) versions.set(file, found?.version);
    askedBytes += file.length + ANSWER_BYTES;
    return found;
  }

  async function list(folder: string): Promise<Listed[]> {
    const all = await notingFailure(folder, () => disk.list(folder));
    if (all.some(({ kind }) => kind === "link")) foldersWithLinks.add(folder);
    else foldersWithLinks.delete(folder);
    return all;
  }

  return {
    files: {
      ...disk,
      stat,
      list,
      read: (file) => notingFailure(file, () => disk.read(file)),
      changes(listener: () => void): void {
        tellWorkspace = listener;
      },
    },
    checkForChanges: () =>
      failures.size > 0 ? retryFailures().then(checkIfDue) : checkIfDue(),
  };
}
