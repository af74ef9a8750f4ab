/** Prints what a move has changed, or would, and what is left to a person. */

import { byHandLines } from "../../move/by_hand/repeats.ts";
import { moverOf } from "../../move/moves.ts";
import type { Plan } from "../../move/plan.ts";
import { comparePlaces } from "../../shape/places.ts";
import { plural } from "../../shape/wording.ts";
import { printJson, printLine, shown, tell } from "../terminal.ts";

export interface ReportOptions {
  isDry: boolean;
  isJson: boolean;
}

export function report(plan: Plan, { isDry, isJson }: ReportOptions): void {
  const { sides: { moves }, pages, navigations, byHand, notes } = plan;
  const pending = moves.filter(({ isDone }) => !isDone);
  const moved = moverOf(isDry ? [] : pending);
  const nameOf = (file: string): string => shown(moved(file));
  const edits = [...pages, ...navigations].flatMap(({ file, edits }) =>
    edits.toSorted(comparePlaces).map((
      { line, column, endLine, endColumn, before, text },
    ) => (
      { file: nameOf(file), line, column, endLine, endColumn, before, text }
    ))
  );
  if (isJson) {
    printJson({
      moves: moves.map(({ from, to }) => ({
        from: shown(from),
        to: shown(to),
      })),
      edits,
      byHand: byHand.map((
        { file, span: { line, column }, text, suggestion, message },
      ) => (
        {
          file: nameOf(file),
          line,
          column,
          text: text ?? "",
          suggestion: suggestion ?? null,
          message,
        }
      )),
    });
  } else {
    for (const { file, line, column, before, text } of edits) {
      const [old, now] = [before, text].map((one) => JSON.stringify(one));
      printLine(
        `${file}:${line}:${column}: ${old} ${
          isDry ? "would be" : "is now"
        } ${now}`,
      );
    }
    for (const { place, message } of byHandLines(byHand, nameOf)) {
      printLine(`${place}: by hand: ${message}`);
    }
  }
  for (const { from, to } of pending) {
    tell(`${isDry ? "Would move" : "Moved"} ${shown(from)} to ${shown(to)}.`);
  }
  for (const note of notes) tell(note);
  const urls = pages.flatMap(({ edits }) => edits).filter(({ isText }) =>
    !isText
  );
  const inNavigations = navigations.map(({ file, edits }) =>
    `, and ${plural(edits.length, "path")} in ${nameOf(file)}`
  );
  const left = byHand.length > 0
    ? ` Look at ${plural(byHand.length, "place")} by hand.`
    : "";
  tell(
    `${isDry ? "Would change" : "Changed"} ${plural(urls.length, "URL")} in ${
      plural(pages.length, "page")
    }${inNavigations.join("")}.${left}`,
  );
}
