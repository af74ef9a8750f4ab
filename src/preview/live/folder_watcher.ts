/** Watches a list of folders, none of them recursively. */

export interface FolderWatcher {
  /**
   * Replaces the list, and says how many of its first folders the system took.
   * Throws if a folder is gone.
   */
  watch(folders: string[]): Promise<number>;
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
export function createFolderWatcher(
  onEvent: (event: Deno.FsEvent) => void,
  watchFs: WatchFs = Deno.watchFs,
): FolderWatcher {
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

  async function watch(folders: string[]): Promise<number> {
    // Deno shares watches by path, so a folder that was made anew gets a new
    // one only after the old watcher has ended.
    await close();
    for (let count = folders.length; count > 0; count >>= 1) {
      try {
        current = watchFs(folders.slice(0, count), { recursive: false });
        forwarding = forward(current);
        return count;
      } catch (error) {
        if (error instanceof Deno.errors.NotFound) throw error;
      }
    }
    return 0;
  }

  return { watch, close };
}
