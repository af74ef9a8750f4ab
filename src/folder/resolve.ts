/** From a URL to a file. The preview and `check` both ask here, so they agree on what is dead. */

import { basename, join, posix } from "node:path";
import { type ConfigState, staticRootOf } from "./config_store.ts";
import { findMeantPage } from "./meant_page.ts";
import { listFolder } from "./page_index.ts";
import {
  childOf,
  decodeName,
  type Entry,
  fileAt,
  folderUrlOf,
  indexPageOf,
  locate,
  lstat,
  pageAt,
  parentOf,
  pathOfUrl,
  pathWithin,
  urlOf,
} from "./paths.ts";
import type { Root } from "./root.ts";

/** How a folder stands in a site. */
export interface Mount {
  root: string;
  /** The page at the base, if one file is served. */
  home: string | undefined;
  /** Starts and ends with `/`. */
  base: string;
  /** The folder whose files are at `/`. */
  staticRoot: string | undefined;
  /** An app answers for what the folder lacks. */
  hasApp: boolean;
}

export type Resolution =
  | { kind: "file" | "static" | "folder"; entry: Entry }
  | { kind: "redirect"; to: string }
  /** `app` is not under the base, `outside` is behind a symbolic link, and `hidden` is not served. */
  | { kind: "app" | "outside" | "hidden" | "missing" };

export interface MountOptions {
  base?: string;
  /** On disk. */
  staticRoot?: string;
  hasApp?: boolean;
}

const STATIC_FOLDERS = ["public", "static"];

/** What is given wins over the configuration's `site`. */
export function mountOf(
  { dir, home }: Pick<Root, "dir" | "home">,
  config: ConfigState,
  given: MountOptions = {},
): Mount {
  const names = (given.base ?? config.settings.site.base ?? "").split("/")
    .filter(Boolean).map(
      decodeName,
    );
  return {
    root: dir,
    home,
    base: folderUrlOf("/", names.join("/")),
    staticRoot: given.staticRoot ?? staticRootOf(config),
    hasApp: given.hasApp ?? false,
  };
}

/** The path in the folder that a URL's path names, if it is under the base. */
export function pathUnder(
  { base }: Mount,
  pathname: string,
): string | undefined {
  const [path, top] = [pathOfUrl(pathname), pathOfUrl(base)!];
  if (path === undefined || top === "") return path;
  return `${path}/`.startsWith(`${top}/`)
    ? path.slice(top.length + 1)
    : undefined;
}

function findOwn(
  { root, base }: Mount,
  path: string,
  wantsFolder: boolean,
): Resolution | undefined {
  const exact = locate(root, path);
  const file = wantsFolder
    ? undefined
    : exact?.info.isFile
    ? exact
    : pageAt(root, path);
  if (file) return { kind: "file", entry: file };
  if (!exact?.info.isDirectory) return undefined;
  // Relative links in the folder's README need the slash.
  return wantsFolder
    ? { kind: "folder", entry: exact }
    : { kind: "redirect", to: folderUrlOf(base, path) };
}

/** It looks no further than the link, so the answer tells nothing of what lies outside. */
function whyMissing(
  root: string,
  path: string,
): "outside" | "hidden" | "missing" {
  let diskPath = root;
  const names = path.split("/");
  for (const [index, name] of names.entries()) {
    const forms = index === names.length - 1 ? [name, `${name}.md`] : [name];
    const next = forms.map((form) => join(diskPath, form)).find(lstat);
    if (!next) return "missing";
    try {
      diskPath = Deno.realPathSync(next);
    } catch {
      return "missing";
    }
    if (pathWithin(root, diskPath) === undefined) return "outside";
  }
  return locate(root, path) ? "missing" : "hidden";
}

export function resolveUrl(mount: Mount, pathname: string): Resolution {
  const { root, base, staticRoot, hasApp } = mount;
  const wantsFolder = pathname.endsWith("/");
  const path = pathUnder(mount, pathname);
  const own = path !== undefined && findOwn(mount, path, wantsFolder);
  if (own) return own;
  const whole = pathOfUrl(pathname);
  const entry = staticRoot && whole && !wantsFolder &&
    fileAt(staticRoot, whole);
  if (entry) return { kind: "static", entry };
  if (base === "/" ? hasApp : path === undefined) return { kind: "app" };
  if (path === undefined) return { kind: "missing" };
  const isSite = base !== "/" || staticRoot !== undefined;
  const meant = findMeantPage(root, path, isSite);
  if (meant) return { kind: "redirect", to: urlOf(base, meant.path) };
  for (const folder of isSite ? [] : STATIC_FOLDERS) {
    const entry = fileAt(root, childOf(folder, path));
    if (entry) return { kind: "static", entry };
  }
  // "/docs/a" in a folder named "docs".
  const [first, ...rest] = path.split("/");
  const to = (wantsFolder ? folderUrlOf : urlOf)(base, rest.join("/"));
  if (
    first === basename(root) && rest[0] !== first &&
    !["missing", "app"].includes(resolveUrl(mount, to).kind)
  ) {
    return { kind: "redirect", to };
  }
  return { kind: whyMissing(root, path) };
}

/** The page that stands for a folder, if it has one. */
export async function indexPageIn(
  { root, home }: Mount,
  folder: string,
): Promise<Entry | undefined> {
  const usual = fileAt(
    root,
    folder === "" && home ? home : childOf(folder, "README.md"),
  );
  if (usual) return usual;
  const { files } = await listFolder(
    root,
    folder,
    (name) => indexPageOf([name]) !== undefined,
  )
    .catch(() => ({ files: [] }));
  const name = indexPageOf(files);
  return name ? fileAt(root, childOf(folder, name)) : undefined;
}

/**
 * A browser stops "../" at the top of the site, and would show another file.
 * For a link that climbs out of the folder, this gives the URL of what it
 * names on disk, or `null` if that is not served. Any other needs no help.
 */
export function climbOut(
  mount: Mount,
  page: string,
  url: string,
): string | null | undefined {
  if (!url.includes("..") || /^(?:[a-z][a-z\d+.-]*:|[/?#])/i.test(url)) {
    return undefined;
  }
  const [, typed = "", rest] = /^([^?#]*)([^]*)/.exec(url)!;
  const path = posix.join(
    parentOf(page),
    typed.split("/").map(decodeName).join("/"),
  );
  if (!/^\.\.(?:\/|$)/.test(path)) return undefined;
  const diskPath = join(mount.root, path);
  for (
    const [folder, base] of [[mount.root, mount.base], [mount.staticRoot, "/"]]
  ) {
    const inner = folder && pathWithin(folder, diskPath);
    if (inner !== undefined) {
      return (typed.endsWith("/") ? folderUrlOf : urlOf)(base!, inner) + rest;
    }
  }
  // It may be meant as a URL, for the app around the pages.
  return mount.hasApp && mount.base !== "/" ? undefined : null;
}
