/** Looks up the names in wiki links among the files of a folder. */

import { foldName, PAGE_ENDING } from "../../shape/names.ts";
import {
  indexPagesOf,
  isIndexPage,
  joinPath,
  nameOf,
  parentOf,
  relativePath,
} from "../files/paths.ts";
import { addTo } from "../../shape/lists.ts";

/** The paths that a name may mean on the page at `from`, the best first. */
export type PageFinder = (name: string, from: string) => string[];

/**
 * Sorts paths by how few steps they are from the page at `from`. Of equally
 * near ones, that in the `typed` letter case comes first.
 */
export function nearestFirst(
  paths: string[],
  from: string,
  typed = "",
): string[] {
  if (paths.length < 2) return paths;
  return paths.map((path) => {
    const way = relativePath(parentOf(from), path);
    return {
      path,
      way,
      rank: way.split("/").length * 2 - Number(nameOf(path).startsWith(typed)),
    };
  }).sort((left, right) =>
    left.rank - right.rank || (left.way < right.way ? -1 : 1)
  )
    .map(({ path }) => path);
}

/** Makes the look-up of pages by their wiki names. `paths` are relative to the root. */
export function createPageFinder(paths: readonly string[]): PageFinder {
  /** Each way to write a path, with that path, by its last name. */
  type Table = Map<string, [written: string, path: string][]>;
  const files: Table = new Map();
  const folders: Table = new Map();
  function add(table: Table, written: string, path: string): void {
    addTo(table, nameOf(written), [`/${written}`, path]);
  }
  for (const path of paths) {
    const folded = foldName(path);
    add(files, folded, path);
    if (PAGE_ENDING.test(path)) {
      add(files, folded.replace(PAGE_ENDING, ""), path);
    }
  }
  // Not with Map.groupBy, which a generator on Node 20 lacks.
  const indexNames = new Map<string, string[]>();
  for (const path of paths.filter(isIndexPage)) {
    addTo(indexNames, parentOf(path), nameOf(path));
  }
  for (const [folder, names] of indexNames) {
    const [name] = indexPagesOf(names);
    if (name) add(folders, foldName(folder), joinPath(folder, name));
  }

  function find(table: Table, name: string, from: string): string[] {
    // "./a" and "../a" start at the page, and "/a" at the root.
    const isAnchored = /^\.{0,2}\//.test(name);
    const start = name[0] === "/" ? "/" : `/${parentOf(from)}`;
    const wanted = foldName(
      isAnchored ? joinPath(joinPath("/", start), name) : `/${name}`,
    );
    const found = (table.get(nameOf(wanted)) ?? [])
      .filter(([written]) =>
        isAnchored ? written === wanted : written.endsWith(wanted)
      );
    return nearestFirst(found.map(([, path]) => path), from, nameOf(name));
  }

  // GitHub's wikis save "A page" as "A-page.md", and a folder has its page.
  return (name, from) => {
    const isFolder = /.\/$/.test(name);
    return [
      ...isFolder ? [] : find(files, name, from),
      ...name.includes(" ") ? find(files, name.replaceAll(" ", "-"), from) : [],
      ...find(folders, isFolder ? name.slice(0, -1) : name, from),
    ];
  };
}

/** A page's other names, folded. Obsidian writes `aliases`, and Foam `alias`, also with commas. */
export function aliasesIn(
  { aliases, alias }: Record<string, unknown>,
): string[] {
  const names = [aliases, alias].flatMap((value) =>
    typeof value === "string" ? [value, ...value.split(",")] : value ?? []
  );
  return [...new Set(names.map((one) => foldName(String(one).trim())))];
}
