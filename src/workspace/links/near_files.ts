/** The files that a wrong path may have meant. */

import { distance } from "../../shape/wording.ts";
import { nameOf, parentOf } from "../files/paths.ts";

function stemOf(path: string): string {
  return nameOf(path).slice(0, 60).toLowerCase().replace(
    /\.[a-z]+$/,
    "",
  );
}

/** The likeliest first: by the name, then by how much of the way there is the same. */
export function nearestFiles(path: string, files: readonly string[]): string[] {
  const wanted = stemOf(path);
  const tolerance = Math.max(1, Math.floor(wanted.length / 3));
  return files.flatMap((file) => {
    const stem = stemOf(file);
    const edits = Math.abs(stem.length - wanted.length) > tolerance
      ? Infinity
      : distance(wanted, stem);
    const least = wanted.length > 2 && stem.includes(wanted)
      ? Math.min(edits, tolerance)
      : edits;
    if (least > tolerance) return [];
    return [{
      file,
      rank: least * 1000 +
        distance(parentOf(path).slice(-60), parentOf(file).slice(-60)),
    }];
  }).sort((left, right) => left.rank - right.rank).map(({ file }) => file);
}
