/** All folders and files under a root. */

import {
  perWorkspace,
  type Query,
  untilChange,
  type Workspace,
} from "../workspace.ts";
import { listFolder } from "./listing.ts";
import type { Listing } from "./names.ts";
import { childOf, isPage, isScratchFile, nameOf, parentOf } from "./paths.ts";

export interface PageIndex {
  /** A folder's pages and subfolders, if it has been scanned. */
  get(folder: string): Listing | undefined;
  has(page: string): boolean;
  /** How many pages a folder holds at any depth. */
  count(folder: string): number;
  /** The paths of all folders. Parents come before their children. */
  folders(): string[];
  /** The paths of all pages: a folder's own first, then those of its subfolders. */
  pages(): string[];
  /** Pages and all other files. The same list comes back until one comes or goes. */
  files(): readonly string[];
}

interface ScanOptions {
  /** Also read the folders below that are known already. */
  deep?: boolean;
  stopped?: AbortSignal;
}

/** Reads a folder into the index, and says whether anything changed. */
type Scan = (folder: string, options: ScanOptions) => Promise<boolean>;

interface Scanned extends Listing {
  others: string[];
}

export function createPageIndex(
  workspace: Workspace,
  rootOf: () => string,
): { index: PageIndex; scan: Scan } {
  const listings = new Map<string, Scanned>();
  /** The listing from which each was made. */
  const sources = new WeakMap<Scanned, Listing>();
  const counts = new Map<string, number>();
  let files: string[] | undefined;

  function dropDerived(): void {
    counts.clear();
    files = undefined;
  }

  function pathsOf(kind: "files" | "others", folder = ""): string[] {
    const listing = listings.get(folder);
    return listing
      ? listing[kind].map((name) => childOf(folder, name)).concat(
        listing.folders.flatMap((name) => pathsOf(kind, childOf(folder, name))),
      )
      : [];
  }

  function forget(folder: string): void {
    for (const name of listings.get(folder)?.folders ?? []) {
      forget(childOf(folder, name));
    }
    listings.delete(folder);
    dropDerived();
  }

  /** Stores a folder's listing, and says whether it differs from what was known. */
  function take(folder: string, all: Listing): boolean {
    const before = listings.get(folder);
    if (before && sources.get(before) === all) return false;
    const kept = all.files.filter((name) => !isScratchFile(name));
    const after = {
      folders: all.folders,
      files: kept.filter(isPage),
      others: kept.filter((name) => !isPage(name)),
    };
    sources.set(after, all);
    const folders = new Set(after.folders);
    for (const name of before?.folders ?? []) {
      if (!folders.has(name)) forget(childOf(folder, name));
    }
    listings.set(folder, after);
    const changed = !before || JSON.stringify(before) !== JSON.stringify(after);
    if (changed) dropDerived();
    return changed;
  }

  async function scan(folder: string, options: ScanOptions): Promise<boolean> {
    if (options.stopped?.aborted) return false;
    const all = await listFolder(workspace, rootOf(), folder).catch(() =>
      undefined
    );
    if (!all) {
      const wasKnown = listings.has(folder);
      forget(folder);
      return wasKnown;
    }
    let changed = take(folder, all);
    for (const name of all.folders) {
      const child = childOf(folder, name);
      if (!options.deep && listings.has(child)) continue;
      if (await scan(child, options)) changed = true;
    }
    return changed;
  }

  function count(folder: string): number {
    const listing = listings.get(folder);
    if (!listing) return 0;
    const total = counts.get(folder) ?? listing.folders.reduce(
      (sum, name) => sum + count(childOf(folder, name)),
      listing.files.length,
    );
    counts.set(folder, total);
    return total;
  }

  const index: PageIndex = {
    get: (folder) => listings.get(folder),
    has: (page) =>
      listings.get(parentOf(page))?.files.includes(nameOf(page)) ?? false,
    count,
    folders: () => [...listings.keys()],
    pages: () => pathsOf("files"),
    files: () => files ??= [...pathsOf("files"), ...pathsOf("others")],
  };
  return { index, scan };
}

const keptIndex = perWorkspace((workspace, root) =>
  createPageIndex(workspace, () => root)
);

/**
 * The index of all that lies under a root. After a change, it reads only the
 * folders that changed.
 */
export const indexOf: Query<Promise<PageIndex>> = untilChange(
  async (workspace, root) => {
    const { index, scan } = keptIndex(workspace, root);
    await scan("", { deep: true });
    return index;
  },
);

/** Caches what `make` makes from the paths under a root, until that list changes. */
export function perFileList<Value>(
  make: (
    paths: readonly string[],
    root: string,
    workspace: Workspace,
  ) => Value | Promise<Value>,
): Query<Promise<Value>> {
  const known = new WeakMap<readonly string[], Value | Promise<Value>>();
  return async (workspace, root) => {
    const paths = (await indexOf(workspace, root)).files();
    if (!known.has(paths)) known.set(paths, make(paths, root, workspace));
    return await known.get(paths)!;
  };
}
