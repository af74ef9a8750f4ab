/** The pages around the one that is shown. It reads and holds a bounded part, however large the folder is. */

import { indexPageIn, listOrNothing } from "../workspace/files/listing.ts";
import { locate } from "../workspace/files/locate.ts";
import {
  childOf,
  folderUrlOf,
  isPage,
  pathWithin,
} from "../workspace/files/paths.ts";
import type { Mount } from "../workspace/scope.ts";
import {
  type Answer,
  untilChange,
  type Workspace,
} from "../workspace/workspace.ts";
import { pageTitle, pageUrl, titleFromName } from "./titles.ts";
import type { NavigationItem } from "./types.ts";

/** Of the pages in one folder, and of its folders. */
const MAX_ENTRIES = 100;
/** Among more folders than this, none is listed for its title or to see that it has a page. */
const MAX_INSPECTED = 25;
/** Closed folders come filled, if they all have this many entries or fewer. */
const SMALL_TREE = 120;

/** Whether a page that may be shown lies in a folder, at any depth. */
const holdsPage: Answer<Promise<boolean>> = untilChange(
  async (workspace, folder) => {
    const { files, folders } = await listOrNothing(workspace, folder, "");
    for (const name of files) {
      if (isPage(name) && await locate(workspace, folder, name)) return true;
    }
    for (const name of folders) {
      if (
        await locate(workspace, folder, name) &&
        await holdsPage(workspace, childOf(folder, name))
      ) return true;
    }
    return false;
  },
);

/** It stops counting at the limit. */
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

/** A folder is called as its page is. */
export async function folderTitle(
  workspace: Workspace,
  root: string,
  folder: string,
): Promise<string> {
  const page = await indexPageIn(workspace, root, folder);
  return page
    ? await pageTitle(workspace, page.file)
    : titleFromName(childOf(root, folder));
}

function around(paths: string[], current: string, limit: number): string[] {
  const here = paths.findIndex((path) =>
    pathWithin(path, current) !== undefined
  );
  // In steps, so that neighbouring pages show the same part.
  const step = limit >> 2;
  const from = Math.max(
    0,
    Math.min(here - here % step - step, paths.length - limit),
  );
  return paths.slice(from, from + limit);
}

export async function navigationFor(
  workspace: Workspace,
  mount: Mount,
  current: string,
  folder = "",
): Promise<NavigationItem[]> {
  const { root, base } = mount;
  const listing = await listOrNothing(workspace, root, folder);
  const pages = listing.files.filter(isPage).map((name) =>
    childOf(folder, name)
  );
  const folders = listing.folders.filter((name) => name[0] !== ".").map((
    name,
  ) => childOf(folder, name));
  const items: NavigationItem[] = [];
  for (const path of around(pages, current, MAX_ENTRIES)) {
    const page = await locate(workspace, root, path);
    if (!page) continue;
    const [title, url] = [
      await pageTitle(workspace, page.file),
      await pageUrl(workspace, mount, path),
    ];
    items.push({ title, url, isCurrent: path === current, isFolder: false });
  }
  for (const path of around(folders, current, MAX_ENTRIES)) {
    const url = folderUrlOf(base, path);
    if (
      folders.length > MAX_INSPECTED && pathWithin(path, current) === undefined
    ) {
      if (!await locate(workspace, root, path)) continue;
      const page = await locate(workspace, root, `${path}/README.md`) ??
        await locate(workspace, root, `${path}/index.md`);
      const title = page
        ? await pageTitle(workspace, page.file)
        : titleFromName(path);
      items.push({ title, url, isCurrent: false, isFolder: true });
      continue;
    }
    if (!await holdsPage(workspace, childOf(root, path))) continue;
    const isFilled = pathWithin(path, current) !== undefined ||
      await isSmall(workspace, root);
    const inner = isFilled
      ? await navigationFor(workspace, mount, current, path)
      : undefined;
    // A folder with only its own page is that page.
    if (inner?.length === 1 && inner[0]!.url === url) items.push(inner[0]!);
    else {
      items.push({
        title: await folderTitle(workspace, root, path),
        url,
        isCurrent: path === current,
        isFolder: true,
        items: inner,
      });
    }
  }
  items.sort((left, right) => Number(left.isFolder) - Number(right.isFolder));
  if (pages.length > MAX_ENTRIES || folders.length > MAX_ENTRIES) {
    items.push({
      title: "Show all…",
      url: `${folderUrlOf(base, folder)}?list`,
      isCurrent: false,
      isFolder: false,
    });
  }
  return items;
}
