/** The file tree. A page carries only the part that is open. */

import type { Watcher } from "../../disk/watcher.ts";
import { type Html, markup } from "../../serving/page/markup.ts";
import { fold } from "../../serving/search/terms.ts";
import { PAGE_ENDING } from "../../shape/names.ts";
import { listOrNothing } from "../../workspace/files/listing.ts";
import type { Listing } from "../../workspace/files/names.ts";
import {
  childOf,
  folderUrlOf,
  isPage,
  nameOf,
  parentOf,
  urlOf,
} from "../../workspace/files/paths.ts";
import type { Mount } from "../../workspace/scope.ts";
import type { Workspace } from "../../workspace/workspace.ts";

export interface TreeView {
  workspace: Workspace;
  mount: Mount;
  watcher: Watcher;
  /** The page or folder that is shown. */
  current: string;
  /** The folders that the reader has opened. */
  open: ReadonlySet<string>;
}

const MAX_ENTRIES = 200;
/**
 * How many entries a large folder shows before the first scan has ended. The
 * script then asks for the rest.
 */
const FIRST_ENTRIES = 50;
/** Up to this many pages, closed folders come filled. */
const SMALL_TREE = 200;

function pageLink(
  path: string,
  { current, mount }: TreeView,
  label: Html | string,
): Html {
  const mark = path === current && markup` aria-current="page"`;
  return markup`<li><a href="${
    urlOf(mount.base, path)
  }"${mark}>${label}</a></li>`;
}

/**
 * A folder's pages and subfolders. Until the index is complete it reads the
 * disk, so that the first page need not wait.
 */
async function listingOf(view: TreeView, folder: string): Promise<Listing> {
  const { watcher, mount: { root } } = view;
  const { index } = watcher;
  if (!watcher.isComplete()) {
    const { folders, files } = await listOrNothing(
      view.workspace,
      root,
      folder,
    );
    return { folders, files: files.filter(isPage) };
  }
  const { folders, files } = index.get(folder) ?? { folders: [], files: [] };
  return {
    folders: folders.filter((name) => index.count(childOf(folder, name)) > 0),
    files,
  };
}

export async function renderTree(view: TreeView, folder = ""): Promise<Html> {
  const { current, watcher } = view;
  const { folders, files } = await listingOf(view, folder);
  const entries = [
    ...files.map((name) => ({ path: childOf(folder, name), isFolder: false })),
    ...folders.map((name) => ({ path: childOf(folder, name), isFolder: true })),
  ];
  const leadsHere = (path: string): boolean =>
    `${current}/`.startsWith(`${path}/`);
  const here = entries.findIndex(({ path }) => leadsHere(path));
  const isPartial = !watcher.isComplete() && entries.length > MAX_ENTRIES;
  const limit = isPartial ? FIRST_ENTRIES : MAX_ENTRIES;
  const from = Math.max(0, Math.min(here - limit / 2, entries.length - limit));
  const isSmall = watcher.isComplete() && watcher.index.count("") <= SMALL_TREE;

  const items: Html[] = [];
  for (const { path, isFolder } of entries.slice(from, from + limit)) {
    if (!isFolder) {
      items.push(pageLink(path, view, nameOf(path)));
      continue;
    }
    const isOpen = leadsHere(path) || view.open.has(path);
    const content = isOpen || isSmall
      ? await renderTree(view, path)
      : markup`<ul>${moreLink(view, path, "Show folder")}</ul>`;
    const label = markup`<summary>${nameOf(path)}</summary>`;
    const open = isOpen && markup` open`;
    items.push(
      markup`<li><details data-folder="${path}"${open}>${label}${content}</details></li>`,
    );
  }
  if (entries.length > limit) items.push(moreLink(view, folder, "Show all…"));
  return markup`<ul>${items}</ul>`;
}

function moreLink({ mount }: TreeView, folder: string, label: string): Html {
  const url = `${folderUrlOf(mount.base, folder)}?list`;
  return markup`<li><a class="pv-muted" href="${url}">${label}</a></li>`;
}

/**
 * A page's rank among the filter's results. One of that very name comes first,
 * then those whose name starts so or has each word.
 */
function rankOf(path: string, words: string[]): number {
  const name = fold(nameOf(path).normalize());
  const wanted = words.join(" ");
  const spaced = name.replace(PAGE_ENDING, "").replace(/[-_]/g, " ");
  return [
    [name, name.replace(PAGE_ENDING, ""), spaced].includes(wanted),
    name.startsWith(words[0]!),
    words.every((word) => name.includes(word)),
    true,
  ].indexOf(true);
}

/** The pages whose path has every word of the filter. */
export function renderFiltered(view: TreeView, filter: string): Html {
  const words = fold(filter.normalize()).split(/\s+/);
  const found = view.watcher.index.pages().filter((path) => {
    const simple = fold(path.normalize());
    return words.every((word) => simple.includes(word));
  });
  const byRank = Map.groupBy(found, (path) => rankOf(path, words));
  const ranked = [...byRank].sort(([left], [right]) => left - right).flatMap((
    [, paths],
  ) => paths);
  const items = ranked.slice(0, MAX_ENTRIES).map((path) => {
    const folder = markup`<small>${parentOf(path)}</small>`;
    return pageLink(path, view, markup`${nameOf(path)} ${folder}`);
  });
  const rest = found.length - items.length;
  const note = found.length === 0
    ? "No page matches."
    : rest > 0 && `${rest} more; type on to narrow them down.`;
  return markup`<ul>${items}</ul>${
    note && markup`<p class="pv-muted">${note}</p>`
  }`;
}
