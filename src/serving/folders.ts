/** What a folder shows in place of a page: its pages by title, or its files by name. */

import { listFolder } from "../workspace/files/listing.ts";
import { isListed } from "../workspace/files/locate.ts";
import {
  childOf,
  folderUrlOf,
  isPage,
  nameOf,
  urlOf,
} from "../workspace/files/paths.ts";
import type { Content } from "./content.ts";
import type { Incoming } from "./http/incoming.ts";
import { isPageListed, linkTo } from "./navigation/links.ts";
import { childrenOf } from "./navigation/order.ts";
import type { Html } from "./page/markup.ts";
import { linkItem, listView } from "./page/views.ts";
import { siteTitle, titleFromName } from "./titles.ts";

const PART_SIZE = 300;

function partOf<Item>(all: Item[], part: number): Item[] {
  return all.slice((part - 1) * PART_SIZE, part * PART_SIZE);
}

async function fileListing(
  { server: { workspace, audience }, mount: { root, base }, path, part }:
    Incoming,
  folder: string,
): Promise<Content> {
  const { folders, files } = await listFolder(workspace, root, folder);
  const names = [...folders.map((name) => `${name}/`), ...files];
  const items: Html[] = [];
  for (const name of partOf(names, part)) {
    const file = childOf(root, childOf(folder, name.replace(/\/$/, "")));
    const isNamed = audience === "readers" && isPage(name)
      ? await isPageListed(workspace, file)
      : await isListed(workspace, file, name.endsWith("/"));
    if (isNamed) {
      items.push(linkItem(urlOf(folderUrlOf(base, path), name), name));
    }
  }
  const title = `${path || nameOf(root)}/`;
  const hasMore = names.length > part * PART_SIZE;
  const view = listView({ title, items, partKey: "list", part, hasMore });
  return { kind: "content", title, view };
}

/** A list of a folder's pages and folders, by title. Nothing, if the folder holds no page. */
async function overview(
  incoming: Incoming,
  folder: string,
): Promise<Content | undefined> {
  const { server: { workspace }, part } = incoming;
  const children = await childrenOf(workspace, folder);
  const items: Html[] = [];
  for (const child of partOf(children, part)) {
    const link = await linkTo(incoming, child);
    if (link) items.push(linkItem(link.url, link.title));
  }
  const hasMore = children.length > part * PART_SIZE;
  if (items.length === 0 && !hasMore) return undefined;
  const title = folder ? titleFromName(folder) : await siteTitle(workspace);
  const view = listView({ title, items, partKey: "page", part, hasMore });
  return { kind: "content", title, view };
}

/**
 * What to show for a folder with no page of its own: its pages, or else its
 * files. Rejects with a `FileError`. An author always gets the files.
 */
export async function folderContent(
  incoming: Incoming,
  folder: string,
): Promise<Content> {
  const wantsFiles = incoming.wantsListing ||
    incoming.server.audience === "author";
  const pages = wantsFiles ? undefined : await overview(incoming, folder);
  return pages ?? await fileListing(incoming, folder);
}
