/**
 * Makes a planned move on disk. The job is noted in a file first: once some pages
 * are changed, their links no longer say where they led, so it could not be planned again.
 */

import { causeOf, lstat, realPlaceOf, toSystem } from "../../disk/paths.ts";
import { createFile, readOriginal, rewrite } from "../../disk/rewrite.ts";
import { giveWay } from "../../disk/turns.ts";
import type { Move } from "../../move/moves.ts";
import { foldName } from "../../shape/names.ts";
import {
  childOf,
  joinPath,
  parentOf,
  pathWithin,
  upward,
} from "../../workspace/files/paths.ts";
import { shown } from "../terminal.ts";

const JOB_NAME = ".linkify-move.json";

export interface Job {
  /** What was asked for, by which the same command is known. */
  request: string;
  /** Those that were still to be made. */
  moves: Move[];
  /** Each `file` is at its new place. */
  texts: { file: string; before: string; after: string }[];
}

function withFiles(job: Job, map: (file: string) => string): Job {
  return {
    request: job.request,
    moves: job.moves.map(({ from, to }) => ({ from: map(from), to: map(to) })),
    texts: job.texts.map((one) => ({ ...one, file: map(one.file) })),
  };
}

/** The one that a command has left, if it was killed. */
export function unfinishedJob(top: string): Job | undefined {
  const file = childOf(top, JOB_NAME);
  if (!lstat(file)) return undefined;
  try {
    return withFiles(
      JSON.parse(Deno.readTextFileSync(toSystem(file))),
      (path) => {
        const named = joinPath(top, path);
        if (!pathWithin(top, realPlaceOf(named))) throw new RangeError();
        return named;
      },
    );
  } catch {
    throw new Error(
      `Cannot move: ${
        shown(file)
      } is from a move that was not finished, and cannot be read; delete it`,
    );
  }
}

/** Does nothing if the file has the new text already. */
async function replaceText(
  file: string,
  old: string,
  text: string,
): Promise<void> {
  try {
    const original = await readOriginal(Deno.readFileSync(toSystem(file)));
    if (original.text === text) return;
    if (original.text !== old) throw new Error("it has changed meanwhile");
    rewrite(file, original, text);
  } catch (error) {
    const cause = lstat(file) ? (error as Error).message : causeOf(error);
    throw new Error(`Cannot write ${shown(file)}: ${cause}`);
  }
}

/** Some systems take a change of letter case alone for no change, so that goes by way of another name. */
function renamesFor({ from, to }: Move): Move[] {
  if (foldName(from) !== foldName(to)) return [{ from, to }];
  const between = `${from}.linkify-move`;
  const steps = [{ from, to: between }, { from: between, to }];
  return lstat(from) ? steps : steps.slice(1);
}

/** Each step leaves the way to undo it. */
async function takeSteps(job: Job, undoes: (() => unknown)[]): Promise<void> {
  for (const { from, to } of job.moves.flatMap(renamesFor)) {
    if (!lstat(from) && lstat(to)) continue;
    try {
      if (lstat(to)) throw new Deno.errors.AlreadyExists();
      for (const folder of upward(parentOf(to)).reverse()) {
        if (lstat(folder)) continue;
        Deno.mkdirSync(toSystem(folder));
        undoes.push(() => Deno.removeSync(toSystem(folder)));
      }
      Deno.renameSync(toSystem(from), toSystem(to));
    } catch (error) {
      throw new Error(
        `Cannot move ${shown(from)} to ${shown(to)}: ${causeOf(error)}`,
      );
    }
    undoes.push(() => Deno.renameSync(toSystem(to), toSystem(from)));
  }
  for (const { file, before, after } of job.texts) {
    await replaceText(file, before, after);
    undoes.push(() => replaceText(file, after, before));
    await giveWay();
  }
}

/** If a step fails, it undoes those of this run. */
export async function runJob(top: string, job: Job): Promise<void> {
  const note = childOf(top, JOB_NAME);
  const isResumed = Boolean(lstat(note));
  try {
    const noted = withFiles(job, (file) => pathWithin(top, file)!);
    if (!isResumed) createFile(note, JSON.stringify(noted));
  } catch (error) {
    throw new Error(`Cannot move: ${(error as Error).message}`);
  }
  const undoes: (() => unknown)[] = [];
  try {
    await takeSteps(job, undoes);
  } catch (error) {
    for (const undo of undoes.reverse()) await undo();
    if (!isResumed) Deno.removeSync(toSystem(note));
    const advice = isResumed
      ? `To give the move up, delete ${shown(note)}.`
      : "Nothing was changed.";
    throw new Error(`${(error as Error).message}. ${advice}`);
  }
  Deno.removeSync(toSystem(note));
}
