/** The name and the address of a page or folder in a list. */

import { unlessUnreadable } from "../../workspace/files/files.ts";
import { listOrNothing } from "../../workspace/files/listing.ts";
import { type Entry, isListed } from "../../workspace/files/locate.ts";
import { childOf, folderUrlOf, isPage } from "../../workspace/files/paths.ts";
import { frontMatterOf } from "../../workspace/pages/front_matter.ts";
import { isUnderDrafts } from "../../workspace/pages/draft.ts";
import { isLeftOutOfLists } from "../../workspace/pages/page_listing.ts";
import {
  type Query,
  untilChange,
  type Workspace,
} from "../../workspace/workspace.ts";
import type { Incoming } from "../http/incoming.ts";
import { pageTitle, pageUrl, titleFromName } from "../titles.ts";
import { type Child, pageFor } from "./folder_page.ts";

export interface NavigationLink {
  title: string;
  /** Its name in the navigation: the title, unless its front matter has a label. */
  label: string;
  url: string;
  isDraft: boolean;
}

/** Whether a list may name the page in this file. One that cannot be read may be a draft. */
export async function isPageListed(
  workspace: Workspace,
  file: string,
): Promise<boolean> {
  const frontMatter = await isListed(workspace, file) &&
    await unlessUnreadable(frontMatterOf(workspace, file));
  return Boolean(frontMatter && !isLeftOutOfLists(file, frontMatter.data));
}

/** Whether the folder at this path holds a page that a list may name, at any depth. */
const holdsPage: Query<Promise<boolean>> = untilChange(
  async (workspace, folder) => {
    const root = workspace.serving!().dir;
    const { files, folders } = await listOrNothing(workspace, root, folder);
    for (const name of files.filter(isPage)) {
      if (await isPageListed(workspace, childOf(root, childOf(folder, name)))) {
        return true;
      }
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
  { file, askedPath }: Entry,
): Promise<Omit<NavigationLink, "url"> | undefined> {
  const { data, label, isDraft } = await frontMatterOf(workspace, file);
  if (isLeftOutOfLists(askedPath, data)) return undefined;
  const title = await pageTitle(workspace, file);
  return {
    title,
    label: label ?? title,
    isDraft: isDraft || isUnderDrafts(askedPath),
  };
}

/**
 * The navigation's link to a page or a folder. Nothing for what a list leaves
 * out: a page that is hidden or asks for that, or a folder that holds no other.
 */
export async function linkTo(
  incoming: Incoming,
  child: Child,
): Promise<NavigationLink | undefined> {
  const { server: { workspace }, mount: { root, base } } = incoming;
  const { path, isFolder } = child;
  // To list it is cheaper than to try each name, since its pages must be looked at anyway.
  const page = await pageFor(workspace, { ...child, isAmongMany: false });
  const names = page && await unlessUnreadable(namesOf(workspace, page));
  if (!isFolder) {
    return names && { ...names, url: await pageUrl(incoming, path) };
  }
  // With a page of its own, it need not be listed.
  if (!names && !await holdsPage(workspace, path)) return undefined;
  const title = titleFromName(childOf(root, path));
  return {
    title,
    label: title,
    isDraft: false,
    ...names,
    url: folderUrlOf(base, path),
  };
}
