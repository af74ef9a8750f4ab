/** The names in one folder. */

import { perVersion, type Workspace } from "../workspace.ts";
import { unlessUnreadable } from "./files.ts";
import { type Entry, fileAt } from "./locate.ts";
import {
  childOf,
  indexPagesOf,
  isHiddenFile,
  isSkippedFolder,
  mayServe,
} from "./paths.ts";

/** In the order that people expect. */
export interface Listing {
  folders: string[];
  files: string[];
}

export function sortNames(names: string[]): string[] {
  // Padded numbers put "2-b" before "10-a" without the cost of a collator.
  const keyOf = (name: string): string =>
    name.toLowerCase().normalize("NFD").replace(/^(?=readme\.|index\.)/, " ")
      .replace(/\d+/g, (digits) => digits.padStart(12, "0")) + name;
  return names.map((name) => ({ name, key: keyOf(name) }))
    .sort((left, right) => left.key < right.key ? -1 : 1)
    .map(({ name }) => name);
}

const namesIn = perVersion(async ({ files }, folder) => {
  const all = Map.groupBy(await files.list(folder), ({ kind }) => kind);
  const [folders, own, links] = (["folder", "file", "link"] as const).map((
    kind,
  ) => sortNames((all.get(kind) ?? []).map(({ name }) => name)));
  const listing: Listing = {
    folders: folders!.filter((name) => !isSkippedFolder(name)),
    files: own!.filter((name) => !isHiddenFile(name)),
  };
  return { listing, links: links! };
});

/** The same object, as a rule, until the folder changes. It does not ask `isShown`. Rejects with a `FileError`. */
export async function listFolder(
  workspace: Workspace,
  root: string,
  folder: string,
): Promise<Listing> {
  const { listing, links } = await namesIn(workspace, childOf(root, folder));
  if (links.length === 0 && !/(?:^|\/)\./.test(folder)) return listing;
  const files = listing.files.filter((name) =>
    mayServe(childOf(folder, name), false)
  );
  for (const name of links) {
    const linked = fileAt(workspace, root, childOf(folder, name));
    if (await unlessUnreadable(linked)) files.push(name);
  }
  return { folders: listing.folders, files: sortNames(files) };
}

/** An unreadable folder counts as empty. */
export function listOrNothing(
  workspace: Workspace,
  root: string,
  folder: string,
): Promise<Listing> {
  return listFolder(workspace, root, folder).catch(() => ({
    folders: [],
    files: [],
  }));
}

/** The page that stands for a folder, if it has one. */
export async function indexPageIn(
  workspace: Workspace,
  root: string,
  folder: string,
): Promise<Entry | undefined> {
  const { files } = await listOrNothing(workspace, root, folder);
  for (const name of indexPagesOf(files)) {
    const page = await fileAt(workspace, root, childOf(folder, name));
    if (page) return page;
  }
}
