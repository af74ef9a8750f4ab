/**
 * What may be served, and where it is. A "path" is relative to the served
 * folder, has `/` between its names, and is `""` for the folder itself.
 */

import { isAbsolute, join, relative, sep } from "node:path";
import { PAGE_ENDING } from "../rules/find_page.ts";

const MEDIA = /\.(?:a?png|avif|bmp|gif|ico|jpe?g|svg|webp|mp4|webm|mov)$/i;
const INDEX_PAGES = [
  /^readme\.(?:md|markdown)$/i,
  /^index\.(?:md|markdown)$/i,
  /^(?:readme|index)\.mdx$/i,
];

export interface Entry {
  /** After symbolic links. */
  path: string;
  diskPath: string;
  info: Deno.FileInfo;
}

export function isPage(path: string): boolean {
  return PAGE_ENDING.test(path);
}

export function isMedia(path: string): boolean {
  return MEDIA.test(path);
}

/** Dotfiles, and the lock files of office programs. */
export function isHiddenFile(name: string): boolean {
  return name.startsWith(".") || name.startsWith("~$");
}

/** What editors leave beside a file while they save it. */
export function isScratchFile(name: string): boolean {
  return /~$|^#.*#$|^\d+$|\.(?:tmp|sw[a-p])$|___jb_\w+___$/.test(name);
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

/** `base` starts and ends with `/`. */
export function urlOf(base: string, path: string): string {
  return base + path.split("/").map(encodeURIComponent).join("/");
}

export function folderUrlOf(base: string, path: string): string {
  return path ? `${urlOf(base, path)}/` : base;
}

export function decodeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    // As in <img src="100%.png">.
    return name;
  }
}

/** The path that a URL names, unless it has a name that no file may have. */
export function pathOfUrl(pathname: string): string | undefined {
  const names = pathname.split("/").filter(Boolean).map(decodeName);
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
export function locate(root: string, path: string): Entry | undefined {
  // A link and a file name may compose their accents differently.
  for (const form of new Set([path, path.normalize(), path.normalize("NFD")])) {
    try {
      const diskPath = Deno.realPathSync(join(root, form));
      const info = Deno.statSync(diskPath);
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

/** Why a file operation failed, without the disk path in Deno's message. */
export function causeOf(error: unknown, missing = "no such file"): string {
  const { errors } = Deno;
  if (error instanceof errors.NotFound) return missing;
  if (error instanceof errors.NotADirectory) return missing;
  if (error instanceof errors.PermissionDenied) return "permission denied";
  if (error instanceof errors.NotCapable) {
    // A network path on Windows is one of those that need every permission.
    const flag = /--allow-\w+/.exec(error.message)?.[0] ?? "-A";
    return `run Deno with ${flag === "--allow-all" ? "-A" : flag}`;
  }
  if (error instanceof errors.IsADirectory) return "it is a folder";
  return error instanceof Error
    ? /^[^:(\/\\]+(?= \(os error)/.exec(error.message)?.[0].toLowerCase() ??
      error.name
    : "unknown error";
}

export function lstat(diskPath: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(diskPath);
  } catch {
    return undefined;
  }
}

/** Throws if a folder cannot be listed. */
export function probeFolder(dir: string): void {
  for (const _entry of Deno.readDirSync(dir)) break;
}

export function fileAt(root: string, path: string): Entry | undefined {
  const entry = locate(root, path);
  return entry?.info.isFile ? entry : undefined;
}

/** The page whose path, without its ending, is this. */
export function pageAt(root: string, path: string): Entry | undefined {
  for (const ending of path ? [".md", ".markdown", ".mdx"] : []) {
    const page = fileAt(root, path + ending);
    if (page) return page;
  }
}
