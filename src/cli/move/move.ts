/** Moves files, and makes every link follow. */

import { interruptOnlyBetweenWrites } from "../../disk/interrupt.ts";
import { fileNamed } from "../../disk/paths.ts";
import { checkRewrite, type Original } from "../../disk/rewrite.ts";
import { mentionsOf } from "../../move/mentions.ts";
import { type Move, moverOf } from "../../move/moves.ts";
import type { Plan } from "../../move/plan.ts";
import { PageError, pagesToFollow, planMove } from "../../move/plan_move.ts";
import { applyEdits, comparePlaces } from "../../shape/places.ts";
import { relativePath } from "../../shape/relative_path.ts";
import { plural } from "../../shape/wording.ts";
import { configAt } from "../../workspace/config.ts";
import { readText } from "../../workspace/files/text.ts";
import { repositoryOf } from "../../workspace/git/checkout.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Arguments, Command } from "../arguments.ts";
import { openWorkspace } from "../selection.ts";
import { printLine, shown, tell } from "../terminal.ts";
import { type Job, runJob, unfinishedJob } from "./job.ts";
import { checkMoves, movesInList, movesInPaths } from "./read_moves.ts";

async function planFor(
  workspace: Workspace,
  top: string,
  moves: Move[],
): Promise<Plan> {
  const pages = await pagesToFollow(workspace, top, moves);
  try {
    const plan = await planMove(workspace, moves, pages);
    plan.unwritten.push(...await mentionsOf(plan, top));
    return plan;
  } catch (error) {
    if (!(error instanceof PageError)) throw error;
    throw new Error(
      `Cannot move, because of ${shown(error.file)}. ${error.message}`,
    );
  }
}

/** Throws if a page could not be written, before any is. */
async function textsFor(
  workspace: Workspace,
  plan: Plan,
): Promise<Job["texts"]> {
  const texts: Job["texts"] = [];
  for (
    const { file, newFile, text, edits } of [...plan.pages, ...plan.baselines]
  ) {
    const after = applyEdits(text, edits);
    try {
      checkRewrite(file, await readText(workspace, file) as Original, after);
    } catch (error) {
      throw new Error(
        `Cannot write ${shown(file)}: ${
          (error as Error).message
        }. Nothing was changed.`,
      );
    }
    texts.push({ file: newFile, before: text, after });
  }
  return texts;
}

function report(plan: Plan, moves: Move[], isDry: boolean): void {
  const pending = moves.filter(({ isDone }) => !isDone);
  const fileNow = isDry ? (file: string): string => file : moverOf(pending);
  for (const { file, edits } of plan.pages) {
    for (
      const { line, column, before, text } of edits.toSorted(comparePlaces)
    ) {
      printLine(
        `${shown(fileNow(file))}:${line}:${column}: ${JSON.stringify(before)} ${
          isDry ? "would be" : "is now"
        } ${JSON.stringify(text)}`,
      );
    }
  }
  for (const { file, span: { line, column }, message } of plan.unwritten) {
    printLine(`${shown(fileNow(file))}:${line}:${column}: by hand: ${message}`);
  }
  for (const { from, to } of pending) {
    tell(`${isDry ? "Would move" : "Moved"} ${shown(from)} to ${shown(to)}.`);
  }
  const urls = plan.pages.reduce((sum, { edits }) => sum + edits.length, 0);
  const left = plan.unwritten.length;
  tell(
    `${isDry ? "Would change" : "Changed"} ${plural(urls, "URL")} in ${
      plural(plan.pages.length, "page")
    }.${left > 0 ? ` Look at ${plural(left, "place")} by hand.` : ""}`,
  );
}

export const MOVE: Command = {
  about: "Move pages, other files or folders, and make every link follow.",
  usage: "move FROM... TO [options], or move - for git's list of renames",
  flags: { "dry-run": "Show what would change, and change nothing" },
  async run({ paths, values, switches }: Arguments): Promise<boolean> {
    const isList = paths.length === 1 && paths[0] === "-";
    if (paths.length < 2 && !isList) {
      throw new TypeError("Cannot move: give the old path and the new one");
    }
    const isDry = switches.has("dry-run");
    const options = { config: values.config };
    const here = openWorkspace([], options);
    const cwd = here.cwd!;
    const top = await repositoryOf(here, await configAt(here, cwd), cwd) ?? cwd;
    const workspace = openWorkspace([{ dir: top }], options);
    const list = isList ? await new Response(Deno.stdin.readable).text() : "";
    const request = isList
      ? `- ${list}`
      : paths.map((path) => relativePath(top, fileNamed(path))).join(" ");
    using _ = isDry ? undefined : interruptOnlyBetweenWrites();

    const unfinished = unfinishedJob(top);
    if (unfinished && (isDry || unfinished.request !== request)) {
      throw new Error(
        `Cannot move: an earlier move was not finished. In ${top}, run: move ${unfinished.request}`,
      );
    }
    if (unfinished) {
      await runJob(top, unfinished);
      tell("Finished the move that was interrupted.");
      return true;
    }
    const moves = isList
      ? await movesInList(workspace, top, list)
      : await movesInPaths(workspace, paths);
    await checkMoves(workspace, top, moves);
    const plan = await planFor(workspace, top, moves);
    const texts = await textsFor(workspace, plan);
    if (!isDry) {
      await runJob(top, {
        request,
        moves: moves.filter(({ isDone }) => !isDone),
        texts,
      });
    }
    report(plan, moves, isDry);
    return true;
  },
};
