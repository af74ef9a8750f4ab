/** The page that stands for a folder in the navigation. */

import { unlessUnreadable } from "../../workspace/files/files.ts";
import { indexPageIn } from "../../workspace/files/listing.ts";
import { type Entry, locate } from "../../workspace/files/locate.ts";
import { childOf } from "../../workspace/files/paths.ts";
import { perVersion, type Workspace } from "../../workspace/workspace.ts";

/** A page or a folder, as its parent lists it. */
export interface Child {
  path: string;
  isFolder: boolean;
  /** It is one of so many folders that to list each would walk the site. */
  isAmongMany: boolean;
}

/** The usual names of a folder's own page, in the order of `indexPagesOf`. */
const USUAL_NAMES = [
  "README.md readme.md Readme.md ReadMe.md README.MD README.markdown readme.markdown",
  "index.md Index.md INDEX.md index.markdown",
  "README.mdx readme.mdx index.mdx _index.md",
].join(" ").split(" ");

const usualNamesIn = perVersion(async ({ files }, folder) => {
  const found: string[] = [];
  for (const name of USUAL_NAMES) {
    if (await files.stat(childOf(folder, name))) found.push(name);
  }
  return found;
});

async function findPage(
  workspace: Workspace,
  { path, isFolder, isAmongMany }: Child,
): Promise<Entry | undefined> {
  const root = workspace.serving!().dir;
  if (!isFolder) return await locate(workspace, root, path);
  if (!isAmongMany) return await indexPageIn(workspace, root, path);
  for (const name of await usualNamesIn(workspace, childOf(root, path))) {
    const page = await locate(workspace, root, childOf(path, name));
    if (page && !page.stat.isFolder) return page;
  }
}

/** The page itself, or a folder's own. Nothing, if it may not be shown or cannot be read. */
export function pageFor(
  workspace: Workspace,
  child: Child,
): Promise<Entry | undefined> {
  return unlessUnreadable(findPage(workspace, child));
}
