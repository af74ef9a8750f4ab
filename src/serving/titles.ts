/** What pages and the site are called, and a page's address. */

import { PAGE_ENDING } from "../shape/names.ts";
import { configAt } from "../workspace/config/config.ts";
import { unlessUnreadable } from "../workspace/files/files.ts";
import { indexPageIn, listOrNothing } from "../workspace/files/listing.ts";
import {
  childOf,
  folderUrlOf,
  isIndexPage,
  nameOf,
  parentOf,
  urlOf,
} from "../workspace/files/paths.ts";
import { ownTitleOf } from "../workspace/pages/page_headings.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Incoming } from "./http/incoming.ts";

/** The number that sorts "01-intro" is no part of its title. */
const SORTING_NUMBER = /^\d{1,3}[-_. ]+(?=\p{L})/u;
/**
 * The hyphens and underscores between words, but not those within a date or a
 * version.
 */
const WORD_JOINERS = /(?<!\d)[-_]+|[-_]+(?!\d)/g;

/**
 * A title from a file's name, such as "Getting started" for
 * "getting-started.md". A folder's page is named for its folder.
 */
export function titleFromName(file: string): string {
  const name = nameOf(isIndexPage(file) ? parentOf(file) : file);
  const words = name.replace(PAGE_ENDING, "").replace(SORTING_NUMBER, "")
    .replace(WORD_JOINERS, " ").trim();
  const title = words.replace(/^./u, (first) => first.toUpperCase());
  return title || name || "Pages";
}

/** A page's title, the same as the rendered page has. Rejects with a `FileError`. */
export async function pageTitle(
  workspace: Workspace,
  file: string,
): Promise<string> {
  return await ownTitleOf(workspace, file) || titleFromName(file);
}

/** The site's name: `site.title`, else that of the start page, else the folder's name. */
export async function siteTitle(workspace: Workspace): Promise<string> {
  const { dir } = workspace.serving!();
  const { title } = (await configAt(workspace, dir)).settings.site;
  if (title) return title;
  const start = await unlessUnreadable(indexPageIn(workspace, dir, ""));
  return await unlessUnreadable(start && pageTitle(workspace, start.file)) ??
    titleFromName(dir);
}

/** The shortest address that leads to this page and no other. */
export async function pageUrl(
  { server: { workspace }, mount: { root, base }, takesEitherSlash }: Pick<
    Incoming,
    "server" | "mount" | "takesEitherSlash"
  >,
  path: string,
): Promise<string> {
  const folder = parentOf(path);
  const own = isIndexPage(path) &&
    await unlessUnreadable(indexPageIn(workspace, root, folder));
  if (own && own.askedPath === path) return folderUrlOf(base, folder);
  const name = nameOf(path).replace(/\.md$/, "");
  const { files, folders } = await listOrNothing(workspace, root, folder);
  const isTaken = name.includes(".") || files.includes(name) ||
    (takesEitherSlash && folders.includes(name));
  return urlOf(base, isTaken ? path : childOf(folder, name));
}
