/** A folder that holds only what is hidden is as hidden as that. */

import { listOrNothing } from "../workspace/files/listing.ts";
import { isListed } from "../workspace/files/locate.ts";
import {
  childOf,
  isPage,
  parentOf,
  pathWithin,
} from "../workspace/files/paths.ts";
import {
  type Query,
  untilChange,
  type Workspace,
} from "../workspace/workspace.ts";

/** What a folder may hold. It counts as the first of these that it has. */
const KINDS = [
  "a page",
  "a hidden page",
  "another file",
  "a hidden file",
  "nothing",
] as const;
type Kind = typeof KINDS[number];

/** Which kind of content the folder at a path holds, at any depth. It stops at the first page that is shown. */
const heldIn: Query<Promise<Kind>> = untilChange(async (workspace, folder) => {
  const root = workspace.serving!().dir;
  const { files, folders } = await listOrNothing(workspace, root, folder);
  const isShown = (name: string): Promise<boolean> =>
    isListed(workspace, childOf(root, childOf(folder, name)));
  const held = new Set<Kind>(["nothing"]);
  for (const name of files.filter(isPage)) {
    if (await isShown(name)) return "a page";
    held.add("a hidden page");
  }
  for (const name of folders.filter((name) => name[0] !== ".")) {
    held.add(await heldIn(workspace, childOf(folder, name)));
    if (held.has("a page")) return "a page";
  }
  for (const name of files.filter((name) => !isPage(name))) {
    if (held.has("another file")) break;
    held.add(await isShown(name) ? "another file" : "a hidden file");
  }
  return KINDS.find((kind) => held.has(kind))!;
});

/**
 * Whether a folder is hidden, since all that it holds is. One with no pages, as
 * for pictures, goes with the folder around it. The served folder is never
 * hidden.
 */
export async function holdsOnlyHidden(
  workspace: Workspace,
  folder: string,
): Promise<boolean> {
  let path = pathWithin(workspace.serving!().dir, folder);
  for (; path; path = parentOf(path)) {
    const held = await heldIn(workspace, path);
    if (held === "a page") return false;
    if (held === "a hidden page" || held === "a hidden file") return true;
  }
  return false;
}
