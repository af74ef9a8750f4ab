/** What a server has at a URL's path. It reads the same mounts and spellings as a link does, but knows no page. */

import {
  type Entry,
  fileAt,
  locateLinked,
  whyMissing,
} from "../files/locate.ts";
import { folderUrlOf, isPage, urlOf } from "../files/paths.ts";
import type { Mount } from "../scope.ts";
import type { Workspace } from "../workspace.ts";
import {
  isInSite,
  pathUnder,
  sharesAddressesWithApp,
  withImplied,
} from "./mounts.ts";
import { BY_PATH, SPELLINGS } from "./spellings.ts";

export type Resolution =
  | { kind: "file" | "static" | "folder"; entry: Entry }
  | { kind: "redirect"; to: string }
  /** `app` is not under the base, `outside` is behind a symbolic link, and `hidden` is not served. */
  | { kind: "app" | "outside" | "hidden" | "missing" };

/** No system has longer paths. */
const MAX_PATH = 4096;

/**
 * Finds the page for a request that has one folder too many. A browser reads a
 * link such as `api/b.md` from its page's folder, where a generator may read it
 * from the root.
 */
async function withoutPagesFolder(
  workspace: Workspace,
  root: string,
  path: string,
): Promise<Entry | undefined> {
  const names = path.split("/");
  for (let at = 1; at < names.length; at++) {
    const folder = names.slice(0, at).join("/");
    if (!await locateLinked(workspace, root, folder)) return undefined;
    const mount = { root, base: "/" };
    const single = names.toSpliced(at, 1).join("/").replace(/\.html$/, "");
    const [found] = isPage(path)
      ? [await fileAt(workspace, root, names.slice(at).join("/"))]
      : names[at] === names[at - 1]
      ? await BY_PATH.read({ workspace, mount, path: single }, false)
      : [];
    if (found && isPage(found.path)) return found;
  }
}

/**
 * What a server has at this path: a file, a folder, a redirect, or why it has
 * nothing.
 */
export async function resolveUrl(
  workspace: Workspace,
  own: Mount,
  pathname: string,
): Promise<Resolution> {
  const wantsFolder = pathname.endsWith("/");
  const mounts = withImplied(own);
  for (const spelling of SPELLINGS.filter(({ isLenient }) => !isLenient)) {
    for (const mount of mounts.filter(spelling.fits)) {
      const path = pathUnder(mount, pathname);
      if (path === undefined || path.length > MAX_PATH) continue;
      const asked = { workspace, mount, path };
      const [entry] = await spelling.read(asked, wantsFolder);
      if (!entry) continue;
      if (spelling !== BY_PATH) {
        return { kind: "redirect", to: urlOf(own.base, entry.path) };
      }
      const { isFolder } = entry.stat;
      // Relative links in a folder's page need the slash.
      if (mount.sameAs || (isFolder && !wantsFolder)) {
        const to = (isFolder ? folderUrlOf : urlOf)(own.base, path);
        return { kind: "redirect", to };
      }
      const kind = mount.only ? "static" : isFolder ? "folder" : "file";
      return { kind, entry };
    }
  }
  const path = pathUnder(own, pathname);
  if (sharesAddressesWithApp(own) || (own.base !== "/" && path === undefined)) {
    return { kind: "app" };
  }
  if (path === undefined || path.length > MAX_PATH) return { kind: "missing" };
  const meant = isInSite(own) &&
    await withoutPagesFolder(workspace, own.root, path);
  return meant
    ? { kind: "redirect", to: urlOf(own.base, meant.path) }
    : { kind: await whyMissing(workspace, own.root, path) };
}

/** The file or folder at a URL's path, after one redirect if need be. */
export async function entryAt(
  workspace: Workspace,
  mount: Mount,
  pathname: string,
): Promise<Entry | undefined> {
  let found = await resolveUrl(workspace, mount, pathname);
  if (found.kind === "redirect") {
    found = await resolveUrl(workspace, mount, found.to);
  }
  return "entry" in found ? found.entry : undefined;
}
