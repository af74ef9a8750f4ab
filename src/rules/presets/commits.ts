/** Commit hashes, which GitHub and GitLab write alike. */

import type { Rule } from "../types.ts";

export const HASH = "[\\da-fA-F]{7,40}";

// Not part of a path, colour, version, file name or UUID.
const ALONE_BEFORE = "(?<![#/.:=$%&+\\\\-])";
const ALONE_AFTER = "(?![-_/=@]\\w|\\.\\w)";
// A hash has a digit and a letter, unless it is too long to be a word.
const NOT_A_NUMBER = "(?!\\d+(?![\\da-fA-F]))";
const NOT_A_WORD = "(?![a-fA-F]{7,11}(?![\\da-fA-F]))";

export function shortHash(hash: string | undefined): string {
  return hash?.slice(0, 7) ?? "";
}

/** `routes` is the URL that `/commit/…` and `/compare/…` follow. */
export function commitRules(service: string, routes: string): Rule[] {
  return [{
    name: `${service} range`,
    tail: `${ALONE_BEFORE}(?!\\d+\\.{3}\\d+\\b)(${HASH})\\.{3}(${HASH})`,
    url: `${routes}/compare/%TAIL%`,
    text: (_match, groups) =>
      `${shortHash(groups[1])}...${shortHash(groups[2])}`,
  }, {
    name: `${service} commit`,
    tail: `(?=${HASH})(?:${ALONE_BEFORE}|(?<=\\.\\.))` +
      `${NOT_A_NUMBER}${NOT_A_WORD}${HASH}${ALONE_AFTER}`,
    url: `${routes}/commit/%TAIL%`,
    text: shortHash,
  }];
}
