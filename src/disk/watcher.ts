/** Keeps the index in step with the disk, and says what changed. It alone holds that state. */

import { mayBeConfigFile } from "../workspace/config.ts";
import { SAVE_GRACE_MS } from "../workspace/files/files.ts";
import {
  createPageIndex,
  type PageIndex,
} from "../workspace/files/page_index.ts";
import { isMedia, parentOf } from "../workspace/files/paths.ts";
import { createWorkspace } from "../workspace/workspace.ts";
import type { Change } from "./change.ts";
import { subjectOf } from "./events.ts";
import { DISK } from "./files.ts";
import type { NamedFolder } from "./named_folder.ts";
import { fromSystem } from "./paths.ts";
import { createSystemWatcher, type WatchOptions } from "./system_watcher.ts";
import { createTimers } from "./timers.ts";

export interface Watcher {
  index: PageIndex;
  /** Whether the first scan has ended. */
  isComplete(): boolean;
  /** Why some changes will go unseen, if so. */
  warning(): string | undefined;
  /** Starts to watch once the first page has had its turn. */
  startSoon(): void;
  /** Starts to watch now, and waits for the first scan. */
  ready(): Promise<void>;
  /** Gives the function that ends the subscription. */
  subscribe(listener: (change: Change) => void): () => void;
  close(): Promise<void>;
}

export interface WatchedConfig {
  /** The files, also outside the folder, whose change may change it. */
  sources(): string[];
  /** Reads it again, and says whether it changed. */
  refresh(): Promise<boolean>;
}

/** Merges the events of one save. */
const MERGE_MS = 3;
/** Merges a burst of new files, such as a checkout. */
const TREE_MERGE_MS = 40;
const START_DELAY_MS = 1000;
const RETRY_MS = 500;

