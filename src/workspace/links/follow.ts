/** Where a link of a page leads. */

import { unlessUnreadable } from "../files/files.ts";
import {
  childOf,
  decodeName,
  folderUrlOf,
  isMedia,
  isPage,
  joinPath,
  nameOf,
  parentOf,
  pathOfUrl,
  pathWithin,
  urlOf,
} from "../files/paths.ts";
import { checkoutOf } from "../git/checkout.ts";
import type { Mount, Scope } from "../scope.ts";
import { untilChange, type Workspace } from "../workspace.ts";
import { isInSite, pageOfFolder, pathUnder, resolveUrl } from "./resolve.ts";

export interface Destination {
  /** `unknown` is another host, the app around the pages, or what may not be shown. */
  kind: "file" | "folder" | "dead" | "unknown";
  /** What was found, or what is missing. */
  file?: string;
  /** The page that shows there. */
  page?: string;
}

const ORIGIN = "http://pages.invalid";
const PLAIN_PAGE = /^[\w.-][\w./-]*\.md$/;
const PLAIN_ADDRESS = /^(?:\/[\w-][\w.-]*)+\/?$/;
const MAX_REDIRECTS = 4;
const UNKNOWN: Destination = { kind: "unknown" };

/** A URL that is longer, or has more names in its path, is not followed or learned from. */
const LONGEST_URL = 2048;
const MAX_NAMES = 64;

export function isTooLong(url: string): boolean {
  return url.length > LONGEST_URL ||
    (url.length > MAX_NAMES && url.split("/").length > MAX_NAMES);
}

export function isRemote(url: string): boolean {
  return /^\s*(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i.test(url);
}

export function isFound({ kind }: Destination): boolean {
  return kind === "file" || kind === "folder";
}

/** Such as `.md` or `.png`. A path with none, or with `.html`, may be any address of a site. */
export function hasFileEnding(path: string): boolean {
  return /\.(?!html?$)\w+$/.test(nameOf(path));
}

/** The id that a URL names, or `""`. */
export function anchorIn(url: string): string {
  return decodeName(url.replace(/^[^#]*#?/, ""));
}

/** A URL's path, and its query and fragment. */
export function splitUrl(url: string): [string, string] {
  const end = url.search(/[?#]|$/);
  return [url.slice(0, end), url.slice(end)];
}

/** The file that a relative link names, if it goes up past the root on its way. A browser would stop there. */
export function fileBeyond(
  root: string,
  page: string,
  url: string,
): string | undefined {
  if (!url.includes("..") || isRemote(url) || url[0] === "/") return undefined;
  let file = parentOf(page);
  let hasLeft = false;
  for (const name of splitUrl(url)[0].split("/")) {
    file = joinPath(file, decodeName(name));
    hasLeft ||= pathWithin(root, file) === undefined;
  }
  return hasLeft ? file : undefined;
}

const destinations = untilChange((_, _mount: unknown[]) =>
  new Map<string, Promise<Destination>>()
);

async function lookUp(
  workspace: Workspace,
  mount: Mount,
  pathname: string,
  isFromTop: boolean,
  hops = 0,
): Promise<Destination> {
  const found = await resolveUrl(workspace, mount, pathname, isFromTop);
  if ("entry" in found) {
    const { file, path } = found.entry;
    return found.kind === "folder"
      ? {
        kind: "folder",
        file,
        page: (await pageOfFolder(workspace, mount, path))?.file,
      }
      : {
        kind: "file",
        file,
        page: found.kind === "file" && isPage(path) ? file : undefined,
      };
  }
  if (found.kind === "redirect" && hops < MAX_REDIRECTS) {
    return await lookUp(workspace, mount, found.to, isFromTop, hops + 1);
  }
  if (found.kind === "outside" || found.kind === "hidden") return UNKNOWN;
  if (found.kind !== "app") {
    return {
      kind: "dead",
      file: childOf(mount.root, pathUnder(mount, pathname) ?? ""),
    };
  }
  // The app may have any page, but its pictures are in the static folder.
  return mount.staticRoot && isMedia(pathname)
    ? {
      kind: "dead",
      file: childOf(mount.staticRoot, pathOfUrl(pathname) ?? ""),
    }
    : UNKNOWN;
}

/** Where a URL's path ends up, after redirects. */
export function followPath(
  workspace: Workspace,
  mount: Mount,
  pathname: string,
  isFromTop = false,
): Promise<Destination> {
  const known = destinations(
    workspace,
    [mount.root, mount.base, mount.staticRoot, isFromTop],
  );
  if (!known.has(pathname)) {
    const found = unlessUnreadable(
      lookUp(workspace, mount, pathname, isFromTop),
    );
    known.set(pathname, found.then((destination) => destination ?? UNKNOWN));
  }
  return known.get(pathname)!;
}

export async function followLink(
  workspace: Workspace,
  scope: Scope,
  page: string,
  url: string,
): Promise<Destination> {
  const [typed] = splitUrl(url);
  if (isRemote(url) || isTooLong(url)) return UNKNOWN;
  if (typed === "") return { kind: "file", file: page, page };
  // Most links name a page as it is on disk, or by a plain address, which needs no URL.
  if (PLAIN_ADDRESS.test(typed)) {
    return await followPath(workspace, scope, typed, true);
  }
  const named = PLAIN_PAGE.test(typed) &&
    pathWithin(scope.root, joinPath(parentOf(page), typed));
  if (named) {
    return await followPath(workspace, scope, urlOf(scope.base, named));
  }
  const beyond = fileBeyond(scope.root, page, url);
  if (beyond === undefined) {
    const own = urlOf(scope.base, pathWithin(scope.root, page) ?? "");
    const target = URL.parse(typed, ORIGIN + own);
    return target?.origin === ORIGIN
      ? await followPath(workspace, scope, target.pathname, typed[0] === "/")
      : UNKNOWN;
  }
  const urlIn = (base: string, path: string): string =>
    (/\/\.{0,2}$/.test(`/${typed}`) ? folderUrlOf : urlOf)(base, path);
  const inner = pathWithin(scope.root, beyond);
  if (inner !== undefined) {
    return await followPath(workspace, scope, urlIn(scope.base, inner));
  }

  const top = await checkoutOf(workspace, parentOf(page)) ??
    scope.config.folder;
  const path = top && pathWithin(top, beyond);
  if (path === undefined) return UNKNOWN;
  const found = await followPath(
    workspace,
    { root: top!, base: "/" },
    urlIn("/", path),
  );
  // In a site, "../pricing" is a page of the app.
  const mayBeApp = isInSite(scope) && !hasFileEnding(beyond);
  return found.kind === "dead" && mayBeApp ? UNKNOWN : found;
}
