/** Makes a baseline's entries follow their files, and the URLs that the move changes. */

import {
  BASELINE_NAME,
  fileOf,
  formatBaseline,
  parseBaseline,
} from "../check/baseline.ts";
import { lineStarts, spanOf, START } from "../shape/places.ts";
import {
  childOf,
  decodeName,
  parentOf,
  relativePath,
  upward,
} from "../workspace/files/paths.ts";
import { textOrNothing } from "../workspace/files/text.ts";
import { ageIn } from "./first_run.ts";
import type { Plan } from "./plan.ts";

export async function followBaselines(plan: Plan): Promise<void> {
  const { before, moves, moved, current } = plan.sides;
  const starts = [before.cwd ?? "/", ...moves.map(({ from }) => from)];
  const subjects = new Map(plan.pages.map(({ newFile, urls }) => [
    newFile,
    new Map([...urls].map(([old, url]) => [decodeName(old), decodeName(url)])),
  ]));
  for (const folder of new Set(starts.flatMap(upward))) {
    const old = childOf(folder, BASELINE_NAME);
    const text = await textOrNothing(before, old);
    if (text === "") continue;
    const [file, newFile] = [current(old), moved(old)];
    const age = plan.firstRun && await ageIn(plan.firstRun, newFile, text);
    if (age === "new") continue;
    try {
      const entries = parseBaseline(text);
      const followed = entries.map((entry) => {
        const page = moved(fileOf({ folder, entries }, entry));
        const subject = subjects.get(page)?.get(entry.subject) ?? entry.subject;
        return {
          ...entry,
          file: relativePath(parentOf(newFile), page),
          subject,
        };
      });
      if (formatBaseline(followed) === formatBaseline(entries)) continue;
      const span = spanOf(lineStarts(text), { start: 0, end: text.length });
      const edit = {
        ...span,
        before: text,
        text: formatBaseline(followed, text),
      };
      plan.baselines.push({ file, newFile, text, edits: [edit] });
    } catch (error) {
      const message = `the baseline is left as it is: ${
        (error as Error).message
      }`;
      plan.byHand.push({ file, span: START, message });
    }
  }
}
