/** The edits that an editor is to make before it moves files. */

import type { Move } from "../move/moves.ts";
import { pagesToFollow } from "../move/pages_to_follow.ts";
import { PageError, type Plan } from "../move/plan.ts";
import { planMove } from "../move/plan_move.ts";
import { plural } from "../shape/wording.ts";
import { nameOf, parentOf, pathWithin } from "../workspace/files/paths.ts";
import { repositoryAround } from "../workspace/git/checkout.ts";
import {
  createWorkspace,
  perWorkspace,
  type Workspace,
} from "../workspace/workspace.ts";
import type { EditsByFile } from "./document.ts";

const MOST_NAMED = 5;

/** An open folder, and the repository around it. */
type Surround = [open: string, top: string];

/** The editor's workspace, in which the pages outside the open folders have the root that the command gives them. */
const widened = perWorkspace((host, key) => {
  const roots = (JSON.parse(key) as Surround[]).flat();
  return createWorkspace({
    ...host,
    defaultRoot: (folder) =>
      roots.find((root) => pathWithin(root, folder) !== undefined) ??
        host.defaultRoot(folder),
  });
});

async function planFor(host: Workspace, moves: Move[]): Promise<Plan> {
  const surrounds: Surround[] = [];
  for (
    const open of new Set(
      moves.map(({ from }) => host.defaultRoot(parentOf(from))),
    )
  ) {
    surrounds.push([open, await repositoryAround(host, open)]);
  }
  const workspace = surrounds.every(([open, top]) => open === top)
    ? host
    : widened(host, JSON.stringify(surrounds));
  if (workspace !== host) workspace.invalidate();
  const pages: string[][] = [];
  for (const [, top] of surrounds) {
    pages.push(await pagesToFollow(workspace, top, moves));
  }
  return await planMove(workspace, moves, [...new Set(pages.flat())]);
}

/** The edits name the files at their old places. `warning` says what a person must mend. */
export async function editsForMoves(
  workspace: Workspace,
  moves: Move[],
): Promise<{ edits: EditsByFile; warning?: string }> {
  try {
    const plan = await planFor(workspace, moves);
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
