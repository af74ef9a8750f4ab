/**
 * A link as this server must write it. Mostly that is as typed. But a browser
 * stops "../" at the top of the site, and the served folder need not be the
 * page's root, so a browser could show another file than the link names.
 */

import { isFound, missingOf, resolve } from "../workspace/addresses/resolve.ts";
import { fileBeyond, isRemote, splitUrl } from "../workspace/addresses/urls.ts";
import {
  decodeName,
  folderUrlOf,
  parentOf,
  pathWithin,
  urlOf,
} from "../workspace/files/paths.ts";
import { type Mount, scopeAt } from "../workspace/scope.ts";
import { type Incoming, ownUrlOf } from "./http/incoming.ts";

/** The URL of a file, if it is served. */
export function servedUrl(
  mount: Mount,
  file: string,
  isFolder: boolean,
): string | undefined {
  const urlIn = isFolder ? folderUrlOf : urlOf;
  const path = pathWithin(mount.root, file);
  if (path !== undefined) return urlIn(mount.base, path);
  const staticPath = mount.staticRoot && pathWithin(mount.staticRoot, file);
  return staticPath === undefined ? undefined : urlIn("/", staticPath);
}

/** Whether a link starts with `/` or goes up a folder. Only such a link may need another address. */
export function mayNeedAddress(url: string): boolean {
  return (url[0] === "/" || url.includes("..")) && !isRemote(url);
}

/** The URL that the server writes for a link in a page. */
export async function addressFor(
  incoming: Incoming,
  page: string,
  url: string,
): Promise<string> {
  if (!mayNeedAddress(url)) return url;
  const { server: { workspace, audience }, mount } = incoming;
  const [typed, rest] = splitUrl(url);
  let file = fileBeyond(mount.root, page, url);
  let isFolder = typed.endsWith("/");
  if (url[0] === "/") {
    const scope = await scopeAt(workspace, parentOf(page));
    const inner = pathWithin(scope.root, mount.root);
    // The served folder is where the root's address puts it.
    if (
      inner !== undefined && folderUrlOf(scope.base, inner) === mount.base &&
      scope.staticRoot === mount.staticRoot
    ) {
      return url;
    }
    const found = await resolve({ workspace, scope, page }, url);
    isFolder = found.kind === "folder";
    file = isFound(found)
      ? found.file
      : found.kind === "dead"
      ? missingOf(found)
      : undefined;
  }
  if (file === undefined) return url;
  const served = servedUrl(mount, file, isFolder);
  if (served !== undefined) return served + rest;
  // It may be meant as a URL, for the app around the pages.
  const mayHaveApp = mount.hasApp || audience === "readers";
  if (mount.base !== "/" && mayHaveApp) return url;
  const to = encodeURIComponent(decodeName(url).toWellFormed());
  return `${ownUrlOf(incoming)}outside?to=${to}`;
}

/** Makes a relative URL absolute, for a page that is shown at another address than its own, `linkBase`. */
export function fromBase(url: string, linkBase: string): string {
  if (/^(?:[/?#]|$)/.test(url) || isRemote(url)) return url;
  const target = URL.parse(url, `http://pages.invalid${linkBase}`);
  // Two slashes in front would name a host.
  return target
    ? target.pathname.replace(/^\/+/, "/") + target.search + target.hash
    : url;
}
