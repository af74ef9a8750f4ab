/** Moves files, and makes every link follow. */

import { interruptOnlyBetweenWrites } from "../../disk/interrupt.ts";
import { fileNamed } from "../../disk/paths.ts";
import { removeLeftCopies } from "../../disk/rewrite.ts";
import { giveWay } from "../../disk/turns.ts";
import { firstRunOf } from "../../move/first_run.ts";
import type { Plan } from "../../move/plan.ts";
import { parentOf } from "../../workspace/files/paths.ts";
import { repositoryAround } from "../../workspace/git/checkout.ts";
import type { Arguments, Command } from "../arguments.ts";
import { openWorkspace } from "../selection.ts";
import { tell } from "../terminal.ts";
import {
  applyPlan,
  filesToWrite,
  restoreName,
  UndoneError,
} from "./apply_plan.ts";
import { jobIn, type JobLock, lockJob } from "./job.ts";
import { readList } from "./listed_moves.ts";
import { planRequest, type Request } from "./plan_request.ts";
import { report } from "./report.ts";
import { howToFinish } from "./unfinished.ts";

async function makeMove(request: Request, lock: JobLock): Promise<Plan> {
  const { top, paths } = request;
  const unfinished = lock.job;
  if (unfinished) paths.map(fileNamed).forEach(restoreName);
  const { plan, pages, job } = await planRequest(request, unfinished);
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
  if (unfinished) tell("Finished the move that was interrupted.");
  return plan;
}

export const MOVE: Command = {
  about: "Move pages, other files or folders, and make every link follow.",
  usage: "move FROM... TO [options], or move - for git's list of renames",
  flags: {
    "dry-run": "Show what would change, and change nothing",
    json: "Print the moves, the edits and what is left to do, as JSON",
  },
  finishesMoves: true,
  async run({ paths, values, switches }: Arguments): Promise<boolean> {
    const isList = paths.length === 1 && paths[0] === "-";
    if (paths.length < 2 && !isList) {
      throw new TypeError("Cannot move: give the old path and the new one");
    }
    const options = { config: values.config };
    const here = openWorkspace([], options);
    const top = await repositoryAround(here, here.cwd!);
    const request: Request = {
      workspace: openWorkspace([{ dir: top }], options),
      top,
      paths,
      list: isList ? await readList() : undefined,
    };
    if (request.list?.every(({ kind }) => kind !== "R")) {
      tell(
        "The list has no rename. Git sees only those that are staged or committed.",
      );
    }
    const isJson = switches.has("json");
    if (switches.has("dry-run")) {
      report((await planRequest(request, jobIn(top))).plan, {
        isDry: true,
        isJson,
      });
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
    report(await makeMove(request, lock), { isDry: false, isJson });
    return true;
  },
};
