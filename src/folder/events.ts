/** What an event of the file system is about. */

import { isSkippedFolder, nameOf } from "../rules/find_page.ts";
import type { PageIndex } from "./page_index.ts";
import { isPage, isScratchFile, lstat, mayServe, pathWithin } from "./paths.ts";

export type Subject =
  | { kind: "folder" }
  | {
    kind: "page" | "link" | "file";
    path: string;
    info: Deno.FileInfo | undefined;
  };

/** Nothing for an event that changes no file that is served. */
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
  if (!mayServe(path, false) || isScratchFile(nameOf(path))) return;
  return {
    kind: info?.isSymlink ? "link" : isPage(path) ? "page" : "file",
    path,
    info,
  };
}
