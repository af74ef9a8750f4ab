/** From a URL's path to a file. Every host asks here, so they agree on what is dead. */

import { indexPageIn } from "../files/listing.ts";
import {
  type Entry,
  fileAt,
  locate,
  locateLinked,
  pageAt,
  realFileOf,
} from "../files/locate.ts";
import {
  childOf,
  folderUrlOf,
  nameOf,
  pathOfUrl,
  pathWithin,
  urlOf,
} from "../files/paths.ts";
import type { Mount } from "../scope.ts";
import type { Workspace } from "../workspace.ts";
import { followGeneratorLink } from "./generator_links.ts";

export type Resolution =
  | { kind: "file" | "static" | "folder"; entry: Entry }
  | { kind: "redirect"; to: string }
  /** `app` is not under the base, `outside` is behind a symbolic link, and `hidden` is not served. */
  | { kind: "app" | "outside" | "hidden" | "missing" };

const STATIC_FOLDERS = ["public", "static"];
/** No system has longer paths. */
const MAX_PATH = 4096;

/**
 * The path in the folder that a URL's path names, if it is under the base. The
 * base must be spelt as it is, so that an app's guard sees what we see.
 */
export function pathUnder(
  { base }: Pick<Mount, "base">,
  pathname: string,
): string | undefined {
  return `${pathname}/`.startsWith(base)
    ? pathOfUrl(pathname.slice(base.length))
    : undefined;
}

/** Whether the folder is said to be a part of a site. */
export function isInSite({ base, staticRoot }: Mount): boolean {
  return base !== "/" || staticRoot !== undefined;
}

function leadsSomewhere(resolution: Resolution): boolean {
  return "entry" in resolution || resolution.kind === "redirect";
}

async function findOwn(
  workspace: Workspace,
  { root, base }: Mount,
  path: string,
  wantsFolder: boolean,
): Promise<Resolution | undefined> {
  const exact = await locateLinked(workspace, root, path);
  const file = wantsFolder
    ? undefined
    : exact && !exact.stat.isFolder
    ? exact
    : await pageAt(workspace, root, path);
  if (file) return { kind: "file", entry: file };
  if (!exact?.stat.isFolder) return undefined;
  // Relative links in the folder's README need the slash.
  return wantsFolder
    ? { kind: "folder", entry: exact }
    : { kind: "redirect", to: folderUrlOf(base, path) };
}

/** It looks no further than the link, so the answer tells nothing of what lies outside. */
async function whyMissing(
  workspace: Workspace,
  root: string,
  path: string,
): Promise<"outside" | "hidden" | "missing"> {
  let file = root;
  let found = path;
  const names = path.split("/");
  for (const [index, name] of names.entries()) {
    let next = await realFileOf(workspace, childOf(file, name));
    if (!next && index === names.length - 1) {
      next = await realFileOf(workspace, childOf(file, `${name}.md`));
      found = `${path}.md`;
    }
    if (!next) return "missing";
    if (pathWithin(root, next) === undefined) return "outside";
    file = next;
  }
  // It may be shown, so the link only has another letter case or a slash too many.
  return await locate(workspace, root, found) ? "missing" : "hidden";
}

/** `isFromTop` is false for a relative link, which cannot have meant another top of the site. */
export async function resolveUrl(
  workspace: Workspace,
  mount: Mount,
  pathname: string,
  isFromTop = true,
): Promise<Resolution> {
  const { root, base, staticRoot, hasApp } = mount;
  const wantsFolder = pathname.endsWith("/");
  const path = pathUnder(mount, pathname);
  const own = path !== undefined &&
    await findOwn(workspace, mount, path, wantsFolder);
  if (own) return own;
  const whole = pathOfUrl(pathname);
  const entry = staticRoot && whole && !wantsFolder &&
    await fileAt(workspace, staticRoot, whole);
  if (entry) return { kind: "static", entry };
  if (base === "/" ? hasApp : path === undefined) return { kind: "app" };
  if (path === undefined || path.length > MAX_PATH) return { kind: "missing" };
  const meant = await followGeneratorLink(
    workspace,
    root,
    path,
    isInSite(mount),
  );
  if (meant) return { kind: "redirect", to: urlOf(base, meant.path) };
  for (const folder of isInSite(mount) ? [] : STATIC_FOLDERS) {
    const entry = await fileAt(workspace, root, childOf(folder, path));
    if (entry) return { kind: "static", entry };
  }
  // "/docs/a" in a folder named "docs".
  const [first, ...rest] = path.split("/");
  const to = (wantsFolder ? folderUrlOf : urlOf)(base, rest.join("/"));
  if (
    isFromTop && first === nameOf(root) && rest[0] !== first &&
    leadsSomewhere(await resolveUrl(workspace, mount, to))
  ) return { kind: "redirect", to };
  return { kind: await whyMissing(workspace, root, path) };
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
