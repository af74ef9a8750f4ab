/** Keeps the index, and the list of watched folders, in step with the disk. */

import { join } from "node:path";
import type { PageIndex } from "../files/page_index.ts";
import type { FolderWatcher } from "./folder_watcher.ts";

export interface TreeKeeper {
  /** Reads one folder again. */
  rescan(folder: string): Promise<void>;
  /** Reads all folders again, and watches them anew. */
  rebuild(): Promise<void>;
  isBusy(): boolean;
  /** Resolves when the first scan has ended, however much changes meanwhile. */
  complete: Promise<void>;
  close(): Promise<void>;
}

export interface TreeKeeperOptions {
  root: string;
  index: PageIndex;
  watcher: FolderWatcher;
  /** Folders to watch beside the served ones. */
  moreFolders(): string[];
  /** `afterGap` means that events may have been missed. */
  onChange(afterGap: boolean): void;
  onWatch(watched: number, wanted: number): void;
}

const RETRY_MS = 500;

export function createTreeKeeper(options: TreeKeeperOptions): TreeKeeper {
  const { root, index, watcher } = options;
  const stop = new AbortController();
  const stale = new Set<string>();
  let needsRebuild = false;
  let watched = "";
  const { promise: complete, resolve: markComplete } = Promise.withResolvers<
    void
  >();
  let working: Promise<void> | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;

  function depthOf(folder: string): number {
    return folder === "" ? 0 : folder.split("/").length;
  }

  function folderList(): string[] {
    // If the system's limit cuts the list short, the deepest folders go.
    const folders = index.folders()
      .sort((left, right) => depthOf(left) - depthOf(right))
      .map((folder) => join(root, folder));
    return [...new Set([root, ...options.moreFolders(), ...folders])];
  }

  /** Says whether the watch is in place. */
  async function watchAll(): Promise<boolean> {
    const folders = folderList();
    try {
      options.onWatch(await watcher.watch(folders), folders.length);
      watched = folders.toSorted().join("\0");
      return true;
    } catch {
      // A folder went away meanwhile, perhaps the served one itself.
      retry ??= setTimeout(() => {
        retry = undefined;
        rebuild();
      }, RETRY_MS);
      return false;
    }
  }

  async function step(): Promise<void> {
    const isRebuild = needsRebuild;
    const folders = isRebuild ? [""] : [...stale];
    needsRebuild = false;
    stale.clear();
    let changed = false;
    for (const folder of folders) {
      if (await index.scan(folder, isRebuild, stop.signal)) changed = true;
    }
    const isStale = (): boolean =>
      !stop.signal.aborted && watched !== folderList().sort().join("\0");
    if (isRebuild) watched = "";
    const hasGap = isStale();
    if (hasGap && await watchAll()) {
      // For what was made after a folder was read, and before it was watched.
      await index.scan("", true, stop.signal);
      needsRebuild ||= isStale();
    }
    index.isComplete = true;
    markComplete();
    if (changed || hasGap) options.onChange(hasGap);
  }

  function work(): Promise<void> {
    return working ??= (async () => {
      do await step(); while (
        !stop.signal.aborted && (needsRebuild || stale.size > 0)
      );
      working = undefined;
    })();
  }

  function rebuild(): Promise<void> {
    needsRebuild = true;
    return work();
  }

  return {
    rebuild,
    complete,
    isBusy: () => working !== undefined,
    rescan(folder: string): Promise<void> {
      stale.add(folder);
      return work();
    },
    async close(): Promise<void> {
      stop.abort();
      await working;
      clearTimeout(retry);
      await watcher.close();
    },
  };
}