export function createWatcher(
  root: NamedFolder,
  config: WatchedConfig | undefined,
  log: (line: string) => void,
  options: WatchOptions = {},
): Watcher {
  const workspace = createWorkspace({
    files: DISK,
    defaultRoot: () => root.dir,
  });
  const { index, scan } = createPageIndex(workspace, () => root.dir);
  const system = createSystemWatcher(onEvent, options);
  const stop = new AbortController();
  const { later, cancel } = createTimers(stop.signal);
  const listeners = new Set<(change: Change) => void>();
  const firstScan = Promise.withResolvers<void>();
  /** Each file, and whether it was made, moved or removed. */
  const pending = new Map<string, boolean>();
  /** Pages that have been gone for longer than a save takes. */
  const deleted = new Set<string>();
  const staleFolders = new Set<string>();
  let needsRebuild = false;
  let working: Promise<void> | undefined;
  let isComplete = false;
  let watched = "";
  let warning: string | undefined;
  let sources = new Set<string>();
  let announced: Promise<unknown> = Promise.resolve();

  function send(change: Change): void {
    for (const listener of listeners) listener(change);
  }

  function onEvent({ kind, paths, flag }: Deno.FsEvent): void {
    if (flag === "rescan") {
      return later("rescan", TREE_MERGE_MS, async () => {
        await rescan();
        send({ allMedia: true });
      });
    }
    if (kind === "access") return;
    for (const path of paths.map(fromSystem)) {
      pending.set(path, pending.get(path) || kind !== "modify");
    }
    later("flush", MERGE_MS, flush);
  }

  function flush(): void {
    const paths: string[] = [];
    for (const [file, hasMoved] of pending) {
      if (sources.has(file) || mayBeConfigFile(file)) {
        // Again later, when a file that is empty or gone is believed to be so.
        for (const delay of [0, SAVE_GRACE_MS + TREE_MERGE_MS]) {
          cancel(`config ${delay}`);
          later(
            `config ${delay}`,
            delay,
            () => announceConfig(!sources.has(file)),
          );
        }
      }
      const subject = subjectOf(root.dir, index, file, hasMoved);
      if (subject?.kind === "folder") later("rebuild", TREE_MERGE_MS, rescan);
      else if (subject?.kind === "page") {
        paths.push(subject.path);
        updateTree(subject.path, subject.info !== undefined);
      } else if (subject) {
        const { kind, path, info } = subject;
        if (hasMoved) {
          rescanSoon(parentOf(path), info ? TREE_MERGE_MS : SAVE_GRACE_MS);
        }
        // Any page or picture may lie behind it.
        if (kind === "link") {
          later("link", 0, () => send({ allPages: true, allMedia: true }));
        } else if (info?.size && isMedia(path)) paths.push(path);
        // A file that is gone for the moment of a save must not flash.
        else {later(
            `file ${path}`,
            info?.size ? TREE_MERGE_MS : SAVE_GRACE_MS,
            () => send({ paths: [path] }),
          );}
      }
    }
    pending.clear();
    if (paths.length > 0) send({ paths });
  }

  function updateTree(page: string, exists: boolean): void {
    if (exists) {
      cancel(`page ${page}`);
      deleted.delete(page);
    }
    // While a scan runs, the index may be about to say something else.
    if (exists === index.has(page) && !working) return;
    if (exists) rescanSoon(parentOf(page), TREE_MERGE_MS);
    else awaitReturn(page);
  }

  function rescanSoon(folder: string, delay: number): void {
    later(`folder ${delay} ${folder}`, delay, () => rescan(folder));
  }

  /** A page that is gone may be back in a moment, saved. */
  function awaitReturn(page: string): void {
    later(`page ${page}`, SAVE_GRACE_MS, async () => {
      deleted.add(page);
      await rescan(parentOf(page));
      deleted.delete(page);
    });
  }

  function keeps(page: string): boolean {
    if (deleted.delete(page)) return false;
    awaitReturn(page);
    return true;
  }

  /** `isNested` says that the configuration of a subfolder has changed. */
  async function announceConfig(isNested = false): Promise<void> {
    if (!config) return;
    const hasChanged = await (announced = announced.then(config.refresh));
    if (stop.signal.aborted) return;
    // Its file, or the target of a link to it, may be in another folder now.
    if (isWatchStale()) rescan("");
    if (hasChanged || isNested) send({ allPages: true });
  }

  /** Reads one folder again, or else all, which are then watched anew. */
  function rescan(folder?: string): Promise<void> {
    if (folder === undefined) needsRebuild = true;
    else staleFolders.add(folder);
    return working ??= (async () => {
      do await step(); while (
        !stop.signal.aborted && (needsRebuild || staleFolders.size > 0)
      );
      working = undefined;
    })();
  }

  async function step(): Promise<void> {
    const how = { deep: needsRebuild, stopped: stop.signal, keeps };
    const folders = needsRebuild ? [""] : [...staleFolders];
    if (needsRebuild) watched = "";
    needsRebuild = false;
    staleFolders.clear();
    workspace.forget();
    let changed = false;
    for (const folder of folders) {
      changed = await scan(folder, how) || changed;
    }
    const hasGap = isWatchStale();
    if (hasGap && await watchAll()) {
      // For what was made after a folder was read, and before it was watched.
      workspace.forget();
      await scan("", { ...how, deep: true });
      needsRebuild ||= isWatchStale();
    }
    isComplete = true;
    firstScan.resolve();
    if (changed || hasGap) send({ tree: true, allPages: hasGap });
    if (hasGap) announceConfig();
  }

  function foldersToWatch(): string[] {
    sources = new Set(config?.sources());
    return system.listFor(
      root.dir,
      [...sources].map(parentOf),
      index.folders(),
    );
  }

  function isWatchStale(): boolean {
    return !stop.signal.aborted &&
      watched !== foldersToWatch().sort().join("\0");
  }

  /** Says whether the watch is in place. */
  async function watchAll(): Promise<boolean> {
    const folders = foldersToWatch();
    try {
      const shortfall = await system.watch(folders);
      if (shortfall && !warning) log(shortfall);
      warning = shortfall;
      watched = folders.toSorted().join("\0");
      return true;
    } catch {
      // A folder went away meanwhile, perhaps the served one itself.
      later("retry", RETRY_MS, rescan);
      return false;
    }
  }

  /** No event tells of a parent that was replaced, or of a link on the way that points elsewhere. */
  async function followRoot(): Promise<void> {
    later("root", RETRY_MS, followRoot);
    if (!root.relocate()) return;
    await rescan();
    send({ allMedia: true });
  }

  function ready(): Promise<void> {
    if (!isComplete && !working) {
      rescan();
      later("root", RETRY_MS, followRoot);
    }
    return firstScan.promise;
  }

  return {
    index,
    ready,
    startSoon: () => later("start", START_DELAY_MS, ready),
    isComplete: () => isComplete,
    warning: () => warning,
    subscribe(listener: (change: Change) => void): () => void {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async close(): Promise<void> {
      stop.abort();
      await working;
      await system.close();
      await announced;
    },
  };
}
