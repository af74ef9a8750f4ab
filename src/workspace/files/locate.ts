/** Finds what is under a root, and may be shown. */

import { statOf, untilChange, type Workspace } from "../workspace.ts";
import { realPathOf, type Stat, unlessUnreadable } from "./files.ts";
import { namesIn } from "./names.ts";
import { childOf, mayServe, pathWithin } from "./paths.ts";

/** A file or folder that was found under a root, after symbolic links. */
export interface Entry {
  /** Its path from the root. */
  path: string;
  /** The path that was asked for, before symbolic links. */
  askedPath: string;
  file: string;
  stat: Stat;
}

/** A file's name after all symbolic links. Nothing, if it does not exist. */
export const realFileOf = untilChange(({ files }, file) =>
  realPathOf(files, file)
);

/**
 * Whether a list may name a file. A page that cannot be read is left out, since
 * it may be a draft.
 */
export async function isListed(
  { isShown }: Workspace,
  file: string,
  isFolder = false,
): Promise<boolean> {
  return !isShown || Boolean(await unlessUnreadable(isShown(file, isFolder)));
}

/**
 * Finds a path under a root, and follows symbolic links. It must be fit to show
 * under both its names. Rejects with a `FileError` if that cannot be told.
 */
export async function locate(
  workspace: Workspace,
  root: string,
  asked: string,
): Promise<Entry | undefined> {
  // A link and a file name may compose their accents differently.
  for (
    const form of new Set([asked, asked.normalize(), asked.normalize("NFD")])
  ) {
    const named = childOf(root, form);
    const stat = await statOf(workspace, named);
    if (!stat) continue;
    const file = await realFileOf(workspace, named);
    const path = file && pathWithin(root, file);
    const { isShown } = workspace;
    const isFit = path !== undefined && mayServe(form, stat.isFolder) &&
      mayServe(path, stat.isFolder) &&
      (!isShown ||
        await isShown(named, stat.isFolder) &&
          (file === named || await isShown(file!, stat.isFolder)));
    return isFit ? { path, askedPath: form, file: file!, stat } : undefined;
  }
}

/** The names in a folder. Nothing for what is no folder, or lets us in but does not list its names. */
const namesOrNothing = untilChange(async (workspace, folder) =>
  (await statOf(workspace, folder))?.isFolder
    ? await unlessUnreadable(namesIn(workspace, folder))
    : undefined
);

/** Whether each folder on the way lists the next name, in that letter case. */
async function isInListings(
  workspace: Workspace,
  root: string,
  path: string,
): Promise<boolean> {
  let folder = root;
  for (const name of path === "" ? [] : path.split("/")) {
    const names = await namesOrNothing(workspace, folder);
    if (names && !names.all.has(name.normalize())) return false;
    folder = childOf(folder, name);
    // Nothing is listed behind a symbolic link that leads out.
    if (names?.links.includes(name)) {
      const real = await realFileOf(workspace, folder);
      if (!real || pathWithin(root, real) === undefined) return false;
    }
  }
  return true;
}

/**
 * As `locate`, for a path that comes from a link. Windows and macOS find a file
 * in any letter case, but a link must have the file's own, as on Linux and GitHub.
 */
export async function locateLinked(
  workspace: Workspace,
  root: string,
  path: string,
): Promise<Entry | undefined> {
  return await isInListings(workspace, root, path)
    ? await locate(workspace, root, path)
    : undefined;
}

export async function fileAt(
  workspace: Workspace,
  root: string,
  path: string,
): Promise<Entry | undefined> {
  const entry = await locateLinked(workspace, root, path);
  return entry?.stat.isFolder ? undefined : entry;
}

/** The page whose path, without its ending, is this. */
export async function pageAt(
  workspace: Workspace,
  root: string,
  path: string,
): Promise<Entry | undefined> {
  for (const ending of path ? [".md", ".markdown", ".mdx"] : []) {
    const page = await fileAt(workspace, root, path + ending);
    if (page) return page;
  }
}

/**
 * Why a path was not found under a root. It looks no further than the link, so
 * the answer tells nothing of what lies outside.
 */
export async function whyMissing(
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
