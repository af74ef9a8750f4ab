/**
 * What may be served, and where it is. A "path" is relative to the served
 * folder, has `/` between its names, and is `""` for the folder itself.
 */

import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";

const PAGE = /\.(?:md|markdown)$/i;
const MEDIA = /\.(?:a?png|avif|bmp|gif|ico|jpe?g|svg|webp|mp4|webm|mov)$/i;
const INDEX_PAGES = [/^readme\.(?:md|markdown)$/i, /^index\.(?:md|markdown)$/i];

export interface Entry {
  /** After symbolic links. */
  path: string;
  diskPath: string;
  info: Deno.FileInfo;
}

export function isPage(path: string): boolean {
  return PAGE.test(path);
}

export function isMedia(path: string): boolean {
  return MEDIA.test(path);
}

/** Dotfiles, and the lock files of office programs. */
export function isHiddenFile(name: string): boolean {
  return name.startsWith(".") || name.startsWith("~$");
}

/** Folders that are never walked or watched. */
export function isSkippedFolder(name: string): boolean {
  return /^(?:node_modules|\.git)$/i.test(name);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function childOf(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

/** The page that stands for a folder with these files. */
export function indexPageOf(names: readonly string[]): string | undefined {
  return INDEX_PAGES.map((pattern) => names.find((name) => pattern.test(name)))
    .find(Boolean);
}

export function urlOf(path: string): string {
  return `/${path.split("/").map(encodeURIComponent).join("/")}`;
}

export function folderUrlOf(path: string): string {
  return path ? `${urlOf(path)}/` : "/";
}

/** The path that a URL names, unless it has a name that no file may have. */
export function pathOfUrl(pathname: string): string | undefined {
  const names = pathname.split("/").filter(Boolean).map((name) => {
    try {
      return decodeURIComponent(name);
    } catch {
      // As in <img src="100%.png">.
      return name;
    }
  });
  const forbidden = sep === "/" ? /[/\0]|^\.\.?$/ : /[/\\:\0]|^\.\.?$/;
  return names.some((name) => forbidden.test(name))
    ? undefined
    : names.join("/");
}

/** The path of something on disk, if it is in the served folder. */
export function pathWithin(root: string, diskPath: string): string | undefined {
  const path = relative(root, diskPath).replaceAll(sep, "/");
  return /^\.\.(?:\/|$)/.test(path) || isAbsolute(path) ? undefined : path;
}

/** A dot-folder shows its pages and their pictures, and nothing else. */
export function mayServe(path: string, isFolder: boolean): boolean {
  const names = path.split("/");
  if (names.some((name) => name.toLowerCase() === ".git")) return false;
  if (isFolder) return true;
  if (isHiddenFile(names.at(-1)!)) return false;
  return isPage(path) || isMedia(path) ||
    !names.some((name) => name.startsWith("."));
}

/** Finds a file or folder that may be served under both its names. */
export async function locate(
  root: string,
  path: string,
): Promise<Entry | undefined> {
  // A link and a file name may compose their accents differently.
  for (const form of new Set([path, path.normalize(), path.normalize("NFD")])) {
    try {
      const diskPath = await Deno.realPath(join(root, form));
      const info = await Deno.stat(diskPath);
      const real = pathWithin(root, diskPath);
      const isServed = real !== undefined &&
        (info.isFile || info.isDirectory) &&
        mayServe(form, info.isDirectory) && mayServe(real, info.isDirectory);
      return isServed ? { path: real, diskPath, info } : undefined;
    } catch {
      // Missing, dangling, looping or closed to us: all are "not there".
    }
  }
  return undefined;
}

/** The folder to serve; `home` is the file, if a file was given. */
export async function openRoot(
  given: string,
): Promise<{ root: string; home?: string }> {
  const action = `Cannot serve ${JSON.stringify(given)}`;
  let root: string;
  try {
    root = await Deno.realPath(given);
    if ((await Deno.stat(root)).isDirectory) {
      for await (const _entry of Deno.readDir(root)) break;
      return { root };
    }
  } catch (error) {
    const kind = isPage(given) ? "file" : "folder";
    throw new Error(`${action}: ${causeOf(error, `no such ${kind}`)}`);
  }
  const home = basename(root);
  if (!isPage(home) || isHiddenFile(home)) {
    throw new TypeError(
      `${action}: give a folder, or a .md file that is no dotfile`,
    );
  }
  return { root: dirname(root), home };
}

/** Why a file operation failed, without the disk path in Deno's message. */
export function causeOf(error: unknown, missing = "no such file"): string {
  const { errors } = Deno;
  if (error instanceof errors.NotFound) return missing;
  if (error instanceof errors.NotADirectory) return missing;
  if (error instanceof errors.PermissionDenied) return "permission denied";
  if (error instanceof errors.NotCapable) return "run Deno with --allow-read";
  if (error instanceof errors.IsADirectory) return "it is a folder";
  return error instanceof Error ? error.name : "unknown error";
}

export function lstat(diskPath: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(diskPath);
  } catch {
    return undefined;
  }
}
