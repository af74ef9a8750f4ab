/** The old warnings that a repository has agreed to live with. It holds no places and no messages, so that it outlasts edits. */

import { isError } from "../config/problem.ts";
import {
  checkShape,
  checkValue,
  type Expectation,
  LIST,
  OBJECT,
  STRING,
} from "../shape/checks.ts";
import { describe } from "../shape/wording.ts";
import type { FileProblem } from "../workspace/config_state.ts";
import { joinPath, relativePath } from "../workspace/files/paths.ts";

export const BASELINE_NAME = ".linkify-baseline.json";
const VERSION = 1;

export interface Entry {
  /** Its path from the baseline's folder. */
  file: string;
  code: string;
  subject: string;
  count: number;
}

export interface Baseline {
  folder: string;
  entries: Entry[];
}

const COUNT: Expectation = {
  phrase: "a whole number above 0",
  test: (value) => Number.isInteger(value) && Number(value) > 0,
};
const ENTRY_SHAPE = {
  file: STRING,
  code: STRING,
  subject: STRING,
  count: COUNT,
};

/** Throws an error whose message is the cause. */
export function parseBaseline(text: string): Entry[] {
  const value = JSON.parse(text);
  checkValue(value, OBJECT, "the file");
  if (value.version !== VERSION) {
    throw new RangeError(
      `its "version" is ${
        describe(value.version)
      }, and this release reads ${VERSION}`,
    );
  }
  checkValue(value.warnings, LIST, "warnings");
  return (value.warnings as Record<string, unknown>[]).map((entry, index) => {
    const path = `warnings[${index}]`;
    checkValue(entry, OBJECT, path);
    checkShape(entry, ENTRY_SHAPE, path);
    for (const [key, expected] of Object.entries(ENTRY_SHAPE)) {
      checkValue(entry[key], expected, `${path}.${key}`);
    }
    return entry as unknown as Entry;
  });
}

/** Accents may be composed differently on another system. */
function keyOf({ file, code, subject }: Omit<Entry, "count">): string {
  return JSON.stringify([file, code, subject]).normalize();
}

/** Sorted, with an entry on each line, so that git merges it well. */
export function formatBaseline(entries: Entry[]): string {
  const lines = entries.toSorted((left, right) =>
    keyOf(left) < keyOf(right) ? -1 : 1
  )
    .map(({ file, code, subject, count }) =>
      `\n    ${JSON.stringify({ file, code, subject, count })}`
    );
  const list = lines.length > 0 ? `${lines.join(",")}\n  ` : "";
  return `{\n  "version": ${VERSION},\n  "warnings": [${list}]\n}\n`;
}

function entryOf(
  folder: string,
  { file, code, subject }: FileProblem,
): Omit<Entry, "count"> {
  return { file: relativePath(folder, file), code, subject };
}

/** An error is never in it. */
export function entriesFor(folder: string, problems: FileProblem[]): Entry[] {
  const all = problems.filter((problem) => !isError(problem)).map((problem) =>
    entryOf(folder, problem)
  );
  return [...Map.groupBy(all, keyOf).values()].map((same) => ({
    ...same[0]!,
    count: same.length,
  }));
}

export function fileOf({ folder }: Baseline, { file }: Entry): string {
  return joinPath(folder, file);
}

/** `spare` are the entries that allow more warnings than there are. */
export function applyBaseline<Problem extends FileProblem>(
  { folder, entries }: Baseline,
  problems: Problem[],
): { left: Problem[]; spare: Entry[] } {
  const allowed = new Map<string, number>();
  for (const entry of entries) {
    allowed.set(keyOf(entry), (allowed.get(keyOf(entry)) ?? 0) + entry.count);
  }
  const left = problems.filter((problem) => {
    const key = keyOf(entryOf(folder, problem));
    const count = isError(problem) ? 0 : allowed.get(key) ?? 0;
    if (count > 0) allowed.set(key, count - 1);
    return count === 0;
  });
  return {
    left,
    spare: entries.filter((entry) => allowed.get(keyOf(entry))! > 0),
  };
}
