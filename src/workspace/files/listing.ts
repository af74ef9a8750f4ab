/** What one folder shows. */

import type { Workspace } from "../workspace.ts";
import { unlessUnreadable } from "./files.ts";
import { type Entry, fileAt } from "./locate.ts";
import { type Listing, namesIn, sortNames } from "./names.ts";
import { childOf, indexPagesOf, mayServe } from "./paths.ts";

/**
 * The files and subfolders of a folder that may be served. As a rule it is the
 * same object until the folder changes. It does not ask the host's `isShown`.
 * Rejects with a `FileError`.
 */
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

/** Like `listFolder`, but a folder that cannot be read counts as empty. */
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
