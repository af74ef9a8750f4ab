/** The names in one folder, as they are on disk. */

import { perVersion, type Query } from "../workspace.ts";
import type { Listed } from "./files.ts";
import { isHiddenFile, isSkippedFolder } from "./paths.ts";

/** The names in a folder, in the order that people expect. */
export interface Listing {
  folders: string[];
  files: string[];
}

interface Names {
  /** The files and folders, without symbolic links and without what is never shown. */
  listing: Listing;
  links: string[];
  /** Every name, in composed form. */
  all: Set<string>;
}

export function sortNames(names: string[]): string[] {
  // Padded numbers put "2-b" before "10-a" without the cost of a collator.
  const keyOf = (name: string): string =>
    name.toLowerCase().normalize("NFD").replace(/^(?=readme\.|_?index\.)/, " ")
      .replace(/\d+/g, (digits) => digits.padStart(12, "0")) + name;
  return names.map((name) => ({ name, key: keyOf(name) }))
    .sort((left, right) => left.key < right.key ? -1 : 1)
    .map(({ name }) => name);
}

/** The names in a folder, sorted. Rejects with a `FileError`. */
export const namesIn: Query<Promise<Names>> = perVersion(
  async ({ files }, folder) => {
    const entries = await files.list(folder);
    const namesOf = (wanted: Listed["kind"]): string[] =>
      sortNames(
        entries.filter(({ kind }) => kind === wanted).map(({ name }) => name),
      );
    return {
      listing: {
        folders: namesOf("folder").filter((name) => !isSkippedFolder(name)),
        files: namesOf("file").filter((name) => !isHiddenFile(name)),
      },
      links: namesOf("link"),
      all: new Set(entries.map(({ name }) => name.normalize())),
    };
  },
);
