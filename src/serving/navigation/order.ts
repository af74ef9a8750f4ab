/** The pages and folders in one folder, in the order in which a reader meets them. */

import { PAGE_ENDING } from "../../shape/names.ts";
import { configAt } from "../../workspace/config/config.ts";
import { unlessUnreadable } from "../../workspace/files/files.ts";
import { listOrNothing } from "../../workspace/files/listing.ts";
import { sortNames } from "../../workspace/files/names.ts";
import {
  childOf,
  indexPagesOf,
  isPage,
  nameOf,
  parentOf,
} from "../../workspace/files/paths.ts";
import { frontMatterOf } from "../../workspace/pages/front_matter.ts";
import {
  compareOrders,
  type Order,
  orderIn,
  orderPathOf,
} from "../../workspace/pages/page_listing.ts";
import {
  type Query,
  untilChange,
  type Workspace,
} from "../../workspace/workspace.ts";
import { type Child, pageFor } from "./folder_page.ts";

/** Among more folders than this, none is listed to find its page. */
const MAX_LISTED_FOLDERS = 25;
/**
 * The most pages in one folder, or subfolders, whose front matter is read for
 * their order.
 */
const MAX_READ_FOR_ORDER = 400;
/** The position of what `site.order` does not name. */
const LAST = Number.MAX_VALUE;

/** The position of each file that `site.order` names. */
const listedPositions = untilChange(async (workspace, dir) => {
  const { root = dir, settings } = await configAt(workspace, dir);
  const positions = new Map<string, number>();
  for (const [position, entry] of (settings.site.order ?? []).entries()) {
    const file = childOf(root, orderPathOf(entry)).normalize();
    // To name a folder's page is to name the folder.
    const name = isPage(file) ? nameOf(file) : `${nameOf(file)}.md`;
    const isFoldersPage = indexPagesOf([name]).length > 0;
    for (const named of isFoldersPage ? [file, parentOf(file)] : [file]) {
      if (!positions.has(named)) positions.set(named, position);
    }
  }
  return positions;
});

async function orderOf(workspace: Workspace, child: Child): Promise<Order> {
  const page = await pageFor(workspace, child);
  const frontMatter = page && frontMatterOf(workspace, page.file);
  return orderIn((await unlessUnreadable(frontMatter))?.data ?? {});
}

/**
 * A folder's pages and folders, in the order of the navigation. `folder` is a
 * path. Some of its children may not be shown; `linkTo` tells.
 */
export const childrenOf: Query<Promise<Child[]>> = untilChange(
  async (workspace, folder) => {
    const root = workspace.serving!().dir;
    const listing = await listOrNothing(workspace, root, folder);
    const pages = listing.files.filter(isPage);
    const folders = new Set(listing.folders.filter((name) => name[0] !== "."));
    const isNumbered = (name: string): boolean => /^\d/.test(name);
    const names = [...pages, ...folders];
    const byName = [
      ...sortNames(names.filter(isNumbered)),
      ...names.filter((name) => !isNumbered(name)),
    ];
    const positions = await listedPositions(workspace, root);
    const own = await pageFor(workspace, {
      path: folder,
      isFolder: true,
      isAmongMany: false,
    });

    const ranked: { child: Child; position: number; order: Order }[] = [];
    for (const name of byName) {
      const path = childOf(folder, name);
      const isFolder = folders.has(name);
      const isAmongMany = isFolder && folders.size > MAX_LISTED_FOLDERS;
      const child = { path, isFolder, isAmongMany };
      const file = childOf(root, path).normalize();
      const listed = positions.get(file) ??
        positions.get(file.replace(PAGE_ENDING, ""));
      const siblings = isFolder ? folders.size : pages.length;
      ranked.push({
        child,
        position: path === own?.askedPath ? -1 : listed ?? LAST,
        order: siblings > MAX_READ_FOR_ORDER
          ? undefined
          : await orderOf(workspace, child),
      });
    }
    // The sort is stable, so the names decide what is left.
    return ranked
      .sort((left, right) =>
        left.position - right.position || compareOrders(left.order, right.order)
      )
      .map(({ child }) => child);
  },
);
