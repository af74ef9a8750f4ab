/** The pages to offer in place of one that is missing. A reader chooses among them, so they may be further off than a fix. */

import { isWithin } from "../../shape/edit_distance.ts";
import { nameOf, parentOf, relativePath } from "../../workspace/files/paths.ts";

function stemOf(path: string): string {
  return nameOf(path).slice(0, 60).toLowerCase().replace(/\.[a-z]+$/, "");
}

/**
 * The pages whose name is near a missing one's, the likeliest first: by the
 * name, then by the way there.
 */
export function nearestPages(path: string, pages: readonly string[]): string[] {
  const wanted = stemOf(path);
  const tolerances = wanted.length < 6 ? [0, 1] : [0, 1, 2];
  return pages.flatMap((page) => {
    const stem = stemOf(page);
    const edits = tolerances.find((most) => isWithin(most, wanted, stem)) ??
      (wanted.length > 2 && stem.includes(wanted)
        ? tolerances.length
        : undefined);
    if (edits === undefined) return [];
    return [{
      page,
      edits,
      steps: relativePath(parentOf(path), page).split("/").length,
    }];
  }).sort((left, right) => left.edits - right.edits || left.steps - right.steps)
    .map(({ page }) => page);
}
