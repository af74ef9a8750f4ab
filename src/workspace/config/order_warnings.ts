/** The entries of `site.order` that name nothing. */

import { describe } from "../../shape/wording.ts";
import { unlessUnreadable } from "../files/files.ts";
import { locateLinked, pageAt } from "../files/locate.ts";
import { orderPathOf } from "../pages/page_listing.ts";
import type { Workspace } from "../workspace.ts";

/** A message for each entry that names no page or folder, with its index in the list. */
export async function orderWarnings(
  workspace: Workspace,
  order: readonly string[],
  root: string,
  isRootSet: boolean,
): Promise<[index: number, message: string][]> {
  const remedy = isRootSet
    ? "give a path from the root"
    : 'give a path from the root, and name that folder in "site.root"';
  const warnings: [number, string][] = [];
  for (const [index, entry] of order.entries()) {
    const path = orderPathOf(entry);
    const found = await unlessUnreadable(locateLinked(workspace, root, path)) ??
      await unlessUnreadable(pageAt(workspace, root, path));
    if (found) continue;
    warnings.push([
      index,
      `"site.order" has ${
        describe(entry)
      }, which is no page or folder; ${remedy}`,
    ]);
  }
  return warnings;
}
