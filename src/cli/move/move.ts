/** Moves files, and makes every link follow. */

import { interruptOnlyBetweenWrites } from "../../disk/interrupt.ts";
import { fileNamed, realPlaceOf } from "../../disk/paths.ts";
import { removeLeftCopies } from "../../disk/rewrite.ts";
import { giveWay } from "../../disk/turns.ts";
import { fingerprintOf, firstRunOf } from "../../move/first_run.ts";
import { mentionsOf } from "../../move/mentions.ts";
import type { Plan } from "../../move/plan.ts";
import { PageError, pagesToFollow, planMove } from "../../move/plan_move.ts";
import { relativePath } from "../../shape/relative_path.ts";
import { configAt } from "../../workspace/config.ts";
import { parentOf } from "../../workspace/files/paths.ts";
import { repositoryOf } from "../../workspace/git/checkout.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Arguments, Command } from "../arguments.ts";
import { openWorkspace } from "../selection.ts";
import { shown, tell } from "../terminal.ts";
import {
  applyPlan,
  checkWritable,
  filesToWrite,
  restoreName,
  UndoneError,
} from "./apply_plan.ts";
import { type Job, jobIn, type JobLock, lockJob } from "./job.ts";
import { checkMoves, movesInList, movesInPaths } from "./read_moves.ts";
import { report } from "./report.ts";
import { howToFinish, howToGiveUp } from "./unfinished.ts";

/** The command as it was typed. */
interface Request {
  workspace: Workspace;
  top: string;
  paths: string[];
  /** What stood on standard input, if the path is `-`. */
  list?: string;
}

interface Planned {
  plan: Plan;
  /** All that were read, where they lie now. */
  pages: string[];
  job: Omit<Job, "firstRun">;
}

/** Throws if the move cannot be made, or if `unfinished` is the job of another command. */
async function planFor(
  { workspace, top, paths, list }: Request,
  unfinished: Job | undefined,
): Promise<Planned> {
  const moves = list === undefined
    ? await movesInPaths(workspace, paths, unfinished?.goesInto)
    : await movesInList(workspace, top, list);
  const named = paths.map((path) => realPlaceOf(fileNamed(path)));
  const job = {
    request: await fingerprintOf(
      ...moves.flatMap(({ from, to }) => [from, to])
        .map((file) => relativePath(top, file)),
    ),
    paths: named.map((file) => relativePath(top, file)),
    goesInto: moves[0]?.to !== named.at(-1),
  };
  if (unfinished && unfinished.request !== job.request) {
    throw new Error(
      `Cannot move: an earlier move is not finished. ${howToGiveUp(top)} ${
        howToFinish(top, unfinished)
      }`,
    );
  }
  await checkMoves(workspace, top, moves);
  try {
    const pages = await pagesToFollow(workspace, top, moves);
    const plan = await planMove(workspace, moves, pages, unfinished?.firstRun);
    plan.unwritten.push(...await mentionsOf(plan, top));
    await checkWritable(workspace, plan);
    return { plan, pages, job };
  } catch (error) {
    if (!(error instanceof PageError)) throw error;
    throw new Error(
      `Cannot move, because of ${shown(error.file)}. ${error.message}`,
    );
  }
}

async function makeMove(request: Request, lock: JobLock): Promise<void> {
  const { top, paths } = request;
  const unfinished = lock.job;
  if (unfinished) paths.map(fileNamed).forEach(restoreName);
  const { plan, pages, job } = await planFor(request, unfinished);
  const files = filesToWrite(plan);
  if (unfinished) {
    const written = [...pages, ...files.map(({ file }) => file)];
    new Set(written.map(parentOf)).forEach(removeLeftCopies);
  }
  const isUnderWay = unfinished && plan.sides.moves.some((one) => one.isDone);
  // Up to here, Ctrl-C leaves all as it was.
  await giveWay();
  if (!isUnderWay) lock.save({ ...job, firstRun: await firstRunOf(files) });
  try {
    await applyPlan(plan);
  } catch (error) {
    if (error instanceof UndoneError && !isUnderWay) lock.job = undefined;
    const outcome = lock.job
      ? `The move is not finished. ${howToFinish(top, lock.job)}`
      : "Nothing was changed.";
    throw new Error(`${(error as Error).message}. ${outcome}`);
  }
  lock.job = undefined;
  report(plan, false);
  if (unfinished) tell("Finished the move that was interrupted.");
}

export const MOVE: Command = {
  about: "Move pages, other files or folders, and make every link follow.",
  usage: "move FROM... TO [options], or move - for git's list of renames",
  flags: { "dry-run": "Show what would change, and change nothing" },
  finishesMoves: true,
  async run({ paths, values, switches }: Arguments): Promise<boolean> {
    const isList = paths.length === 1 && paths[0] === "-";
    if (paths.length < 2 && !isList) {
      throw new TypeError("Cannot move: give the old path and the new one");
    }
    const options = { config: values.config };
    const here = openWorkspace([], options);
    const cwd = here.cwd!;
    const top = await repositoryOf(here, await configAt(here, cwd), cwd) ?? cwd;
    const request: Request = {
      workspace: openWorkspace([{ dir: top }], options),
      top,
      paths,
      list: isList ? await new Response(Deno.stdin.readable).text() : undefined,
    };
    if (switches.has("dry-run")) {
      report((await planFor(request, jobIn(top))).plan, true);
      return true;
    }
    using _ = interruptOnlyBetweenWrites(() => {
      tell(
        lock.job
          ? `The move was interrupted. ${howToFinish(top, lock.job)}`
          : "The move was interrupted. Nothing was changed.",
      );
      lock[Symbol.dispose]();
    });
    using lock = lockJob(top);
    await makeMove(request, lock);
    return true;
  },
};
