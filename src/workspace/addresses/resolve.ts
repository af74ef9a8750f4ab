/** Where a link leads, and in which style. Every host asks here, so they agree on what is dead. */

import { unlessUnreadable } from "../files/files.ts";
import { indexPageIn } from "../files/listing.ts";
import { type Entry, fileAt, whyMissing } from "../files/locate.ts";
import {
  childOf,
  decodeName,
  isPage,
  nameOf,
  parentOf,
} from "../files/paths.ts";
import { isAbsentOnlyHere } from "../git/absent.ts";
import { type Mount, scopeAt } from "../scope.ts";
import { statOf, type Workspace } from "../workspace.ts";
import { folderOf } from "./mounts.ts";
import { BY_PATH, SPELLINGS } from "./spellings.ts";
import { isLenient, PAGE, STARTS } from "./starts.ts";
import type {
  Destination,
  Found,
  NotFound,
  PageInScope,
  Spelling,
  Style,
  Tried,
} from "./types.ts";
import { isRelative, isTooLong, splitUrl } from "./urls.ts";

type Wanted = (found: Found) => boolean | Promise<boolean>;

export async function pageIn(
  workspace: Workspace,
  page: string,
): Promise<PageInScope> {
  return { workspace, page, scope: await scopeAt(workspace, parentOf(page)) };
}

export function isFound(destination: Destination): destination is Found {
  return "file" in destination;
}

/** Whether it is a folder for which no page stands. */
export function isBareFolder({ kind, page }: Found): boolean {
  return kind === "folder" && !page;
}

/** The page that stands for a folder at this address. */
export async function pageOfFolder(
  workspace: Workspace,
  { root, home }: Mount,
  folder: string,
): Promise<Entry | undefined> {
  return (folder === "" && home
    ? await fileAt(workspace, root, home)
    : undefined) ??
    await indexPageIn(workspace, root, folder);
}

/** Which kind of ending a link was typed with. `file` is the one that was found, if any. */
function endingOf(typed: string, file = ""): Style["ending"] {
  const name = decodeName(nameOf(typed.replace(/\/$/, "")));
  if (isPage(name) || name.normalize() === nameOf(file).normalize()) {
    return "own";
  }
  return /\.html?$/.test(name) ? "html" : "none";
}

async function foundAt(
  workspace: Workspace,
  { file, path, askedPath, stat }: Entry,
  read: Omit<Style, "ending">,
): Promise<Found> {
  const ending = endingOf(read.like, stat.isFolder ? undefined : askedPath);
  const style = { ...read, ending };
  const via = askedPath === path
    ? undefined
    : childOf(style.mount.root, askedPath);
  if (stat.isFolder) {
    const page = await pageOfFolder(workspace, style.mount, path);
    return {
      kind: "folder",
      file,
      page: page?.file,
      via,
      style: { ...style, namesFolder: true },
    };
  }
  const isShownAsPage = isPage(path) && style.mount.only !== "files";
  return {
    kind: "file",
    file,
    page: isShownAsPage ? file : undefined,
    via,
    style,
  };
}

function spellingsFor(from: PageInScope, typed: string): Spelling[] {
  // A generator finds a page's source by its exact name.
  const isExact = !isLenient(from) || (isRelative(typed) && isPage(typed));
  return SPELLINGS.filter(({ isLenient }) => !(isLenient && isExact));
}

/** A file that was tried, with its path in its mount. */
type Miss = Tried & { path: string };

/** Says whether a link that found no file is dead, or cannot be judged. */
async function notFound(
  workspace: Workspace,
  misses: Miss[],
): Promise<NotFound> {
  const owned = misses.filter(({ owns }) => owns);
  // A picture in a static folder may be a symbolic link to one outside.
  for (const { file, path, style: { mount } } of misses) {
    const isThere = mount.only === "files" && !mount.inner &&
      await statOf(workspace, file);
    if (
      isThere && await whyMissing(workspace, mount.root, path) === "outside"
    ) {
      return { kind: "unknown", tried: misses };
    }
  }
  for (const { file, path, style } of owned) {
    if (
      await whyMissing(workspace, style.mount.root, path) !== "missing" ||
      await isAbsentOnlyHere(workspace, file)
    ) return { kind: "unknown", tried: misses };
  }
  return { kind: owned.length > 0 ? "dead" : "unknown", tried: misses };
}

/**
 * Looks for the files that a URL may name, and gives the first that is
 * `wanted`, or else the first. It adds those that are not there to `misses`.
 */
async function search(
  from: PageInScope,
  url: string,
  wanted: Wanted,
  misses?: Miss[],
): Promise<Found | undefined> {
  const { workspace, scope, page } = from;
  const [like] = splitUrl(url);
  if (isTooLong(url)) return undefined;
  if (like === "") {
    const style = { start: PAGE, mount: scope, spelling: BY_PATH, like };
    return {
      kind: "file",
      file: page,
      page,
      style: { ...style, ending: "own" },
    };
  }
  const wantsFolder = /(?:^|\/)\.{0,2}$/.test(like);
  // A generator lists no folder, so there "guide/" means "guide.md" sooner than a folder with no page.
  const prefersPages = isLenient(from) && scope.isRootSet;
  let first: Found | undefined;
  for (const start of STARTS) {
    if (!start.fits(from, like)) continue;
    const ways = (await start.ways(from, like)).flatMap(
      ({ mount, owns, read }) => {
        const path = read(like);
        return path === undefined ? [] : [{ mount, owns, path }];
      },
    );
    // The link leaves the repository, so no other start can find it.
    if (start === PAGE && ways.length === 0) break;
    let bareFolder: Found | undefined;
    for (const spelling of spellingsFor(from, like)) {
      for (const { mount, path } of ways) {
        if (!spelling.fits(mount)) continue;
        const asked = { workspace, mount, path };
        for (const entry of await spelling.read(asked, wantsFolder)) {
          const style = { start, mount, spelling, like };
          const found = await foundAt(workspace, entry, style);
          if (!first || (isBareFolder(first) && found.page)) first = found;
          if (!await wanted(found)) continue;
          if (!prefersPages || !isBareFolder(found)) return found;
          bareFolder ??= found;
        }
      }
    }
    if (bareFolder) return bareFolder;
    if (!misses) continue;
    for (const { mount, owns, path } of ways) {
      if (!BY_PATH.fits(mount)) continue;
      const ending = endingOf(like);
      const style = { start, mount, spelling: BY_PATH, ending, like };
      misses.push({ file: childOf(folderOf(mount), path), path, style, owns });
    }
  }
  return first;
}

/**
 * Where a URL leads from a page, or why it leads nowhere. Of several files that
 * a link may name, it gives the first that is `wanted`, or else the first.
 */
export async function resolve(
  from: PageInScope,
  url: string,
  wanted: Wanted = () => true,
): Promise<Destination> {
  const misses: Miss[] = [];
  const destination = search(from, url, wanted, misses)
    .then<Destination>((found) => found ?? notFound(from.workspace, misses));
  return await unlessUnreadable(destination) ?? { kind: "unknown", tried: [] };
}

/**
 * The file that a URL leads to. Unlike `resolve`, it gives nothing for a link
 * that is dead or cannot be judged, and is then much quicker.
 */
export function foundBy(
  from: PageInScope,
  url: string,
  wanted: Wanted = () => true,
): Promise<Found | undefined> {
  return unlessUnreadable(search(from, url, wanted));
}

/** The likeliest of the files that a dead link names. */
export function missingOf({ tried }: NotFound): string | undefined {
  return tried.findLast(({ owns }) => owns)?.file;
}
