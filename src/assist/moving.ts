/** The edits that an editor is to make before it moves files. */

import { byHandLines } from "../move/by_hand/repeats.ts";
import type { Move } from "../move/moves.ts";
import { pagesToFollow } from "../move/pages_to_follow.ts";
import { type Plan, PlanError } from "../move/plan.ts";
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

const MOST_NAMED = 10;

/** An open folder, and the repository around it. */
type OpenFolder = [open: string, top: string];

/** The editor's workspace, in which the pages outside the open folders have the root that the command gives them. */
const widened = perWorkspace((host, key) => {
  const roots = (JSON.parse(key) as OpenFolder[]).flat();
  return createWorkspace({
    ...host,
    defaultRoot: (folder) =>
      roots.find((root) => pathWithin(root, folder) !== undefined) ??
        host.defaultRoot(folder),
  });
});

async function planFor(host: Workspace, moves: Move[]): Promise<Plan> {
  const openFolders: OpenFolder[] = [];
  for (
    const open of new Set(
      moves.map(({ from }) => host.defaultRoot(parentOf(from))),
    )
  ) {
    openFolders.push([open, await repositoryAround(host, open)]);
  }
  const workspace = openFolders.every(([open, top]) => open === top)
    ? host
    : widened(host, JSON.stringify(openFolders));
  if (workspace !== host) workspace.invalidate();
  const pages: string[][] = [];
  for (const [, top] of openFolders) {
    pages.push(await pagesToFollow(workspace, top, moves));
  }
  return await planMove(workspace, moves, {
    tops: [...new Set(openFolders.map(([, top]) => top))],
    pages: [...new Set(pages.flat())],
  });
}

/**
 * The edits that make all links follow the moves. They name the files at their
 * old places. `warning` lists what is left to do by hand.
 */
export async function editsForMoves(
  workspace: Workspace,
  moves: Move[],
): Promise<{ edits: EditsByFile; warning?: string }> {
  try {
    const plan = await planFor(workspace, moves);
    const edits = new Map(
      [...plan.pages, ...plan.navigations, ...plan.baselines].map((
        { file, edits },
      ) => [file, edits]),
    );
    const lines = byHandLines(plan.byHand, nameOf);
    const named = lines.slice(0, MOST_NAMED).map(({ place, message }) =>
      `${place}: ${message}.`
    );
    const lead = `Mend ${plural(plan.byHand.length, "place")} by hand.`;
    const warning = [...lines.length > 0 ? [lead] : [], ...named, ...plan.notes]
      .join(" ");
    return { edits, warning: warning || undefined };
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    const warning = `No link follows the move, because of ${
      nameOf(error.file)
    }. ${error.message}`;
    return { edits: new Map(), warning };
  }
}
