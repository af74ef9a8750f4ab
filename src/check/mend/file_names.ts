/** The files and folders under a root, by each name with which a link may end. */

import { PAGE_ENDING } from "../../rules/presets/wiki.ts";
import { indexNames, type NearNames } from "../../shape/near_names.ts";
import { indexOf } from "../../workspace/files/page_index.ts";
import {
  childOf,
  isIndexPage,
  isPage,
  nameOf,
  parentOf,
} from "../../workspace/files/paths.ts";
import { foldName } from "../../workspace/links/find_page.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { NUMBER_OR_DATE } from "../lenient/page_addresses.ts";

export interface Named {
  file: string;
  isFolder: boolean;
}

export interface FileNames {
  /** Those whose path ends in these names, in any letter case. A page counts with any ending of a page, with `.html`, or with none. */
  named(path: string): Named[];
  /** Those of the same kind whose name is a slip away. */
  near(name: string): Named[];
}

/** Further names before it do not narrow a search down. */
export const MOST_NAMES = 4;
const ENDING = /\.[a-z][a-z\d]{0,7}$|$/;

function keyOf(path: string): string {
  return foldName(path).replace(PAGE_ENDING, ".md");
}

function spellingsOf(file: string): string[] {
  const key = keyOf(file);
  if (!isPage(file)) return [key];
  const stem = key.replace(PAGE_ENDING, "");
  const unnumbered = childOf(
    parentOf(stem),
    nameOf(stem).replace(NUMBER_OR_DATE, ""),
  );
  return [...new Set([key, stem, `${stem}.html`, unnumbered])];
}

function splitEnding(name: string): [stem: string, ending: string] {
  const at = name.search(ENDING);
  return [name.slice(0, at), name.slice(at)];
}

function createFileNames(root: string, paths: readonly string[]): FileNames {
  const byEnd = new Map<string, Named[]>();
  const stemsByEnding = new Map<string, Set<string>>();
  const nearByEnding = new Map<string, NearNames>();

  function add(named: Named): void {
    const { file, isFolder } = named;
    for (const spelling of isFolder ? [foldName(file)] : spellingsOf(file)) {
      const names = spelling.split("/").slice(1).slice(-MOST_NAMES);
      names.forEach((_, at) => {
        const end = names.slice(at).join("/");
        if (!byEnd.has(end)) byEnd.set(end, []);
        byEnd.get(end)!.push(named);
      });
      if (isIndexPage(file)) continue;
      const [stem, ending] = splitEnding(names.at(-1)!);
      if (!stemsByEnding.has(ending)) stemsByEnding.set(ending, new Set());
      stemsByEnding.get(ending)!.add(stem);
    }
  }

  const folders = new Set<string>();
  for (const path of paths) {
    add({ file: childOf(root, path), isFolder: false });
    for (
      let one = parentOf(path);
      one && !folders.has(one);
      one = parentOf(one)
    ) {
      folders.add(one);
      add({ file: childOf(root, one), isFolder: true });
    }
  }

  const named = (path: string): Named[] => byEnd.get(keyOf(path)) ?? [];
  function near(name: string): Named[] {
    const [stem, ending] = splitEnding(keyOf(nameOf(name)));
    if (!nearByEnding.has(ending)) {
      nearByEnding.set(ending, indexNames(stemsByEnding.get(ending) ?? []));
    }
    return nearByEnding.get(ending)!(stem).flatMap((one) =>
      named(one + ending)
    );
  }
  return { named, near };
}

const known = new WeakMap<readonly string[], FileNames>();

export async function fileNamesUnder(
  workspace: Workspace,
  root: string,
): Promise<FileNames> {
  const paths = (await indexOf(workspace, root)).files();
  if (!known.has(paths)) known.set(paths, createFileNames(root, paths));
  return known.get(paths)!;
}
