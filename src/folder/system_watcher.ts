/** Watches a list of folders, none of them recursively. */

import { join } from "node:path";

export interface SystemWatcher {
  /** Replaces the list, and says so if the system took only a part. Throws if a folder is gone. */
  watch(folders: string[]): Promise<string | undefined>;
  close(): Promise<void>;
}

export type WatchFs = (
  folders: string[],
  options: { recursive: boolean },
) => AsyncIterable<Deno.FsEvent> & { close(): void };

/**
 * Deno compares each event with every path of every watcher, up to the first
 * that is its ancestor. So there is one watcher, and the served folder must be
 * first in its list; otherwise a save costs 20 µs for each folder.
 */
export function createSystemWatcher(
  onEvent: (event: Deno.FsEvent) => void,
  watchFs: WatchFs = Deno.watchFs,
): SystemWatcher {
  let current: ReturnType<WatchFs> | undefined;
  let forwarding: Promise<void> | undefined;

  async function forward(watcher: ReturnType<WatchFs>): Promise<void> {
    try {
      for await (const event of watcher) onEvent(event);
    } catch {
      if (watcher !== current) return;
      current = undefined;
      onEvent({ kind: "other", paths: [], flag: "rescan" });
    }
  }

  async function close(): Promise<void> {
    const watcher = current;
    current = undefined;
    watcher?.close();
    await forwarding;
  }

  async function watch(folders: string[]): Promise<string | undefined> {
    // Deno shares watches by path, so a folder that was made anew gets a new
    // one only after the old watcher has ended.
    await close();
    for (let count = folders.length; count > 0; count >>= 1) {
      try {
        current = watchFs(folders.slice(0, count), { recursive: false });
        forwarding = forward(current);
        return shortfall(count, folders.length);
      } catch (error) {
        if (error instanceof Deno.errors.NotFound) throw error;
      }
    }
    return shortfall(0, folders.length);
  }

  return { watch, close };
}

function shortfall(watched: number, wanted: number): string | undefined {
  if (watched === wanted) return undefined;
  return "The system's watch limit is reached, so changes in " +
    `${wanted - watched} of ${wanted} folders need a reload. Serve a ` +
    "smaller folder, or raise the limit (on Linux, fs.inotify.*).";
}

/** If the system's limit cuts the list short, the deepest folders go. */
export function watchOrder(
  root: string,
  beside: string[],
  below: string[],
): string[] {
  const folders = below
    .sort((left, right) => left.split("/").length - right.split("/").length)
    .map((folder) => join(root, folder));
  return [...new Set([root, ...beside.filter(isListable), ...folders])];
}

function isListable(folder: string): boolean {
  try {
    Deno.readDirSync(folder)[Symbol.iterator]().next();
    return true;
  } catch {
    return false;
  }
}
