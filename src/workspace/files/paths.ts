/**
 * Names, paths and their URLs. A "file" is absolute. A "path" is relative to a
 * folder, and is `""` for the folder itself. Both have `/` between their names.
 */

import { encodeNames } from "../../rules/encode_url.ts";
import { MEDIA_ENDING, PAGE_ENDING } from "../../shape/names.ts";

export { relativePath } from "../../shape/relative_path.ts";

/**
 * A URL's path with nothing to decode or to drop but a `/` at either end. Most
 * are so.
 */
const PLAIN_PATHNAME = /^\/?([\w-][\w.-]*(?:\/[\w-][\w.-]*)*)\/?$/;
const INDEX_PAGES = [
  /^readme\.(?:md|markdown)$/i,
  /^index\.(?:md|markdown)$/i,
  /^(?:readme|index)\.mdx$/i,
  /^_index\.(?:md|markdown)$/i,
];

export function isPage(path: string): boolean {
  return PAGE_ENDING.test(path);
}

export function withoutPageEnding(path: string): string {
  return path.replace(PAGE_ENDING, "");
}

export function isMedia(path: string): boolean {
  return MEDIA_ENDING.test(path);
}

/** Whether a name is a dotfile's, or that of an office program's lock file. */
export function isHiddenFile(name: string): boolean {
  return name.startsWith(".") || name.startsWith("~$");
}

/** Whether a name is one that editors leave beside a file while they save it. */
export function isScratchFile(name: string): boolean {
  return /~$|^#.*#$|^\d+$|\.(?:tmp|sw[a-p])$|___jb_\w+___$/.test(name);
}

/** Whether a folder of this name is never walked or watched. */
export function isSkippedFolder(name: string): boolean {
  return /^(?:node_modules|\.git)$/i.test(name);
}

/**
 * Whether a path may be served. A dotfile may not, nor anything in `.git`. Any
 * other dot-folder shows only its pages and pictures.
 */
export function mayServe(path: string, isFolder: boolean): boolean {
  if (/(?:^|\/)\.git(?:\/|$)/i.test(path)) return false;
  if (isFolder) return true;
  return !isHiddenFile(nameOf(path)) &&
    (isPage(path) || isMedia(path) || !/(?:^|\/)\./.test(path));
}

/** Those of a folder's names that may stand for it, the best first. */
export function indexPagesOf(names: readonly string[]): string[] {
  return INDEX_PAGES.flatMap((form) => names.filter((name) => form.test(name)));
}

/** Whether a page has a name with which it may stand for its folder. */
export function isIndexPage(path: string): boolean {
  const name = nameOf(path);
  return INDEX_PAGES.some((form) => form.test(name));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function parentOf(path: string): string {
  return path.slice(
    0,
    Math.max(Number(path[0] === "/"), path.lastIndexOf("/")),
  );
}

export function childOf(folder: string, path: string): string {
  return folder && path && folder !== "/" ? `${folder}/${path}` : folder + path;
}

/** A path added to a folder. Unlike `childOf`, it follows `.` and `..`. */
export function joinPath(folder: string, path: string): string {
  return path.split("/").reduce(
    (file, name) =>
      name === ".."
        ? parentOf(file)
        : name === "."
        ? file
        : childOf(file, name),
    folder,
  );
}

/** The folder, and each above it. */
export function upward(folder: string): string[] {
  const parent = parentOf(folder);
  return parent === folder ? [folder] : [folder, ...upward(parent)];
}

/**
 * A file's path from a folder, which is `""` for the folder itself. Nothing, if
 * it lies outside.
 */
export function pathWithin(folder: string, file: string): string | undefined {
  if (file === folder) return "";
  const lead = folder === "/" ? folder : `${folder}/`;
  return file.startsWith(lead) ? file.slice(lead.length) : undefined;
}

/** The URL of a path under a base. `base` starts and ends with `/`. */
export function urlOf(base: string, path: string): string {
  return base + encodeNames(path);
}

export function folderUrlOf(base: string, path: string): string {
  return path ? `${urlOf(base, path)}/` : base;
}

export function decodeName(name: string): string {
  try {
    return name.includes("%") ? decodeURIComponent(name) : name;
  } catch {
    // As in <img src="100%.png">.
    return name;
  }
}

/** The path that a URL names, unless it has a name that no file may have. */
export function pathOfUrl(pathname: string): string | undefined {
  const plain = PLAIN_PATHNAME.exec(pathname);
  if (plain) return plain[1];
  const names = pathname.split("/").filter(Boolean).map(decodeName);
  return names.some((name) => /[/\0]|^\.\.?$/.test(name))
    ? undefined
    : names.join("/");
}
