/** A typed path, held against the names that the disk has. */

import { lstat, withRealFolders } from "../../disk/paths.ts";
import { unlessUnreadable } from "../../workspace/files/files.ts";
import { namesIn } from "../../workspace/files/names.ts";
import { childOf, nameOf, parentOf } from "../../workspace/files/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/**
 * Whether a file exists in this very letter case, even on a system that would
 * find it in any.
 */
export async function exists(
  workspace: Workspace,
  file: string,
): Promise<boolean> {
  const names = lstat(file) &&
    await unlessUnreadable(namesIn(workspace, parentOf(file)));
  return names ? names.all.has(nameOf(file).normalize()) : Boolean(lstat(file));
}

/** The file's name, with its accents composed as the disk has them. */
async function composedAsOnDisk(
  workspace: Workspace,
  file: string,
): Promise<string> {
  if (file.normalize("NFD") === file.normalize()) return file;
  const folder = await composedAsOnDisk(workspace, parentOf(file));
  const typed = nameOf(file);
  const alike = (await unlessUnreadable(workspace.files.list(folder)) ?? [])
    .map(({ name }) => name)
    .filter((name) => name.normalize() === typed.normalize());
  return childOf(folder, alike.includes(typed) ? typed : alike[0] ?? typed);
}

/**
 * The file as the disk spells it, after the symbolic links among its folders.
 * It need not exist. If it is to be the new name of `source`, it may differ from that in composition alone.
 */
export async function onDisk(
  workspace: Workspace,
  typed: string,
  source?: string,
): Promise<string> {
  const file = withRealFolders(await composedAsOnDisk(workspace, typed));
  return file === source ? childOf(parentOf(file), nameOf(typed)) : file;
}
