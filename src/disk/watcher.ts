/** Keeps the index in step with the disk, and says what changed. It alone holds that state. */

import { mayBeConfigFile } from "../workspace/config/config.ts";
import { unlessUnreadable } from "../workspace/files/files.ts";
import {
  createPageIndex,
  type PageIndex,
} from "../workspace/files/page_index.ts";
import { isMedia, parentOf } from "../workspace/files/paths.ts";
import { createWorkspace } from "../workspace/workspace.ts";
import type { Change } from "./change.ts";
import { subjectOf } from "./events.ts";
import { DISK, versionOf } from "./files.ts";
import type { NamedFolder } from "./named_folder.ts";
import { fromSystem } from "./paths.ts";
import { waitingOutSaves } from "./saves.ts";
import { createSystemWatcher, type WatchOptions } from "./system_watcher.ts";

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
  /**
   * The files that it extends. They may lie anywhere, in folders that come and
   * go, so they are polled and not watched.
   */
  sharedFiles: ReadonlySet<string>;
  /** Reads it again, and says whether it changed. */
  refresh(): Promise<boolean>;
}

/** How long to wait, so that the events of one save count as one. */
const MERGE_MS = 1;
/** The same for a burst of new files, such as a checkout. */
const TREE_MERGE_MS = 40;
const START_DELAY_MS = 1000;
const RETRY_MS = 500;

/** Runs a task after a delay, unless one with this key waits already. So the events of one change cause one task. */
type Later = (key: string, delay: number, task: () => void) => void;

function createTimers(stopped: AbortSignal): Later {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  stopped.addEventListener("abort", () => {
    for (const timer of timers.values()) clearTimeout(timer);
  });
  return (key, delay, task) => {
    if (stopped.aborted || timers.has(key)) return;
    const timer = setTimeout(() => {
      timers.delete(key);
      task();
    }, delay);
    timers.set(key, timer);
  };
}

export function createWatcher(
  root: NamedFolder,
  config: WatchedConfig | undefined,
  log: (line: string) => void,
  options: WatchOptions = {},
): Watcher {
  const workspace = createWorkspace({
    files: waitingOutSaves(DISK),
    defaultRoot: () => root.dir,
  });
  const { index, scan } = createPageIndex(workspace, () => root.dir);
  const system = createSystemWatcher(onEvent, options);
  const stop = new AbortController();
  const later = createTimers(stop.signal);
  const listeners = new Set<(change: Change) => void>();
  const firstScan = Promise.withResolvers<void>();
  /** Each file, and whether it was made, moved or removed. */
  const pending = new Map<string, boolean>();
  /** Announcements that wait for a save to end. */
  const waiting = new Set<Promise<void>>();
  const staleFolders = new Set<string>();
  let needsRebuild = false;
  let working: Promise<void> | undefined;
  let isComplete = false;
  let watched = "";
  let warning: string | undefined;
  let sources = new Set<string>();
  let sharedVersions = "";
  let announced: Promise<unknown> = Promise.resolve();

  function send(change: Change): void {
    for (const listener of listeners) listener(change);
  }

  function onEvent({ kind, paths, flag }: Deno.FsEvent): void {
    if (flag === "rescan") return later("rebuild", TREE_MERGE_MS, rebuild);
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
        const isNested = !sources.has(file);
        later(`config ${isNested}`, 0, () => announceConfig(isNested));
      }
      const subject = subjectOf(root.dir, index, file, hasMoved);
      if (subject?.kind === "folder") later("rebuild", TREE_MERGE_MS, rebuild);
      else if (subject?.kind === "page") {
        paths.push(subject.path);
        const exists = subject.info !== undefined;
        // While a scan runs, the index may be about to say something else.
        if (exists !== index.has(subject.path) || working) {
          rescanSoon(parentOf(subject.path));
        }
      } else if (subject) {
        const { kind, path, info } = subject;
        if (hasMoved) rescanSoon(parentOf(path));
        if (kind === "link") {
          // Any page or picture may lie behind it.
          later("link", 0, () => send({ allPages: true, allMedia: true }));
        } else if (info?.size && isMedia(path)) paths.push(path);
        else {
          later(`file ${path}`, TREE_MERGE_MS, () => announceSaved(file, path));
        }
      }
    }
    pending.clear();
    if (paths.length > 0) send({ paths });
  }

  /**
   * Tells of a file's change once its save has ended. A browser fetches a
   * picture by itself, so it must not hear of it sooner.
   */
  function announceSaved(file: string, path: string): void {
    const announcing = unlessUnreadable(workspace.files.stat(file)).then(() => {
      waiting.delete(announcing);
      send({ paths: [path] });
    });
    waiting.add(announcing);
  }

  /**
   * Scans all again, for a folder that has come, gone or been replaced. No
   * event names the pictures in it, so all count as changed.
   */
  async function rebuild(): Promise<void> {
    await rescan();
    send({ allMedia: true });
  }

  function rescanSoon(folder: string): void {
    later(`folder ${folder}`, TREE_MERGE_MS, () => rescan(folder));
  }

  /**
   * Reads the configuration again, and tells of a change. `isNested` says that
   * the one of a subfolder has changed.
   */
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
    const how = { deep: needsRebuild, stopped: stop.signal };
    const folders = needsRebuild ? [""] : [...staleFolders];
    if (needsRebuild) watched = "";
    needsRebuild = false;
    staleFolders.clear();
    workspace.invalidate();
    let changed = false;
    for (const folder of folders) {
      changed = await scan(folder, how) || changed;
    }
    const hasGap = isWatchStale();
    if (hasGap && await watchAll()) {
      // For what was made after a folder was read, and before it was watched.
      workspace.invalidate();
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

  /** Watches all the folders that need it, and says whether that has worked. */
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

  /**
   * Looks for what no event tells of: a parent that was replaced, a link on the
   * way that points elsewhere, or a changed shared file.
   */
  async function poll(): Promise<void> {
    later("poll", RETRY_MS, poll);
    if (root.relocate()) await rebuild();
    const versions = [...config?.sharedFiles ?? []].map((file) =>
      versionOf(file) ?? "missing"
    ).join("\n");
    if (versions === sharedVersions) return;
    sharedVersions = versions;
    await announceConfig(true);
  }

  function ready(): Promise<void> {
    if (!isComplete && !working) {
      rescan();
      later("poll", RETRY_MS, poll);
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
      await Promise.all([announced, ...waiting]);
    },
  };
}
