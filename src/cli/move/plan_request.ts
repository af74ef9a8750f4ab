/** From the command as it was typed to its plan. It changes nothing. */

import { fingerprintOf } from "../../move/first_run.ts";
import type { Move } from "../../move/moves.ts";
import { pagesToFollow } from "../../move/pages_to_follow.ts";
import { type ByHand, type Plan, PlanError } from "../../move/plan.ts";
import { planMove } from "../../move/plan_move.ts";
import { relativePath } from "../../shape/relative_path.ts";
import { pathWithin } from "../../workspace/files/paths.ts";
import type { Rename } from "../../workspace/git/renames.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { shown, tell } from "../terminal.ts";
import { checkWritable, filesToWrite } from "./apply_plan.ts";
import { checkMoves } from "./check_moves.ts";
import type { Job } from "./job.ts";
import { movesInList } from "./listed_moves.ts";
import { nearPathOf } from "./near_path.ts";
import type { RenameRow } from "./parse_list.ts";
import { movesInPaths } from "./typed_moves.ts";
import { howToFinish, howToGiveUp } from "./unfinished.ts";

export interface Request {
  workspace: Workspace;
  top: string;
  paths: string[];
  /** What stood on standard input, if the path is `-`. */
  list?: RenameRow[];
}

export interface Planned {
  plan: Plan;
  /** All the pages that were read, where they lie now. */
  pages: string[];
  job: Omit<Job, "firstRun">;
}

async function readRequest(
  { workspace, top, paths, list }: Request,
  unfinished: Job | undefined,
): Promise<{ moves: Move[]; unsure: ByHand[]; job: Planned["job"] }> {
  const fromTop = (file: string): string => relativePath(top, file);
  const requestOf = (renames: Rename[]): Promise<string> =>
    fingerprintOf(renames.map(({ from, to }) => [from, to].map(fromTop)));
  if (list) {
    const { renames, moves, unsure } = await movesInList(workspace, top, list);
    const request = await requestOf(renames);
    return { moves, unsure, job: { request, paths, goesInto: false } };
  }
  const { moves, target, goesInto } = await movesInPaths(
    workspace,
    paths,
    unfinished?.goesInto,
  );
  const job = {
    request: await requestOf(moves),
    paths: [...moves.map(({ from }) => from), target].map(fromTop),
    goesInto,
  };
  return { moves, unsure: [], job };
}

/** Tells of each typed source that is missing, if no link led to it. Throws if it looks mistyped, and there is nothing to do. */
async function tellOfUnknownSources(
  { workspace, top }: Request,
  moves: Move[],
  { plan, pages }: Planned,
): Promise<void> {
  const hasWork = filesToWrite(plan).length > 0 ||
    moves.some((one) => !one.isDone);
  for (const move of moves.filter(({ isDone }) => isDone)) {
    const isInside = (file: string): boolean =>
      pathWithin(move.from, file) !== undefined;
    if ([...plan.oldTargets].some(isInside)) continue;
    const near = await nearPathOf(workspace, move, { top, pages });
    const fact = `${shown(move.from)} does not exist, and no link leads to it`;
    const question = near ? `; did you mean ${shown(near)}?` : ".";
    if (near && !hasWork) throw new Error(`Cannot move: ${fact}${question}`);
    tell(fact + question);
  }
}

/**
 * Plans the move that the command asks for. Throws if the move cannot be made,
 * or if `unfinished` is the job of another command.
 */
export async function planRequest(
  request: Request,
  unfinished: Job | undefined,
): Promise<Planned> {
  const { workspace, top, list } = request;
  const { moves, unsure, job } = await readRequest(request, unfinished);
  if (unfinished && unfinished.request !== job.request) {
    throw new Error(
      `Cannot move: an earlier move is not finished. ${howToGiveUp(top)} ${
        howToFinish(top, unfinished)
      }`,
    );
  }
  await checkMoves(workspace, top, moves);
  try {
    // Where these pages came from is in doubt, and so is where their links start.
    const skipped = new Set(unsure.map(({ file }) => file));
    const pages = (await pagesToFollow(workspace, top, moves))
      .filter((page) => !skipped.has(page));
    const plan = await planMove(
      workspace,
      moves,
      { tops: [top], pages },
      unfinished?.firstRun,
    );
    const planned = { plan, pages, job };
    if (!list && !unfinished) {
      await tellOfUnknownSources(request, moves, planned);
    }
    plan.byHand.push(...unsure);
    await checkWritable(workspace, plan);
    return planned;
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    throw new Error(
      `Cannot move, because of ${shown(error.file)}. ${error.message}`,
    );
  }
}
