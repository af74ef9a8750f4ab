/** The name and the address of a page or folder in a list. */

import { unlessUnreadable } from "../../workspace/files/files.ts";
import { listOrNothing } from "../../workspace/files/listing.ts";
import { type Entry, isListed } from "../../workspace/files/locate.ts";
import { childOf, folderUrlOf, isPage } from "../../workspace/files/paths.ts";
import { frontMatterOf } from "../../workspace/front_matter.ts";
import { labelIn } from "../../workspace/page_order.ts";
import {
  type Query,
  untilChange,
  type Workspace,
} from "../../workspace/workspace.ts";
import type { Incoming } from "../incoming.ts";
import { pageTitle, pageUrl, titleFromName } from "../titles.ts";
import { type Child, pageFor } from "./folder_page.ts";

export interface Link {
  title: string;
  /** Its name in the navigation: the title, unless its front matter has a label. */
  label: string;
  url: string;
  isDraft: boolean;
}

/** Whether a page that may be shown lies in the folder at this path, at any depth. */
const holdsPage: Query<Promise<boolean>> = untilChange(
  async (workspace, folder) => {
    const root = workspace.serving!().dir;
    const { files, folders } = await listOrNothing(workspace, root, folder);
    for (const name of files.filter(isPage)) {
      const file = childOf(root, childOf(folder, name));
      if (await isListed(workspace, file)) return true;
    }
    for (const name of folders) {
      const path = childOf(folder, name);
      if (name[0] !== "." && await holdsPage(workspace, path)) return true;
    }
    return false;
  },
);

async function namesOf(
  workspace: Workspace,
  { file }: Entry,
): Promise<Omit<Link, "url">> {
  const title = await pageTitle(workspace, file);
  const { data, isDraft } = await frontMatterOf(workspace, file);
  return { title, label: labelIn(data) ?? title, isDraft };
}

/** Nothing for what a list leaves out: a page that may not be shown, or a folder that holds none. */
export async function linkTo(
  incoming: Incoming,
  child: Child,
): Promise<Link | undefined> {
  const { server: { workspace }, mount: { root, base } } = incoming;
  const { path, isFolder, isAmongMany } = child;
  const page = await pageFor(workspace, child);
  const names = page && await unlessUnreadable(namesOf(workspace, page));
  if (!isFolder) {
    return names && { ...names, url: await pageUrl(incoming, path) };
  }
  const isShown = await isListed(workspace, childOf(root, path), true) &&
    (isAmongMany || await holdsPage(workspace, path));
  if (!isShown) return undefined;
  const title = titleFromName(childOf(root, path));
  const url = folderUrlOf(base, path);
  return { title, label: title, isDraft: false, ...names, url };
}
