/** Words the list of places to change by hand, with repeats on one line. */

import { plural } from "../../shape/wording.ts";
import type { ByHand } from "../plan.ts";

const MOST_NAMED = 3;

/**
 * One line for each message, which also names its other places. Places in a
 * generator's own file keep lines of their own.
 */
export function byHandLines(
  byHand: ByHand[],
  nameOf: (file: string) => string,
): { place: string; message: string }[] {
  const groups = Map.groupBy(
    byHand,
    ({ file, message, isSiteFile }) => `${isSiteFile && file} ${message}`,
  );
  return [...groups.values()].map(([first, ...others]) => {
    const { file, span: { line, column }, message } = first!;
    const named = others.slice(0, MOST_NAMED).map((one) =>
      `${nameOf(one.file)}:${one.span.line}`
    );
    const more = others.length > MOST_NAMED
      ? ` and ${plural(others.length - MOST_NAMED, "more place")}`
      : "";
    return {
      place: `${nameOf(file)}:${line}:${column}`,
      message: message +
        (others.length > 0 ? `; also at ${named.join(", ")}${more}` : ""),
    };
  });
}
