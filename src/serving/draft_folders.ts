/** A folder whose pages are all drafts is as hidden as they are. */

import { listOrNothing } from "../workspace/files/listing.ts";
import { isListed } from "../workspace/files/locate.ts";
import {
  childOf,
  isPage,
  parentOf,
  pathWithin,
} from "../workspace/files/paths.ts";
import {
  type Query,
  untilChange,
  type Workspace,
} from "../workspace/workspace.ts";

/** Of the pages under the folder at a path, at any depth. It stops at the first that is shown. */
const pagesUnder: Query<Promise<"none" | "all hidden" | "some shown">> =
  untilChange(
    async (workspace, folder) => {
      const root = workspace.serving!().dir;
      const { files, folders } = await listOrNothing(workspace, root, folder);
      const pages = files.filter(isPage);
      for (const name of pages) {
        if (await isListed(workspace, childOf(root, childOf(folder, name)))) {
          return "some shown";
        }
      }
      let hasPages = pages.length > 0;
      for (const name of folders.filter((name) => name[0] !== ".")) {
        const inner = await pagesUnder(workspace, childOf(folder, name));
        if (inner === "some shown") return inner;
        hasPages ||= inner === "all hidden";
      }
      return hasPages ? "all hidden" : "none";
    },
  );

/** A folder with no pages, as for pictures, goes with the one around it. The served folder is always there. */
export async function holdsOnlyDrafts(
  workspace: Workspace,
  folder: string,
): Promise<boolean> {
  let path = pathWithin(workspace.serving!().dir, folder);
  for (; path; path = parentOf(path)) {
    const pages = await pagesUnder(workspace, path);
    if (pages !== "none") return pages === "all hidden";
  }
  return false;
}
