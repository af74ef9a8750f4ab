/** Prints what a move has changed, or would, and what is left to a person. */

import { moverOf } from "../../move/moves.ts";
import type { Plan } from "../../move/plan.ts";
import { comparePlaces } from "../../shape/places.ts";
import { plural } from "../../shape/wording.ts";
import { printLine, shown, tell } from "../terminal.ts";

export function report(plan: Plan, isDry: boolean): void {
  const pending = plan.sides.moves.filter(({ isDone }) => !isDone);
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
