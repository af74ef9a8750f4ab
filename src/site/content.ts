/** What an address shows: a page, a listing, a search or a file. */

import { configAt } from "../workspace/config.ts";
import { guessNotice } from "../workspace/files/decode.ts";
import { FileError, isJustChanged } from "../workspace/files/files.ts";
import { listFolder, type Listing } from "../workspace/files/listing.ts";
import type { Entry } from "../workspace/files/locate.ts";
import {
  childOf,
  folderUrlOf,
  isMedia,
  isPage,
  nameOf,
  pathWithin,
} from "../workspace/files/paths.ts";
import { readText } from "../workspace/files/text.ts";
import { followPath } from "../workspace/links/follow.ts";
import { pageOfFolder, resolveUrl } from "../workspace/links/resolve.ts";
import { scopeAt } from "../workspace/scope.ts";
import { servedUrl } from "./addresses.ts";
import type { Html } from "./page/markup.ts";
import { LISTING_PAGE, listingView, problemView } from "./page/views.ts";
import type { Incoming } from "./server.ts";

export interface Content {
  kind: "content";
  status?: number;
  /** The path of the file that it comes from. */
  file?: string;
  /** A document, or else a title and a view. */
  markdown?: string;
  title?: string;
  view?: Html;
  /** A warning for the author. */
  notice?: string;
  /** The file is gone or empty, and may be in the middle of a save. */
  isUnsettled?: boolean;
  /** A program gets other bytes at this address. */
  isSource?: boolean;
}

export type Found =
  | Content
  | { kind: "redirect"; to: string }
  | { kind: "bytes"; entry: Entry }
  | { kind: "app" | "outside" | "hidden" | "missing" };

const MAX_SOURCE_BYTES = 2 * 1024 * 1024;
/** Browsers show these by themselves. */
const SHOWN_AS_IT_IS = /\.(?:html?|xhtml|pdf)$/i;
const STATUSES = { missing: 404, denied: 403, large: 413, other: 500 };

export function problem(status: number, title: string, cause: string): Content {
  return { kind: "content", status, title, view: problemView(title, cause) };
}

export function unreadable(
  path: string,
  { kind, message }: FileError,
): Content {
  const title = kind === "large" ? "Page too large" : "Not readable";
  return {
    ...problem(STATUSES[kind], title, `Cannot show ${path}: ${message}.`),
    isUnsettled: kind === "missing",
  };
}

export async function findContent(incoming: Incoming): Promise<Found> {
  const { server: { workspace }, url, mount, path } = incoming;
  const target = await resolveUrl(workspace, mount, url.pathname);
  if (target.kind === "redirect") {
    return { kind: "redirect", to: target.to + url.search };
  }
  if (!("entry" in target)) return await atRootsAddress(incoming) ?? target;
  const { kind, entry } = target;
  if (kind === "folder") {
    const query = path === "" ? url.searchParams.get("q") : null;
    if (query !== null) {
      return await (await import("./search/results.ts")).searchContent(
        incoming,
        query,
      );
    }
    const list = url.searchParams.get("list");
    const page = list === null &&
      await pageOfFolder(workspace, mount, entry.path);
    return page
      ? await readPage(incoming, page)
      : await readListing(incoming, entry.path, Number(list));
  }
  if (kind === "file" && (isPage(entry.path) || isPage(path))) {
    return await readPage(incoming, entry);
  }
  const source = incoming.wantsPage && !url.searchParams.has("raw") &&
    await readSource(incoming, entry);
  return source || { kind: "bytes", entry };
}

/** If the served folder is not the root, the root's own addresses lead to its files too. */
async function atRootsAddress(
  { server: { workspace }, mount, url }: Incoming,
): Promise<Found | undefined> {
  const { root } = await configAt(workspace, mount.root);
  if (!root || root === mount.root || mount.hasApp) return undefined;
  const { kind, file } = await followPath(
    workspace,
    await scopeAt(workspace, root),
    url.pathname,
  );
  if (kind !== "file" && kind !== "folder") return undefined;
  return pathWithin(mount.root, file!) === undefined
    ? url.pathname === "/" ? undefined : { kind: "outside" }
    : {
      kind: "redirect",
      to: servedUrl(mount, file!, kind === "folder") + url.search,
    };
}

async function readPage(
  { server }: Incoming,
  { path, file, stat }: Entry,
): Promise<Content> {
  const read = await readText(server.workspace, file);
  return read instanceof FileError
    ? { ...unreadable(path, read), file: path }
    : {
      kind: "content",
      file: path,
      markdown: read.text,
      notice: guessNotice(read),
      isUnsettled: read.text === "" && (stat.size > 0 || isJustChanged(stat)),
    };
}

/** A text file as a page, unless it is none or too large. */
async function readSource(
  incoming: Incoming,
  entry: Entry,
): Promise<Content | undefined> {
  const { path, stat } = entry;
  if (
    stat.size > MAX_SOURCE_BYTES || isMedia(path) || SHOWN_AS_IT_IS.test(path)
  ) return undefined;
  const { markdown: text, ...content } = await readPage(incoming, entry);
  // deno-lint-ignore no-control-regex
  if (text === undefined || /[\0-\x06]/.test(text)) return undefined;
  const { sourceView } = await import("./page/source_view.ts");
  return {
    ...content,
    title: nameOf(path),
    view: await sourceView(nameOf(path), text),
    isSource: true,
  };
}

async function readListing(
  incoming: Incoming,
  folder: string,
  asked: number,
): Promise<Content> {
  const { server: { workspace }, mount: { root, base }, path } = incoming;
  const title = `${path || nameOf(root)}/`;
  let all: Listing;
  try {
    all = await listFolder(workspace, root, folder);
  } catch (error) {
    return unreadable(title, error as FileError);
  }
  const part = Math.max(1, asked | 0);
  const names = [...all.folders.map((name) => `${name}/`), ...all.files];
  const shown: string[] = [];
  for (
    const name of names.slice((part - 1) * LISTING_PAGE, part * LISTING_PAGE)
  ) {
    const file = childOf(root, childOf(folder, name.replace(/\/$/, "")));
    if (await workspace.isShown?.(file, name.endsWith("/")) ?? true) {
      shown.push(name);
    }
  }
  const view = listingView(
    title,
    folderUrlOf(base, path),
    shown,
    part,
    names.length > part * LISTING_PAGE,
  );
  return { kind: "content", title, view };
}
