/** What has been learned, and what is in doubt. */

import {
  countNumbers,
  hasEnoughNumbers,
  isUncontested,
  type Proposal,
} from "./evidence.ts";

export interface Lesson extends Proposal {
  /** The remote that it comes from, if written links did not teach it. */
  remote?: string;
  /** What else its user should know. */
  note?: string;
  /** The same, as lines of their own. */
  advice?: string[];
  /** Links elsewhere contradict this preset. */
  isForReleaseNotes?: boolean;
}

export interface Candidate extends Lesson {
  doubt:
    | "few numbers"
    | "contested"
    | "ordinary word"
    | "remote contradicted"
    | "against remote"
    | "no backed page";
}

export interface Learned {
  lessons: Lesson[];
  /** What the links suggest but do not prove, the best supported first. */
  candidates: Candidate[];
}

/** Any text counts things with these, so "step 2" elsewhere is another step. */
export const ORDINARY_WORD: RegExp =
  /^(?:part|step|section|chapter|appendix|figure|table|page|line|example|note|option|level|phase|stage|tier|day|week|lesson|version|release|v|§)\.?[- ]?#?$/i;

export function doubtAbout(proposal: Proposal): Candidate["doubt"] | undefined {
  if (!isUncontested(proposal)) return "contested";
  if (!hasEnoughNumbers(proposal.agreeing)) return "few numbers";
  return ORDINARY_WORD.test(proposal.agreeing[0]!.prefix)
    ? "ordinary word"
    : undefined;
}

/** Takes the best of some rivals if it is beyond doubt. Otherwise they are all candidates. */
export function decide(
  rivals: Proposal[],
  learned: Learned,
  isUnclear = false,
): void {
  const [best] = rivals;
  if (best && !doubtAbout(best) && !isUnclear) {
    learned.lessons.push(best);
    return;
  }
  // With a single number, nearly any link would be a candidate.
  for (
    const rival of rivals.filter(({ agreeing }) => countNumbers(agreeing) > 1)
  ) {
    learned.candidates.push({
      ...rival,
      doubt: doubtAbout(rival) ?? "ordinary word",
    });
  }
}
