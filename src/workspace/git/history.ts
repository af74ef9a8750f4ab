/** What git has recorded of the files in a checkout: where each went, and where it came from. */

import { childOf, upward } from "../files/paths.ts";
import { perWorkspace, type Query, statOf } from "../workspace.ts";
import { gitFoldersOf } from "./checkout.ts";
import { trackedIn } from "./ignored.ts";
import { mixedUpWith, type Rename } from "./renames.ts";
import { emptyStep, type HistoryStep, parseSteps } from "./steps.ts";
import { addTo } from "../../shape/lists.ts";

/**
 * A file's name before or after its renames. `isSure` is false if git may have
 * mixed up identical files on the way.
 */
export interface OtherName {
  file: string;
  isSure: boolean;
}

/**
 * The renames and deletions in a checkout. A time counts commits: the oldest
 * has 0, and what is staged comes last.
 */
export interface History {
  /** Each file that has ever gone, with the times at which it did. */
  departures: ReadonlyMap<string, number[]>;
  /**
   * Where the file that had this name just before `time` is now, after any
   * renames. Nothing, if it was deleted.
   */
  nameNow(file: string, time: number): Promise<OtherName | undefined>;
  /** The file's name before its last rename before `time`, and when that was made. */
  nameBefore(
    file: string,
    time: number,
  ): Promise<OtherName & { time: number } | undefined>;
  /** Whether git would have recorded any rename that led to this file or folder. */
  knowsOriginOf(file: string): boolean;
}

/** Gives the other name in the rename that has `file` on this side. */
type RenameFinder = (side: keyof Rename, file: string) => OtherName | undefined;

function timesOf(
  steps: HistoryStep[],
  side: "gone" | "come",
): Map<string, number[]> {
  const times = new Map<string, number[]>();
  steps.forEach((step, time) => {
    for (const file of step[side].keys()) addTo(times, file, time);
  });
  return times;
}

function finderOf(step: HistoryStep, renames: Rename[]): RenameFinder {
  const [gone, come] = [step.gone, step.come].map((side) =>
    Map.groupBy(side.keys(), (file) => side.get(file))
  );
  const bySide = {
    from: new Map(renames.map((one) => [one.from, one])),
    to: new Map(renames.map((one) => [one.to, one])),
  };
  return (side, file) => {
    const rename = bySide[side].get(file);
    if (!rename) return undefined;
    const other = mixedUpWith(
      rename,
      gone!.get(step.gone.get(rename.from)) ?? [],
      come!.get(step.come.get(rename.to)) ?? [],
    );
    return { file: side === "to" ? rename.from : rename.to, isSure: !other };
  };
}

/**
 * What git has recorded of renames and deletions in a checkout. Nothing, if the
 * host runs no git, or git cannot read this checkout.
 */
export const historyOf: Query<Promise<History | undefined>> = perWorkspace(
  async (workspace, top): Promise<History | undefined> => {
    const { git } = workspace;
    const [log, index] = await Promise.all([git?.log(top), git?.staged(top)]);
    if (!git || log === undefined || index === undefined) return undefined;
    const [staged = emptyStep()] = parseSteps(top, index);
    const steps = [...parseSteps(top, log).reverse(), staged];
    const departures = timesOf(steps, "gone");
    const arrivals = timesOf(steps, "come");
    const { common } = await gitFoldersOf(workspace, top);
    const isShallow = await statOf(workspace, childOf(common, "shallow"));
    const committed = new Set(
      [...(await trackedIn(workspace, top)).keys()]
        .map((path) => childOf(top, path))
        .filter((file) => !staged.come.has(file)).flatMap(upward),
    );

    const finders = new Map<number, RenameFinder>();
    /**
     * The renames of one step. Pairing files is slow, so git does it only for
     * the commits that are asked about.
     */
    async function renamesAt(time: number): Promise<RenameFinder> {
      const step = steps[time]!;
      const { commit, parent, gone, come } = step;
      if (!finders.has(time)) {
        const [paired = step] = commit && parent && gone.size * come.size > 0
          ? parseSteps(top, await git!.diff(top, commit, parent) ?? "")
          : [];
        finders.set(time, finderOf(step, paired.renames));
      }
      return finders.get(time)!;
    }

    async function nameNow(
      file: string,
      since: number,
    ): Promise<OtherName | undefined> {
      const time = departures.get(file)?.find((one) => one >= since);
      if (time === undefined) return { file, isSure: true };
      const next = (await renamesAt(time))("from", file);
      const last = next && await nameNow(next.file, time + 1);
      return last && { file: last.file, isSure: next.isSure && last.isSure };
    }

    return {
      departures,
      nameNow,
      async nameBefore(file, until): ReturnType<History["nameBefore"]> {
        const time = arrivals.get(file)?.findLast((one) => one < until);
        if (time === undefined) return undefined;
        const earlier = (await renamesAt(time))("to", file);
        return earlier && { ...earlier, time };
      },
      knowsOriginOf: (file) => !isShallow && committed.has(file),
    };
  },
);
