/** The pages before and after one, across folders. */

import { parentOf } from "../../workspace/files/paths.ts";
import type { Incoming } from "../http/incoming.ts";
import type { SitePage } from "../page/types.ts";
import type { Child } from "./folder_page.ts";
import { linkTo } from "./links.ts";
import { childrenOf } from "./order.ts";

export type Neighbours = Pick<SitePage, "previous" | "next">;
type Side = keyof Neighbours;

async function childrenToward(
  { server }: Incoming,
  folder: string,
  side: Side,
): Promise<Child[]> {
  const children = await childrenOf(server.workspace, folder);
  return side === "next" ? children : children.toReversed();
}

async function firstPageIn(
  incoming: Incoming,
  children: Child[],
  side: Side,
): Promise<Neighbours[Side]> {
  for (const child of children) {
    if (child.isFolder) {
      const inner = await childrenToward(incoming, child.path, side);
      const page = await firstPageIn(incoming, inner, side);
      if (page) return page;
      continue;
    }
    const link = await linkTo(incoming, child);
    // The preview shows drafts, but gives a page the neighbours that it will have in the site.
    const isPassed = link?.isDraft && incoming.server.audience === "author";
    if (link && !isPassed) return { title: link.label, url: link.url };
  }
}

async function neighbourOf(
  incoming: Incoming,
  page: string,
  side: Side,
): Promise<Neighbours[Side]> {
  for (let path = page; path !== ""; path = parentOf(path)) {
    const children = await childrenToward(incoming, parentOf(path), side);
    const here = children.findIndex((child) => child.path === path);
    if (here < 0) return undefined;
    const found = await firstPageIn(incoming, children.slice(here + 1), side);
    if (found) return found;
  }
}

/** The previous and the next of a page. `page` is its path. What is no page has no neighbours. */
export async function neighboursOf(
  incoming: Incoming,
  page = "",
): Promise<Neighbours> {
  return {
    previous: await neighbourOf(incoming, page, "previous"),
    next: await neighbourOf(incoming, page, "next"),
  };
}
