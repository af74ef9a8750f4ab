/** The system's watches on a folder, and on a few beside it. */

import { childOf, pathWithin } from "../workspace/files/paths.ts";
import { probeFolder, toSystem } from "./paths.ts";

export interface SystemWatcher {
  /**
   * The folders to watch, with `below` as those in `root`. The deepest come
   * last, since the system's limit may cut the list short.
   */
  listFor(root: string, beside: string[], below: string[]): string[];
  /** Replaces the list, and says so if the system took only a part. Throws if a folder is gone. */
  watch(folders: string[]): Promise<string | undefined>;
  close(): Promise<void>;
}

export interface WatchOptions {
  /**
   * One watch for all that is below the folder. On Linux that would take in
   * `node_modules`. Elsewhere it is needed: Windows cannot rename a folder with
   * a watched one in it, and macOS restarts its stream for each path and takes
   * only 4,096.
   */
  isRecursive?: boolean;
  watchFs?: WatchFs;
}

export type WatchFs = (
  folders: string[],
  options: { recursive: boolean },
) => AsyncIterable<Deno.FsEvent> & { close(): void };

/**
 * Makes one watcher for all the folders. Deno compares each event with every
 * path of every watcher, up to the first that is its ancestor. So the served
 * folder must be first in the list; otherwise a save costs 20 µs for each
 * folder. A recursive watch needs a watcher of its own.
 */
export function createSystemWatcher(
  onEvent: (event: Deno.FsEvent) => void,
  { isRecursive = Deno.build.os !== "linux", watchFs = Deno.watchFs }:
    WatchOptions,
): SystemWatcher {
  const running = new Map<ReturnType<WatchFs>, Promise<void>>();

  async function forward(watcher: ReturnType<WatchFs>): Promise<void> {
    try {
      for await (const event of watcher) onEvent(event);
    } catch {
      if (running.delete(watcher)) {
        onEvent({ kind: "other", paths: [], flag: "rescan" });
      }
    }
  }

  /** Starts to watch, and says how many of the first folders the system took. */
  function start(folders: string[], recursive: boolean): number {
    for (let count = folders.length; count > 0; count >>= 1) {
      try {
        const watcher = watchFs(folders.slice(0, count).map(toSystem), {
          recursive,
        });
        running.set(watcher, forward(watcher));
        return count;
      } catch (error) {
        if (error instanceof Deno.errors.NotFound) throw error;
      }
    }
    return 0;
  }

  async function close(): Promise<void> {
    const ending = [...running];
    running.clear();
    for (const [watcher] of ending) watcher.close();
    for (const [, forwarding] of ending) await forwarding;
  }

  async function watch(folders: string[]): Promise<string | undefined> {
    // Deno shares watches by path, so a folder that was made anew gets a new
    // one only after the old watcher has ended.
    await close();
    const count = isRecursive
      ? start(folders.slice(0, 1), true) + start(folders.slice(1), false)
      : start(folders, false);
    return shortfall(count, folders.length);
  }

  function listFor(root: string, beside: string[], below: string[]): string[] {
    const outer = beside.filter((folder) =>
      pathWithin(root, folder) === undefined && isListable(folder)
    );
    const inner = isRecursive ? [] : below
      .sort((left, right) => left.split("/").length - right.split("/").length)
      .map((folder) => childOf(root, folder));
    return [...new Set([root, ...outer, ...inner])];
  }

  return { listFor, watch, close };
}

function shortfall(watched: number, wanted: number): string | undefined {
  if (watched === wanted) return undefined;
  return "The system's watch limit is reached, so changes in " +
    `${wanted - watched} of ${wanted} folders need a reload. Serve a ` +
    "smaller folder, or raise the limit (on Linux, fs.inotify.*).";
}

function isListable(folder: string): boolean {
  try {
    probeFolder(folder);
    return true;
  } catch {
    return false;
  }
}
