/**
 * An index of the files and folders under a root, for finding the one that a
 * dead link meant.
 */

import { foldName, PAGE_ENDING } from "../../shape/names.ts";
import {
  indexNames,
  lettersOf,
  type NearNames,
} from "../../shape/near_names.ts";
import { spellingsOfFile } from "../../workspace/addresses/spellings.ts";
import type { FileOrFolder } from "../../workspace/addresses/write.ts";
import { perFileList } from "../../workspace/files/page_index.ts";
import {
  childOf,
  isIndexPage,
  isPage,
  nameOf,
  parentOf,
} from "../../workspace/files/paths.ts";
import type { Query, Workspace } from "../../workspace/workspace.ts";
import { addTo } from "../../shape/lists.ts";

export interface FileNames {
  /**
   * The files and folders whose path ends in these names, in any letter case. A
   * page counts with any ending of a page, with `.html`, or with none.
   */
  named(path: string): FileOrFolder[];
  /** Those with the same ending whose name is a typing mistake away. */
  near(name: string): FileOrFolder[];
}

/**
 * Only so many names at the end of a path are compared. More would not narrow
 * the search.
 */
export const MOST_NAMES = 4;
const ENDING = /\.[a-z][a-z\d]{0,7}$|$/;

function keyOf(path: string): string {
  return foldName(path).replace(PAGE_ENDING, ".md");
}

/** The other last names of each page that has any, such as "setup" for `01-setup.md`. */
type OtherNames = Map<string, string[]>;

async function otherNamesOf(
  workspace: Workspace,
  paths: readonly string[],
): Promise<OtherNames> {
  const others: OtherNames = new Map();
  for (const name of new Set(paths.filter(isPage).map(nameOf))) {
    const spellings = await spellingsOfFile(workspace, `/${name}`, {
      readsPage: false,
    });
    others.set(
      name,
      spellings.filter((one) => one !== "" && !one.includes("/")).map(foldName),
    );
  }
  return others;
}

function spellingsFor(
  { file, isFolder }: FileOrFolder,
  others: OtherNames,
): string[] {
  if (isFolder) return [foldName(file)];
  const key = keyOf(file);
  if (!isPage(file)) return [key];
  const stem = key.replace(PAGE_ENDING, "");
  const respelled = others.get(nameOf(file))!.map((name) =>
    childOf(parentOf(stem), name)
  );
  return [...new Set([key, stem, `${stem}.html`, ...respelled])];
}

function splitEnding(name: string): [stem: string, ending: string] {
  const at = name.search(ENDING);
  return [name.slice(0, at), name.slice(at)];
}

/** A name without `.md` and `.html`, which all the spellings of a page's name share. */
function familyOf(spelling: string): string {
  return nameOf(spelling).replace(/(?:\.md|\.html)+$/, "");
}

/** Lists each file under every end of its path, such as `a.md` and `guide/a.md`. */
function byEnds(
  all: FileOrFolder[],
  others: OtherNames,
): Map<string, FileOrFolder[]> {
  const byEnd = new Map<string, FileOrFolder[]>();
  for (const named of all) {
    for (const spelling of spellingsFor(named, others)) {
      const names = spelling.split("/").slice(1).slice(-MOST_NAMES);
      names.forEach((_, at) => addTo(byEnd, names.slice(at).join("/"), named));
    }
  }
  return byEnd;
}

function filesAndFolders(
  root: string,
  paths: readonly string[],
): FileOrFolder[] {
  const all: FileOrFolder[] = [];
  const folders = new Set<string>();
  for (const path of paths) {
    all.push({ file: childOf(root, path), isFolder: false });
    for (
      let one = parentOf(path);
      one && !folders.has(one);
      one = parentOf(one)
    ) {
      folders.add(one);
      all.push({ file: childOf(root, one), isFolder: true });
    }
  }
  return all;
}

/**
 * An index that finds files by the ends of their names. In a large folder, all
 * ends of all names would take much memory. So only a family that is asked for
 * gets them.
 */
async function createFileNames(
  paths: readonly string[],
  root: string,
  workspace: Workspace,
): Promise<FileNames> {
  const others = await otherNamesOf(workspace, paths);
  const all = filesAndFolders(root, paths);
  const families = new Map<string, FileOrFolder[]>();
  for (const one of all) {
    const spellings = spellingsFor(
      { ...one, file: `/${nameOf(one.file)}` },
      others,
    );
    for (const family of new Set(spellings.map(familyOf))) {
      addTo(families, family, one);
    }
  }
  const endsByFamily = new Map<string, Map<string, FileOrFolder[]>>();
  const nearByEnding = new Map<string, NearNames>();

  function named(path: string): FileOrFolder[] {
    const key = keyOf(path);
    const family = familyOf(key);
    const members = families.get(family);
    if (!members) return [];
    if (!endsByFamily.has(family)) {
      endsByFamily.set(family, byEnds(members, others));
    }
    return endsByFamily.get(family)!.get(key) ?? [];
  }

  function stemsWith(wanted: string): Set<string> {
    const stems = new Set<string>();
    for (const { file, isFolder } of all) {
      if (isIndexPage(file)) continue;
      for (
        const spelling of spellingsFor(
          { file: `/${nameOf(file)}`, isFolder },
          others,
        )
      ) {
        const [stem, ending] = splitEnding(nameOf(spelling));
        if (ending === wanted) stems.add(stem);
      }
    }
    return stems;
  }

  function near(name: string): FileOrFolder[] {
    const [stem, ending] = splitEnding(keyOf(nameOf(name)));
    if (lettersOf(stem) === "") return [];
    if (!nearByEnding.has(ending)) {
      nearByEnding.set(ending, indexNames(stemsWith(ending)));
    }
    return nearByEnding.get(ending)!(stem).flatMap((one) =>
      named(one + ending)
    );
  }
  return { named, near };
}

export const fileNamesUnder: Query<Promise<FileNames>> = perFileList(
  createFileNames,
);
