/** Turns the file system's events into messages for the open pages. */

import { dirname } from "node:path";
import type { ConfigState, ConfigStore } from "../config/store.ts";
import type { PageIndex } from "../files/page_index.ts";
import {
  isHiddenFile,
  isMedia,
  isPage,
  isSkippedFolder,
  nameOf,
  parentOf,
  pathWithin,
} from "../files/paths.ts";
import { SAVE_GRACE_MS } from "../files/read.ts";
import type { Change } from "./change.ts";
import { createFolderWatcher, type WatchFs } from "./folder_watcher.ts";
import { createTimers } from "./timers.ts";
import { createTreeKeeper } from "./tree_keeper.ts";

export interface Live {
  /** Starts to watch once the first page has had its turn. */
  startSoon(): void;
  /** Starts to watch now, and waits for the index. */
  ready(): Promise<void>;
  connect(socket: WebSocket): void;
  /** Why some changes will not show, if so. */
  warning: string | undefined;
  close(): Promise<void>;
}

/** Merges the events of one save. */
const MERGE_MS = 3;
/** Merges a burst of new files, such as a checkout. */
const TREE_MERGE_MS = 40;
const START_DELAY_MS = 1000;

function lstat(diskPath: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(diskPath);
  } catch {
    return undefined;
  }
}

export function createLive(
  root: string,
  index: PageIndex,
  config: ConfigStore,
  log: (line: string) => void,
  watchFs?: WatchFs,
): Live {
  const sockets = new Set<WebSocket>();
  const timers = createTimers();
  const { later } = timers;
  /** Each disk path, and whether it was made, moved or removed. */
  const pending = new Map<string, boolean>();
  /** Pages that have been gone for longer than a save takes. */
  const deleted = new Set<string>();
  let sources = new Set<string>();
  let announced: Promise<ConfigState> = Promise.resolve(config.initial);
  let started: Promise<void> | undefined;
  let isClosed = false;

  const keeper = createTreeKeeper({
    root,
    index,
    watcher: createFolderWatcher(onEvent, watchFs),
    moreFolders(): string[] {
      sources = new Set(config.sources());
      return [...sources].map(dirname).filter(isListable);
    },
    onChange(afterGap: boolean): void {
      send({ tree: true, allPages: afterGap });
      if (afterGap) announceConfig();
    },
    onWatch(watched: number, wanted: number): void {
      const warning = watched === wanted
        ? undefined
        : "The system's watch limit is reached, so changes in " +
          `${wanted - watched} of ${wanted} folders need a reload. Serve a ` +
          "smaller folder, or raise the limit (on Linux, fs.inotify.*).";
      if (warning && !live.warning) log(warning);
      live.warning = warning;
    },
  });

  function send(change: Change): void {
    const message = JSON.stringify(change);
    for (const socket of sockets) {
      if (socket.readyState === WebSocket.OPEN) socket.send(message);
    }
  }

  function onEvent({ kind, paths, flag }: Deno.FsEvent): void {
    if (flag === "rescan") {
      return later("rescan", TREE_MERGE_MS, async () => {
        await keeper.rebuild();
        send({ allMedia: true });
      });
    }
    if (kind === "access") return;
    for (const path of paths) {
      pending.set(path, pending.get(path) || kind !== "modify");
    }
    later("flush", MERGE_MS, flush);
  }

  function flush(): void {
    const paths: string[] = [];
    for (const [diskPath, hasMoved] of pending) {
      if (sources.has(diskPath)) later("config", 0, announceConfig);
      const path = pathWithin(root, diskPath);
      if (path === undefined || path.split("/").some(isSkippedFolder)) continue;
      const info = lstat(diskPath);
      if (info?.isDirectory || index.get(path)) {
        if (hasMoved || !index.get(path)) {
          later("rebuild", TREE_MERGE_MS, keeper.rebuild);
        }
      } else if (isHiddenFile(nameOf(path))) {
        continue;
      } else if (isPage(path)) {
        paths.push(path);
        updateTree(path, info !== undefined);
      } else if (isMedia(path)) {
        if (info?.size) paths.push(path);
        else announceGonePicture(path);
      }
    }
    pending.clear();
    if (paths.length > 0) send({ paths });
  }

  /** A picture that is gone for the moment of a save must not flash. */
  function announceGonePicture(path: string): void {
    later(`picture ${path}`, SAVE_GRACE_MS, () => send({ paths: [path] }));
  }

  function updateTree(page: string, exists: boolean): void {
    if (exists) {
      timers.cancel(`page ${page}`);
      deleted.delete(page);
    }
    // While a scan runs, the index may be about to say something else.
    if (exists === index.has(page) && !keeper.isBusy()) return;
    if (!exists) return awaitReturn(page);
    const folder = parentOf(page);
    later(`folder ${folder}`, TREE_MERGE_MS, () => keeper.rescan(folder));
  }

  /** A page that is gone may be back in a moment, saved. */
  function awaitReturn(page: string): void {
    later(`page ${page}`, SAVE_GRACE_MS, async () => {
      deleted.add(page);
      await keeper.rescan(parentOf(page));
      deleted.delete(page);
    });
  }

  index.mayReturn = (page) => {
    if (deleted.delete(page)) return false;
    awaitReturn(page);
    return true;
  };

  async function announceConfig(): Promise<void> {
    const before = announced;
    const after = await (announced = config.refresh());
    if (after === await before || isClosed) return;
    config.report(log);
    send({ allPages: true });
    if (after.file !== (await before).file) keeper.rescan("");
  }

  const live: Live = {
    warning: undefined,
    startSoon: () => later("start", START_DELAY_MS, live.ready),
    ready(): Promise<void> {
      started ??= keeper.rebuild();
      return keeper.complete;
    },
    connect(socket: WebSocket): void {
      sockets.add(socket);
      socket.onclose = () => sockets.delete(socket);
      if (isClosed) socket.close();
      else live.ready();
    },
    async close(): Promise<void> {
      isClosed = true;
      timers.close();
      for (const socket of sockets) socket.close(1000);
      await keeper.close();
      await announced;
    },
  };
  return live;
}

function isListable(folder: string): boolean {
  try {
    Deno.readDirSync(folder)[Symbol.iterator]().next();
    return true;
  } catch {
    return false;
  }
}
