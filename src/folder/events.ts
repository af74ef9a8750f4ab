/** What an event of the file system is about. */

import type { PageIndex } from "./page_index.ts";
import {
  isHiddenFile,
  isMedia,
  isPage,
  isSkippedFolder,
  lstat,
  nameOf,
  pathWithin,
} from "./paths.ts";

export type Subject =
  | { kind: "folder" }
  | { kind: "page" | "media"; path: string; info: Deno.FileInfo | undefined };

/** Nothing for an event that changes no page, picture or listing. */
export function subjectOf(
  root: string,
  index: PageIndex,
  diskPath: string,
  hasMoved: boolean,
): Subject | undefined {
  const path = pathWithin(root, diskPath);
  if (path === undefined || path.split("/").some(isSkippedFolder)) return;
  const info = lstat(diskPath);
  if (info?.isDirectory || index.get(path)) {
    return hasMoved || !index.get(path) ? { kind: "folder" } : undefined;
  }
  if (isHiddenFile(nameOf(path))) return;
  if (isPage(path)) return { kind: "page", path, info };
  if (isMedia(path)) return { kind: "media", path, info };
}
