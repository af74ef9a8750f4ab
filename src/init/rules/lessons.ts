/** What has been learned, and what is in doubt. */

import {
  countNumbers,
  hasEnoughNumbers,
  isUncontested,
  type Proposal,
} from "./evidence.ts";

/** A rule or preset that `init` is sure of, and writes. */
export interface Lesson extends Proposal {
  /** The remote that it comes from, if written links did not teach it. */
  remote?: string;
  /** A further sentence for the user. */
  note?: string;
  /** More for the user, as lines of their own. */
  advice?: string[];
  /** Links in other pages contradict this preset, so it is only for the release notes. */
  isForReleaseNotes?: boolean;
}

/** A rule that may be wrong, and is only shown. */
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

/** Words with which any text counts things. "Step 2" in another page is another step. */
export const ORDINARY_WORD: RegExp =
  /^(?:part|step|section|chapter|appendix|figure|table|page|line|example|note|option|level|phase|stage|tier|day|week|lesson|version|release|v|§)\.?[- ]?#?$/i;

export function doubtAbout(proposal: Proposal): Candidate["doubt"] | undefined {
  if (!isUncontested(proposal)) return "contested";
  if (!hasEnoughNumbers(proposal.agreeing)) return "few numbers";
  return ORDINARY_WORD.test(proposal.agreeing[0]!.prefix)
    ? "ordinary word"
    : undefined;
}

/**
 * Adds the best of some rival proposals to `learned` as a lesson, if it is
 * beyond doubt. Otherwise they all become candidates.
 */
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
