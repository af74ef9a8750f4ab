/** The folders and pages under the served folder. */

import { join } from "node:path";
import { walk } from "@std/fs/walk";
import {
  createPageFinder,
  isSkippedFolder,
  nameOf,
  type PageFinder,
} from "../rules/find_page.ts";
import {
  childOf,
  isPage,
  isScratchFile,
  locate,
  mayServe,
  parentOf,
} from "./paths.ts";
import type { Root } from "./root.ts";

/** The names in one folder, in the order that people expect. */
export interface Listing {
  folders: string[];
  files: string[];
}

export interface PageIndex {
  /** A folder's pages and subfolders, if it has been scanned. */
  get(folder: string): Listing | undefined;
  has(page: string): boolean;
  /** How many pages a folder holds at any depth. */
  count(folder: string): number;
  /** Parents come before their children. */
  folders(): string[];
  pages(): string[];
  /** Pages and all other files. */
  files(): string[];
  /** For wiki links. The same function comes back until a file comes or goes. */
  finder(): PageFinder;
}

interface ScanOptions {
  /** Also read the folders below that are known already. */
  deep?: boolean;
  stopped?: AbortSignal;
  /** Whether a page that the scan misses stays all the same. */
  keeps?(page: string): boolean;
}

/** Says whether anything changed. */
type Scan = (folder: string, options: ScanOptions) => Promise<boolean>;

function sortNames(names: string[]): string[] {
  // Padded numbers put "2-b" before "10-a" without the cost of a collator.
  const keyOf = (name: string): string =>
    name.toLowerCase().normalize("NFD").replace(/^(?=readme\.|index\.)/, " ")
      .replace(/\d+/g, (digits) => digits.padStart(12, "0")) + name;
  return names.map((name) => ({ name, key: keyOf(name) }))
    .sort((left, right) => left.key < right.key ? -1 : 1)
    .map(({ name }) => name);
}

/** Reads one folder, or its first `limit` entries. Throws if it cannot. */
export async function listFolder(
  root: string,
  folder: string,
  keepsFile: (name: string) => boolean,
  limit = Infinity,
): Promise<Listing> {
  const folders: string[] = [];
  const files: string[] = [];
  let isSelf = true;
  // One level at a time, so that an unreadable folder ends only its own walk.
  for await (const entry of walk(join(root, folder), { maxDepth: 1 })) {
    const path = childOf(folder, entry.name);
    if (isSelf) isSelf = false;
    else if (entry.isDirectory) {
      if (!isSkippedFolder(entry.name)) folders.push(entry.name);
    } else if (keepsFile(entry.name) && mayServe(path, false)) {
      const isFile = entry.isSymlink
        ? locate(root, path)?.info.isFile
        : entry.isFile;
      if (isFile) files.push(entry.name);
    }
    if (folders.length + files.length >= limit) break;
  }
  return { folders: sortNames(folders), files: sortNames(files) };
}

export function createPageIndex(
  root: Pick<Root, "dir">,
): { index: PageIndex; scan: Scan } {
  const listings = new Map<string, Listing & { others: string[] }>();
  const counts = new Map<string, number>();

  let finder: PageFinder | undefined;

  function dropDerived(): void {
    counts.clear();
    finder = undefined;
  }

  function pathsOf(kind: "files" | "others"): string[] {
    return [...listings].flatMap(([folder, listing]) =>
      listing[kind].map((name) => childOf(folder, name))
    );
  }

  function forget(folder: string): void {
    for (const name of listings.get(folder)?.folders ?? []) {
      forget(childOf(folder, name));
    }
    listings.delete(folder);
    dropDerived();
  }

  async function scan(folder: string, options: ScanOptions): Promise<boolean> {
    const { deep, stopped, keeps } = options;
    if (stopped?.aborted) return false;
    const before = listings.get(folder);
    const all = await listFolder(
      root.dir,
      folder,
      (name) => !isScratchFile(name),
    ).catch(() => undefined);
    if (!all) {
      forget(folder);
      return before !== undefined;
    }
    const after = {
      folders: all.folders,
      files: all.files.filter(isPage),
      others: all.files.filter((name) => !isPage(name)),
    };
    const found = new Set(after.files);
    const held = (before?.files ?? []).filter((name) =>
      !found.has(name) && keeps?.(childOf(folder, name))
    );
    if (held.length > 0) after.files = sortNames([...found, ...held]);
    let changed = JSON.stringify(before) !== JSON.stringify(after);
    const kept = new Set(after.folders);
    for (const name of before?.folders ?? []) {
      if (!kept.has(name)) forget(childOf(folder, name));
    }
    if (changed) {
      listings.set(folder, after);
      dropDerived();
    }
    for (const name of after.folders) {
      const child = childOf(folder, name);
      if (!deep && listings.has(child)) continue;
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
    files: () => [...pathsOf("files"), ...pathsOf("others")],
    finder: () => finder ??= createPageFinder(index.files()),
  };
  return { index, scan };
}
