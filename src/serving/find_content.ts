/** What an address shows: a page, a folder, a search or a file. */

import { pageOfFolder } from "../workspace/addresses/resolve.ts";
import {
  entryAt,
  type Resolution,
  resolveUrl,
} from "../workspace/addresses/served.ts";
import { configAt } from "../workspace/config/config.ts";
import { guessNotice } from "../workspace/files/decode.ts";
import { FileError, unlessUnreadable } from "../workspace/files/files.ts";
import { type Entry, realFileOf } from "../workspace/files/locate.ts";
import {
  childOf,
  isMedia,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
} from "../workspace/files/paths.ts";
import { readText } from "../workspace/files/text.ts";
import { frontMatterIn } from "../workspace/pages/front_matter.ts";
import { scopeAt } from "../workspace/scope.ts";
import { servedUrl } from "./addresses.ts";
import type { Content } from "./content.ts";
import { folderContent } from "./folders.ts";
import type { Incoming } from "./http/incoming.ts";
import { sourceView } from "./page/source_view.ts";
import { searchContent } from "./search/results.ts";

export type AtAddress =
  | Content
  | { kind: "bytes"; entry: Entry }
  | Exclude<Resolution, { entry: Entry }>;

const MAX_SOURCE_BYTES = 2 * 1024 * 1024;
/** The files that browsers show by themselves. */
const SHOWN_AS_IT_IS = /\.(?:html?|xhtml|pdf)$/i;

/** A URL's path with no doubled `/`, and no escape for a plain letter, digit or sign. */
function usualSpelling(pathname: string): string {
  return pathname.replace(/\/+/g, "/").replace(/%[2-7][\da-f]/gi, (escape) => {
    const character = decodeURIComponent(escape);
    return /[\w.~-]/.test(character) ? character : escape;
  });
}

/** What is at a request's address. Rejects with a `FileError` if what is there cannot be read. */
export async function findContent(incoming: Incoming): Promise<AtAddress> {
  const { server: { workspace, audience }, url, mount } = incoming;
  const { pathname, search } = url;
  let target = await resolveUrl(workspace, mount, pathname);
  let linkBase: string | undefined;
  if (incoming.takesEitherSlash && !("entry" in target)) {
    const twin = pathname.endsWith("/")
      ? pathname.slice(0, -1)
      : `${pathname}/`;
    const atTwin = await resolveUrl(workspace, mount, twin);
    if ("entry" in atTwin) [target, linkBase] = [atTwin, twin];
  }
  if (target.kind === "redirect") {
    return { kind: "redirect", to: target.to + search };
  }
  if (!("entry" in target)) return await atRootsAddress(incoming) ?? target;
  // A guard that tests for "/docs/team/" must not be passed by "/docs/%74eam/".
  if (audience === "readers" && usualSpelling(pathname) !== pathname) {
    return { kind: "redirect", to: usualSpelling(pathname) + search };
  }
  const found = await contentOf(incoming, target.kind, target.entry);
  return found.kind === "content" ? { ...found, linkBase } : found;
}

async function contentOf(
  incoming: Incoming,
  kind: "file" | "static" | "folder",
  entry: Entry,
): Promise<AtAddress> {
  const { server: { workspace }, mount, path, query } = incoming;
  if (kind === "folder") {
    if (query !== undefined) return await searchContent(incoming, query);
    const page = !incoming.wantsListing && !incoming.wantsOverview &&
      await pageOfFolder(workspace, mount, entry.path);
    return page
      ? await readPage(incoming, page)
      : await folderContent(incoming, entry.path);
  }
  if (kind === "file" && (isPage(entry.path) || isPage(path))) {
    return await readPage(incoming, entry);
  }
  const source = incoming.wantsPage && await readSource(incoming, entry);
  return source || { kind: "bytes", entry };
}

/**
 * What a request finds when it is read as an address of the root. That matters
 * if the served folder is not the root.
 */
async function atRootsAddress(
  { server: { workspace }, mount, url }: Incoming,
): Promise<AtAddress | undefined> {
  const { root } = await configAt(workspace, mount.root);
  if (!root || root === mount.root || mount.hasApp) return undefined;
  const scope = await scopeAt(workspace, root);
  const found = await unlessUnreadable(entryAt(workspace, scope, url.pathname));
  if (!found) return undefined;
  const { file, stat } = found;
  if (pathWithin(mount.root, file) === undefined) {
    return url.pathname === "/" ? undefined : { kind: "outside" };
  }
  const to = servedUrl(mount, file, stat.isFolder) + url.search;
  return { kind: "redirect", to };
}

async function readPage(
  { server: { workspace, showsDrafts }, mount }: Incoming,
  { path, askedPath, file }: Entry,
): Promise<AtAddress> {
  const read = await readText(workspace, file);
  if (read instanceof FileError) throw read;
  // It may have become a draft since it was found.
  if (!showsDrafts && (await frontMatterIn(read.text)).isDraft) {
    return { kind: "hidden" };
  }
  const folder = childOf(mount.root, parentOf(askedPath));
  const isInRealFolder = await realFileOf(workspace, folder) === folder;
  return {
    kind: "content",
    file: path,
    listedAs: isInRealFolder ? askedPath : path,
    markdown: read.text,
    notice: guessNotice(read),
  };
}

/** A text file as a page. Nothing, if it is no text or too large. */
async function readSource(
  { server }: Incoming,
  { path, file, stat }: Entry,
): Promise<Content | undefined> {
  if (
    stat.size > MAX_SOURCE_BYTES || isMedia(path) || SHOWN_AS_IT_IS.test(path)
  ) return undefined;
  const read = await readText(server.workspace, file);
  if (read instanceof FileError) throw read;
  // deno-lint-ignore no-control-regex
  if (/[\0-\x06]/.test(read.text)) return undefined;
  return {
    kind: "content",
    file: path,
    title: nameOf(path),
    view: await sourceView(nameOf(path), read.text),
    notice: guessNotice(read),
    isSource: true,
  };
}
