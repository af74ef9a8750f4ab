/** Makes a planned move on disk: first the renames, and then the new texts. */

import { causeOf, lstat, toSystem } from "../../disk/paths.ts";
import {
  checkRewrite,
  type Original,
  readOriginal,
  rewrite,
} from "../../disk/rewrite.ts";
import { giveWay } from "../../disk/turns.ts";
import type { Move } from "../../move/moves.ts";
import type { FileEdits, Plan } from "../../move/plan.ts";
import { foldName } from "../../shape/names.ts";
import { applyEdits } from "../../shape/places.ts";
import { parentOf, upward } from "../../workspace/files/paths.ts";
import { readText } from "../../workspace/files/text.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { shown } from "../terminal.ts";

/**
 * The files that a plan changes, in the order in which to write them. The
 * baselines come first, since they follow the URLs of pages that are not yet
 * changed.
 */
export function filesToWrite(
  { baselines, navigations, pages }: Plan,
): FileEdits[] {
  return [...baselines, ...navigations, ...pages];
}

/** Throws if a file could not be written. It writes nothing. */
export async function checkWritable(
  workspace: Workspace,
  plan: Plan,
): Promise<void> {
  for (const { file, text, edits } of filesToWrite(plan)) {
    try {
      const original = await readText(workspace, file) as Original;
      checkRewrite(file, original, applyEdits(text, edits));
    } catch (error) {
      throw new Error(
        `Cannot write ${shown(file)}: ${
          (error as Error).message
        }. Nothing was changed.`,
      );
    }
  }
}

async function replaceText(
  file: string,
  old: string,
  text: string,
): Promise<void> {
  try {
    const original = await readOriginal(Deno.readFileSync(toSystem(file)));
    if (original.text !== old) throw new Error("it has changed meanwhile");
    rewrite(file, original, text);
  } catch (error) {
    const cause = lstat(file) ? (error as Error).message : causeOf(error);
    throw new Error(`Cannot write ${shown(file)}: ${cause}`);
  }
}

function nameBetween(from: string): string {
  return `${from}.linkify-move`;
}

/**
 * The renames that make one move. Some systems take a change of letter case
 * alone for no change, so that goes by way of another name.
 */
function renamesFor({ from, to }: Move): Move[] {
  if (foldName(from) !== foldName(to)) return [{ from, to }];
  return [{ from, to: nameBetween(from) }, { from: nameBetween(from), to }];
}

/** Gives its name back to a file whose move was killed between those two renames. */
export function restoreName(from: string): void {
  if (!lstat(from) && lstat(nameBetween(from))) {
    Deno.renameSync(toSystem(nameBetween(from)), toSystem(from));
  }
}

/**
 * Renames the files and writes the edits. For each step, it adds a function
 * that undoes it to `undoes`.
 */
async function takeSteps(plan: Plan, undoes: (() => unknown)[]): Promise<void> {
  const pending = plan.sides.moves.filter(({ isDone }) => !isDone);
  for (const { from, to } of pending.flatMap(renamesFor)) {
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
  for (const { newFile, text, edits } of filesToWrite(plan)) {
    await giveWay();
    const edited = applyEdits(text, edits);
    await replaceText(newFile, text, edited);
    undoes.push(() => replaceText(newFile, edited, text));
  }
}

/** A step has failed, and all before it have been undone. */
export class UndoneError extends Error {}

/**
 * Moves the files and writes the edits, or undoes all if a step fails. Rejects
 * with an `UndoneError`, or with another if even the undoing has failed.
 */
export async function applyPlan(plan: Plan): Promise<void> {
  const undoes: (() => unknown)[] = [];
  try {
    await takeSteps(plan, undoes);
  } catch (error) {
    for (const undo of undoes.reverse()) await undo();
    throw new UndoneError((error as Error).message);
  }
}
