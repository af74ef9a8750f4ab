/** What of a folder is for the public. */

import { mayBeConfigFile } from "../workspace/config.ts";
import { realFileOf } from "../workspace/files/locate.ts";
import { indexOf } from "../workspace/files/page_index.ts";
import { childOf, isPage, pathWithin } from "../workspace/files/paths.ts";
import { frontMatterOf } from "../workspace/front_matter.ts";
import {
  type Answer,
  untilChange,
  type Workspace,
} from "../workspace/workspace.ts";

// Windows drops a final dot or space from a name.
const PRIVATE_NAME =
  /(?:^|\/)(?:\.|node_modules[. ]*(?:\/|$)|(?:deno\.lock|package(?:-lock)?\.json)$)/i;

export async function isPublished(
  workspace: Workspace,
  named: string,
  isFolder: boolean,
  showsDrafts: boolean,
): Promise<boolean> {
  const { dir } = workspace.serving!();
  for (
    const file of new Set([named, await realFileOf(workspace, named) ?? named])
  ) {
    const path = pathWithin(dir, file);
    if (
      path === undefined || PRIVATE_NAME.test(path) ||
      mayBeConfigFile(file.toLowerCase())
    ) return false;
    if (isFolder || showsDrafts || !isPage(path)) continue;
    const { draft } = await frontMatterOf(workspace, file);
    if (/^(?:true|yes)$/i.test(String(draft))) return false;
  }
  return true;
}

/** Walks the root. */
export const shownPages: Answer<Promise<string[]>> = untilChange(
  async (workspace, root) => {
    const pages: string[] = [];
    for (const path of (await indexOf(workspace, root)).pages()) {
      if (await workspace.isShown?.(childOf(root, path), false) ?? true) {
        pages.push(path);
      }
    }
    return pages;
  },
);
