/** Reads and writes the baseline's file. */

import {
  applyBaseline,
  type Baseline,
  BASELINE_NAME,
  entriesFor,
  type Entry,
  fileOf,
  formatBaseline,
  parseBaseline,
} from "../../check/baseline.ts";
import { createProblem, isError } from "../../config/problem.ts";
import { causeOf, lstat, toSystem } from "../../disk/paths.ts";
import { type Original, rewrite } from "../../disk/rewrite.ts";
import { START } from "../../shape/places.ts";
import { plural } from "../../shape/wording.ts";
import type { FileProblem } from "../../workspace/config_state.ts";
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
export interface Outcome {
  problems: FileProblem[];
  note?: string;
}

/** A string is the cause of a failure. */
async function readBaseline(
  workspace: Workspace,
  file: string,
): Promise<Baseline & { original: Original } | string> {
  const read = await readText(workspace, file);
  try {
    if (read instanceof FileError) throw read;
    return {
      folder: parentOf(file),
      entries: parseBaseline(read.text),
      original: read as Original,
    };
  } catch (error) {
    return `Cannot read the baseline: ${
      (error as Error).message
    }. Mend it, or delete it and run check --write-baseline`;
  }
}

function failing(
  { problems }: Checked,
  file: string,
  message: string,
): Outcome {
  return {
    problems: [
      { file, ...createProblem("baseline-error", START, "", message) },
      ...problems,
    ],
  };
}

/** Whether this run has seen all the warnings of an entry's file. A file that is gone has none. */
function coverageOf(
  { named, configs, problems }: Checked,
  baseline: Baseline,
): (entry: Entry) => boolean {
  const failed = new Set(problems.filter(isError).map(({ file }) => file));
  const isWhole = configs.every(({ isBroken }) => !isBroken);
  return (entry) => {
    const file = fileOf(baseline, entry);
    return isWhole && !failed.has(file) &&
      (named.some((one) => pathWithin(one, file) !== undefined) ||
        configs.some((config) => config.file === file));
  };
}

/** Leaves out the warnings that the nearest baseline has. */
export async function withoutBaseline(checked: Checked): Promise<Outcome> {
  const { workspace, problems } = checked;
  const file = upward(workspace.cwd!).map((folder) =>
    childOf(folder, BASELINE_NAME)
  ).find(lstat);
  if (!file) return { problems };
  const baseline = await readBaseline(workspace, file);
  if (typeof baseline === "string") return failing(checked, file, baseline);
  const { left, spare } = applyBaseline(baseline, problems);
  const { length } = spare.filter(coverageOf(checked, baseline));
  const unneeded = length === 0
    ? ""
    : ` ${length} of its entries ${
      length === 1 ? "is" : "are"
    } no longer needed; check --write-baseline drops them.`;
  const note = `Left out ${
    plural(problems.length - left.length, "warning")
  } that ${shown(file)} has.${unneeded}`;
  return { problems: left, note };
}

/** In the current folder. It keeps the entries of the files that this run has not seen. */
export async function writeBaseline(checked: Checked): Promise<Outcome> {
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
  if (typeof old === "string") return failing(checked, file, old);
  const fresh = entriesFor(folder, problems);
  const reported = new Set(fresh.map(({ file }) => file));
  const isCovered = old && coverageOf(checked, old);
  const kept =
    old?.entries.filter((entry) =>
      !isCovered!(entry) && !reported.has(entry.file)
    ) ?? [];
  const entries = [...kept, ...fresh];
  const text = formatBaseline(entries);
  try {
    if (old) rewrite(file, old.original, text);
    else Deno.writeTextFileSync(toSystem(file), text, { createNew: true });
  } catch (error) {
    const cause = old ? (error as Error).message : causeOf(error);
    return failing(checked, file, `Cannot write the baseline: ${cause}`);
  }
  const count = entries.reduce((sum, { count }) => sum + count, 0);
  return {
    problems: problems.filter(isError),
    note: `Wrote ${shown(file)}, with ${plural(count, "warning")}.`,
  };
}
