/** What an event of the file system is about. */

import type { PageIndex } from "../workspace/files/page_index.ts";
import {
  isPage,
  isScratchFile,
  isSkippedFolder,
  mayServe,
  nameOf,
  pathWithin,
} from "../workspace/files/paths.ts";
import { lstat } from "./paths.ts";

export type Subject =
  | { kind: "folder" }
  | {
    kind: "page" | "link" | "file";
    path: string;
    info: Deno.FileInfo | undefined;
  };

/** What an event of the file system is about. Nothing for an event that changes no file that is served. */
export function subjectOf(
  root: string,
  index: PageIndex,
  file: string,
  hasMoved: boolean,
): Subject | undefined {
  const path = pathWithin(root, file);
  if (path === undefined || path.split("/").some(isSkippedFolder)) return;
  const info = lstat(file);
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
