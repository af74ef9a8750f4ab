/**
 * The baseline: the old warnings that a repository has accepted. It holds no
 * lines and no messages, so that it still fits after edits.
 */

import { isError } from "../config/problem.ts";
import {
  checkShape,
  checkValue,
  type Expectation,
  LIST,
  OBJECT,
  STRING,
} from "../shape/checks.ts";
import { lineStarts, type Span, spanOf, START } from "../shape/places.ts";
import { describe } from "../shape/wording.ts";
import type { FileProblem } from "../workspace/config/config_state.ts";
import { joinPath, relativePath } from "../workspace/files/paths.ts";

export const BASELINE_NAME = ".linkify-baseline.json";
const VERSION = 1;

export interface BaselineEntry {
  /** The page's path from the baseline's folder. */
  file: string;
  code: string;
  subject: string;
  count: number;
}

export interface Baseline {
  folder: string;
  entries: BaselineEntry[];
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

const USUAL_ADVICE = "Mend it, or delete it and run check --write-baseline";

/** A baseline that cannot be used. The message says why, and what to do. */
export class BaselineError extends Error {
  constructor(
    cause: string,
    advice = USUAL_ADVICE,
    readonly span: Span = START,
  ) {
    super(`${cause}. ${advice}`);
  }
}

/** The entries in a baseline's text. Throws a `BaselineError` if it has a mistake. */
export function parseBaseline(text: string): BaselineEntry[] {
  const marker = /^(?:<{7}|={7}|>{7}).*/m.exec(text);
  if (marker) {
    const range = { start: marker.index, end: marker.index + marker[0].length };
    throw new BaselineError(
      "it has a conflict marker, which is no JSON",
      "Keep the entries of both sides, and run check --prune-baseline",
      spanOf(lineStarts(text), range),
    );
  }
  try {
    return entriesIn(JSON.parse(text));
  } catch (error) {
    throw error instanceof BaselineError
      ? error
      : new BaselineError((error as Error).message);
  }
}

function entriesIn(value: Record<string, unknown>): BaselineEntry[] {
  checkValue(value, OBJECT, "the file");
  if (value.version !== VERSION) {
    throw new BaselineError(
      `its "version" is ${
        describe(value.version)
      }, and this release reads ${VERSION}`,
      Number(value.version) > VERSION ? "Update linkify-rules" : undefined,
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
    // Someone on Windows may have typed the path with backslashes.
    const file = String(entry.file).replaceAll("\\", "/").replace(
      /^(?:\.\/)+/,
      "",
    );
    return { ...entry as unknown as BaselineEntry, file };
  });
}

/**
 * What two entries for the same warning share. It ignores how accents are
 * composed, which differs between systems.
 */
function keyOf({ file, code, subject }: Omit<BaselineEntry, "count">): string {
  return JSON.stringify([file.replaceAll("\\", "/"), code, subject])
    .normalize();
}

/**
 * The text of a baseline's file. It is sorted, with an entry on each line, so
 * that git merges it well. It keeps the line ends of the `old` text.
 */
export function formatBaseline(entries: BaselineEntry[], old = ""): string {
  const merged = [...Map.groupBy(entries, keyOf).values()].map((same) => ({
    ...same[0]!,
    count: same.reduce((sum, { count }) => sum + count, 0),
  }));
  const lines = merged.sort((left, right) =>
    keyOf(left) < keyOf(right) ? -1 : 1
  )
    .map(({ file, code, subject, count }) =>
      `\n    ${JSON.stringify({ file, code, subject, count })}`
    );
  const list = lines.length > 0 ? `${lines.join(",")}\n  ` : "";
  return `{\n  "version": ${VERSION},\n  "warnings": [${list}]\n}\n`.replaceAll(
    "\n",
    old.includes("\r\n") ? "\r\n" : "\n",
  );
}

function entryOf(
  folder: string,
  { file, code, subject }: FileProblem,
): Omit<BaselineEntry, "count"> {
  return { file: relativePath(folder, file), code, subject };
}

/** The baseline's entries for these problems. Errors are left out. */
export function entriesFor(
  folder: string,
  problems: FileProblem[],
): BaselineEntry[] {
  const all = problems.filter((problem) => !isError(problem)).map((problem) =>
    entryOf(folder, problem)
  );
  return [...Map.groupBy(all, keyOf).values()].map((same) => ({
    ...same[0]!,
    count: same.length,
  }));
}

export function fileOf({ folder }: Baseline, { file }: BaselineEntry): string {
  return joinPath(folder, file);
}

/**
 * The problems that are `left` once the baseline's are taken out. `spare` are
 * the entries that allow more warnings than there are.
 */
export function applyBaseline<Problem extends FileProblem>(
  { folder, entries }: Baseline,
  problems: Problem[],
): { left: Problem[]; spare: BaselineEntry[] } {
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

/**
 * The entries without the warnings that are gone. Only an entry for which
 * `mayDrop` is true is lowered or dropped.
 */
export function pruned(
  { folder, entries }: Baseline,
  problems: FileProblem[],
  mayDrop: (entry: BaselineEntry) => boolean,
): BaselineEntry[] {
  const open = new Map(
    entriesFor(folder, problems).map((one) => [keyOf(one), one.count]),
  );
  return entries.flatMap((entry) => {
    if (!mayDrop(entry)) return [entry];
    const count = Math.min(entry.count, open.get(keyOf(entry)) ?? 0);
    open.set(keyOf(entry), (open.get(keyOf(entry)) ?? 0) - count);
    return count > 0 ? [{ ...entry, count }] : [];
  });
}

/** Gives a test of whether an entry stands for one of these problems. */
export function isAmong(
  folder: string,
  problems: FileProblem[],
): (entry: BaselineEntry) => boolean {
  const keys = new Set(entriesFor(folder, problems).map(keyOf));
  return (entry) => keys.has(keyOf(entry));
}
