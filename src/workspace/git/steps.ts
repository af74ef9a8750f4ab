/** Reads git's raw output into steps: the files that went and came with each commit. */

import { childOf } from "../files/paths.ts";
import type { Rename } from "./renames.ts";

/** A commit, or what is staged. */
export interface HistoryStep {
  commit?: string;
  parent?: string;
  /** The files that went, and those that came, each with the hash of its content. */
  gone: Map<string, string>;
  come: Map<string, string>;
  /** The files that git has paired, if it was asked to. */
  renames: Rename[];
}

export function emptyStep(): HistoryStep {
  return { gone: new Map(), come: new Map(), renames: [] };
}

/**
 * The steps in git's raw output, in its order. Changes that no commit's line
 * comes before are a step of their own.
 */
export function parseSteps(top: string, raw: string): HistoryStep[] {
  const steps: HistoryStep[] = [];
  const fields = raw.split("\0");
  for (let at = 0; at < fields.length - 1;) {
    const words = fields[at++]!.trim().split(" ");
    if (words[0]![0] !== ":") {
      steps.push({ ...emptyStep(), commit: words[0], parent: words[1] });
      continue;
    }
    if (steps.length === 0) steps.push(emptyStep());
    const { gone, come, renames } = steps.at(-1)!;
    const [, , before = "", after = "", [kind] = ""] = words;
    const from = childOf(top, fields[at++]!);
    const to = kind === "R" || kind === "C"
      ? childOf(top, fields[at++]!)
      : from;
    if (kind === "D" || kind === "R") gone.set(from, before);
    if (kind === "A" || kind === "R" || kind === "C") come.set(to, after);
    if (kind === "R") renames.push({ from, to });
  }
  return steps;
}
