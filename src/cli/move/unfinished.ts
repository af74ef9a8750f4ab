/** Tells the user of a move that was interrupted, and how to finish it. */

import { fileNamed } from "../../disk/paths.ts";
import { joinPath, upward } from "../../workspace/files/paths.ts";
import { shown, tell } from "../terminal.ts";
import { type Job, jobFileIn, jobIn } from "./job.ts";

/** A path as one word for this system's shell. */
function quoted(path: string): string {
  const word = path[0] === "-" ? `./${path}` : path;
  if (Deno.build.os === "windows") {
    return /^[\w./\\-]+$/.test(word) ? word : `"${word}"`;
  }
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The sentence that ends in the job's command, as it is typed in the current folder. */
export function howToFinish(top: string, { paths, goesInto }: Job): string {
  if (paths.length === 1) {
    return "To finish it, give the same list to: linkify-rules move -";
  }
  const words = paths.map((path, at) =>
    (shown(joinPath(top, path)) || ".") +
    (goesInto && at === paths.length - 1 ? "/" : "")
  );
  return `To finish it, run: linkify-rules move ${words.map(quoted).join(" ")}`;
}

export function howToGiveUp(top: string): string {
  return `To give it up, delete ${shown(jobFileIn(top))}.`;
}

/**
 * Tells of an unfinished move above the current folder or the paths. The other
 * commands would see links that are half moved.
 */
export function mentionUnfinishedMove(paths: string[]): void {
  for (const top of new Set([".", ...paths].map(fileNamed).flatMap(upward))) {
    const job = jobIn(top);
    if (job) {
      tell(
        `A move is not finished, so some links may be dead. ${
          howToFinish(top, job)
        }`,
      );
    }
  }
}
