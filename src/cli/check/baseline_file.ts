/** Reads and writes the baseline's file. */

import {
  applyBaseline,
  type Baseline,
  BASELINE_NAME,
  type BaselineEntry,
  BaselineError,
  entriesFor,
  fileOf,
  formatBaseline,
  isAmong,
  parseBaseline,
  pruned,
} from "../../check/baseline.ts";
import { createProblem, isError, UNUSED_CODES } from "../../config/problem.ts";
import { lstat } from "../../disk/paths.ts";
import { createFile, type Original, rewrite } from "../../disk/rewrite.ts";
import { type Span, START } from "../../shape/places.ts";
import { plural } from "../../shape/wording.ts";
import type { FileProblem } from "../../workspace/config/config_state.ts";
import { FileError } from "../../workspace/files/files.ts";
import {
  childOf,
  parentOf,
  pathWithin,
  upward,
} from "../../workspace/files/paths.ts";
import { readText } from "../../workspace/files/text.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { shown } from "../terminal.ts";
import type { Checked } from "./run_check.ts";

/** The problems that are still to be reported, and what to say of the others. */
export interface AfterBaseline {
  problems: FileProblem[];
  note?: string;
}

type SavedBaseline = Baseline & { original: Original };

async function readBaseline(
  workspace: Workspace,
  file: string,
): Promise<SavedBaseline | BaselineError> {
  const read = await readText(workspace, file);
  if (read instanceof FileError) return new BaselineError(read.message);
  try {
    const entries = parseBaseline(read.text);
    return { folder: parentOf(file), entries, original: read as Original };
  } catch (error) {
    return error as BaselineError;
  }
}

function failing(
  { problems }: Checked,
  file: string,
  verb: "read" | "write",
  { message, span = START }: Error & { span?: Span },
): AfterBaseline {
  const text = `Cannot ${verb} the baseline: ${message}`;
  const problem = createProblem("baseline-error", span, "", text);
  return { problems: [{ file, ...problem }, ...problems] };
}

function countOf(entries: BaselineEntry[]): number {
  return entries.reduce((sum, { count }) => sum + count, 0);
}

/**
 * Gives a test of whether this run could give a warning with an entry's code.
 * Some need `--unused`, and that only if it could read all files.
 */
function isLookedFor(
  { hasUnused, problems }: Checked,
): (entry: BaselineEntry) => boolean {
  const knowsUnused = hasUnused === true && !problems.some(isError);
  return ({ code }) => knowsUnused || !UNUSED_CODES.includes(code);
}

/**
 * Gives a test of whether this run has seen all the warnings of an entry's
 * file. A file that is gone has none.
 */
function coverageOf(
  checked: Checked,
  baseline: Baseline,
): (entry: BaselineEntry) => boolean {
  const { named, configs, problems } = checked;
  const isSought = isLookedFor(checked);
  const failed = new Set(
    problems.filter(isError).map(({ file }) => file.normalize()),
  );
  const isWhole = configs.every(({ isBroken }) => !isBroken);
  return (entry) => {
    const file = fileOf(baseline, entry).normalize();
    return isWhole && isSought(entry) && !failed.has(file) &&
      (named.some((one) => pathWithin(one.normalize(), file) !== undefined) ||
        configs.some((config) => config.file?.normalize() === file));
  };
}

/**
 * Leaves out the warnings that the nearest baseline has. First it drops the
 * entries that are no longer needed: `all`, or those of the problems that were
 * just fixed.
 */
export async function withoutBaseline(
  checked: Checked,
  dropped: "all" | FileProblem[] = [],
): Promise<AfterBaseline> {
  const { workspace, problems } = checked;
  const file = upward(workspace.cwd!).map((folder) =>
    childOf(folder, BASELINE_NAME)
  ).find(lstat);
  if (!file) {
    return {
      problems,
      note: dropped === "all" ? "There is no baseline to prune." : undefined,
    };
  }
  const baseline = await readBaseline(workspace, file);
  if (baseline instanceof Error) {
    return failing(checked, file, "read", baseline);
  }
  const isCovered = coverageOf(checked, baseline);
  const isMeant = dropped === "all"
    ? isCovered
    : isAmong(baseline.folder, dropped);
  const entries = pruned(
    baseline,
    problems,
    (one) => isMeant(one) && isCovered(one),
  );
  const fewer = countOf(baseline.entries) - countOf(entries);
  try {
    const { original } = baseline;
    if (fewer > 0) {
      rewrite(file, original, formatBaseline(entries, original.text));
    }
  } catch (error) {
    return failing(checked, file, "write", error as Error);
  }
  const { left, spare } = applyBaseline({ ...baseline, entries }, problems);
  const { length } = spare.filter(isCovered);
  const unneeded = length === 0
    ? ""
    : ` ${length} of its entries ${
      length === 1 ? "is" : "are"
    } no longer needed; check --prune-baseline drops them.`;
  const note = `Left out ${
    plural(problems.length - left.length, "warning")
  } that ${shown(file)} has.${
    fewer > 0 ? ` Dropped ${plural(fewer, "warning")} from it.` : ""
  }${unneeded}`;
  return { problems: left, note };
}

/** Writes the baseline in the current folder. It keeps the entries of the files that this run has not seen. */
export async function writeBaseline(checked: Checked): Promise<AfterBaseline> {
  const { workspace, problems, configs } = checked;
  const folder = workspace.cwd!;
  const file = childOf(folder, BASELINE_NAME);
  if (configs.some(({ isBroken }) => isBroken)) {
    return {
      problems,
      note: "No baseline is written while a configuration cannot be used.",
    };
  }
  const old = lstat(file) && await readBaseline(workspace, file);
  if (old instanceof Error) return failing(checked, file, "read", old);
  const fresh = entriesFor(folder, problems);
  const keyOf = ({ file, code }: BaselineEntry): string =>
    `${UNUSED_CODES.includes(code)} ${file.normalize()}`;
  const reported = new Set(fresh.map(keyOf));
  const isCovered = old && coverageOf(checked, old);
  const kept =
    old?.entries.filter((entry) =>
      !isCovered!(entry) && !reported.has(keyOf(entry))
    ) ?? [];
  const entries = [...kept, ...fresh];
  const text = formatBaseline(entries, old?.original.text);
  try {
    if (old) rewrite(file, old.original, text);
    else createFile(file, text);
  } catch (error) {
    return failing(checked, file, "write", error as Error);
  }
  return {
    problems: problems.filter(isError),
    note: `Wrote ${shown(file)}, with ${plural(countOf(entries), "warning")}.`,
  };
}
