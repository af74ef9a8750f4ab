/** The pages around the one that is shown. It reads and holds a bounded part, however large the site is. */

import { listOrNothing } from "../workspace/files/listing.ts";
import {
  childOf,
  folderUrlOf,
  isPage,
  pathWithin,
} from "../workspace/files/paths.ts";
import { untilChange } from "../workspace/workspace.ts";
import type { Incoming } from "../serving/http/incoming.ts";
import type { NavigationItem } from "../serving/page/types.ts";
import type { Child } from "../serving/navigation/folder_page.ts";
import { linkTo } from "../serving/navigation/links.ts";
import { childrenOf } from "../serving/navigation/order.ts";

/** The most pages that are shown of one folder, and the most subfolders. */
const MAX_ENTRIES = 100;
/** Closed folders come filled, if the site has this many entries or fewer. */
const SMALL_TREE = 120;

/** Whether a site is small enough to show its whole tree. It stops counting at the limit. */
const isSmall = untilChange(async (workspace, root) => {
  const folders = [""];
  let size = 0;
  for (const folder of folders) {
    const listing = await listOrNothing(workspace, root, folder);
    const inner = listing.folders.filter((name) => name[0] !== ".");
    size += inner.length + listing.files.filter(isPage).length;
    if (size > SMALL_TREE) return false;
    folders.push(...inner.map((name) => childOf(folder, name)));
  }
  return true;
});

function leadsTo({ path }: Child, current: string): boolean {
  return pathWithin(path, current) !== undefined;
}

function around(children: Child[], current: string): Child[] {
  const here = children.findIndex((child) => leadsTo(child, current));
  // In steps, so that neighbouring pages show the same part.
  const step = MAX_ENTRIES / 4;
  const wanted = (Math.floor(here / step) - 1) * step;
  const from = Math.max(0, Math.min(wanted, children.length - MAX_ENTRIES));
  return children.slice(from, from + MAX_ENTRIES);
}

async function itemFor(
  incoming: Incoming,
  child: Child,
  current: string,
): Promise<NavigationItem | undefined> {
  const { server: { workspace }, mount: { root } } = incoming;
  const { path, isFolder, isAmongMany } = child;
  const link = await linkTo(incoming, child);
  if (!link) return undefined;
  const { label: title, url } = link;
  const item = { title, url, isCurrent: path === current, isFolder };
  const isFilled = isFolder && (leadsTo(child, current) ||
    (!isAmongMany && await isSmall(workspace, root)));
  if (!isFilled) return item;
  const items = await navigationFor(incoming, current, path);
  // A folder with only its own page is that page.
  const hasOnlyItsPage = items.length === 1 && items[0]!.url === url;
  return hasOnlyItsPage ? items[0] : { ...item, items };
}

export async function navigationFor(
  incoming: Incoming,
  current: string,
  folder = "",
): Promise<NavigationItem[]> {
  const children = await childrenOf(incoming.server.workspace, folder);
  const near = new Set([
    ...around(children.filter(({ isFolder }) => !isFolder), current),
    ...around(children.filter(({ isFolder }) => isFolder), current),
  ]);
  const items: NavigationItem[] = [];
  for (const child of children.filter((one) => near.has(one))) {
    const item = await itemFor(incoming, child, current);
    if (item) items.push(item);
  }
  if (near.size < children.length) {
    items.push({
      title: "Show all…",
      url: `${folderUrlOf(incoming.mount.base, folder)}?page=1`,
      isCurrent: false,
      isFolder: false,
    });
  }
  return items;
}
