/** The edits that an editor is to make before it moves files. */

import type { Move } from "../move/moves.ts";
import { PageError, pagesToFollow, planMove } from "../move/plan_move.ts";
import { plural } from "../shape/wording.ts";
import { nameOf } from "../workspace/files/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { topAround } from "./backlinks.ts";
import type { EditsByFile } from "./document.ts";

const MOST_NAMED = 5;

/** The edits name the files at their old places. `warning` says what a person must mend. */
export async function editsForMoves(
  workspace: Workspace,
  moves: Move[],
): Promise<{ edits: EditsByFile; warning?: string }> {
  try {
    const pages = new Set<string>();
    const tops = await Promise.all(
      moves.map(({ from }) => topAround(workspace, from)),
    );
    for (const top of new Set(tops)) {
      for (const page of await pagesToFollow(workspace, top, moves)) {
        pages.add(page);
      }
    }
    const plan = await planMove(workspace, moves, [...pages]);
    const edits = new Map(
      [...plan.pages, ...plan.baselines].map((
        { file, edits },
      ) => [file, edits]),
    );
    const { length } = plan.unwritten;
    if (length === 0) return { edits };
    const named = plan.unwritten.slice(0, MOST_NAMED).map((
      { file, span, message },
    ) => `${nameOf(file)}:${span.line}: ${message}`);
    const warning = `Mend ${plural(length, "link")} by hand. ${
      named.join("; ")
    }`;
    return { edits, warning };
  } catch (error) {
    if (!(error instanceof PageError)) throw error;
    const warning = `No link follows the move, because of ${
      nameOf(error.file)
    }. ${error.message}`;
    return { edits: new Map(), warning };
  }
}
