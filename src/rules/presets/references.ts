/** The parts of references that GitHub and GitLab write alike. */

import type { Rule, RuleFunction } from "../types.ts";

/** A preset's rules, by the kind of reference that they link. */
export type Kinds = Record<string, Rule[]>;

export type Groups = Readonly<Record<string, string>>;

const HEX = "[\\da-fA-F]";
const HASH = `${HEX}{7,40}`;
export const URL_HASH = `${HEX}{4,40}`;

/** An issue's number, which is not the front of a version or of a longer name. */
export const NUMBER = "[1-9]\\d*(?!_|\\.\\d)";
/** Rules out "#200-node-testnet", which is an anchor or a channel. */
export const NO_SLUG = "(?!-[a-zA-Z])";
/** Rules out "@admin:host.example", which is an address in Matrix. */
export const NO_SERVER = "(?!:[\\w-]+\\.\\w)";
/** The number after a sign such as "#". It rules out "&#38;", which is an entity. */
export const NUMBER_AFTER_SIGN = `(?!(?<=&#)\\d+;)${NUMBER}${NO_SLUG}`;
/**
 * Rules out "OPS-12-34", which is another name. "OPS-5-fix-login" passes, as a
 * branch for OPS-5.
 */
export const KEY_END = "(?![-.]\\d)";
/** Rules out "@scope/package" and "@scope/*". "@sam/@kim" passes, as two mentions. */
export const NO_SCOPE = "(?!/(?![@\\s]))";
export const NOT_IN_PATH = "(?<![/.@-])";

// Not part of a path, colour, version, file name, UUID or foreign reference.
const ALONE_BEFORE = "(?<![#/.:=$%&+@\\\\-])";
const ALONE_AFTER = "(?![-_/=@]\\w|\\.\\w)";
const AFTER_OWN_RANGE = "(?<=\\.\\.)(?<![@/]\\S{0,100})";
// A hash has a digit and a letter, unless it is too long to be a word. 32
// digits are an MD5 sum or a UUID.
const NO_HASH = ["\\d+", "[a-fA-F]{7,11}", "[eE][dD]25519", `${HEX}{32}`];
const LIKE_A_HASH = `(?!(?:${NO_HASH.join("|")})(?!${HEX}))`;

/** One commit or a range, in the groups `base` and `head`. */
export function commitsOf(hash: string): string {
  return `(?<base>${hash})(?:\\.{3}(?<head>${hash}))?`;
}

/**
 * The commits after an "@". After a whole path, any digits are a hash. After
 * one word they must look like one, so "node@20240101" is none.
 */
export const COMMITS_ELSEWHERE: string =
  `(?:(?<=/[\\w.-]{1,100}@)|${LIKE_A_HASH})${commitsOf(HASH)}${ALONE_AFTER}`;

export function commitsPath({ base, head }: Groups): string {
  return head ? `compare/${base}...${head}` : `commit/${base}`;
}

export function commitsText({ base = "", head }: Groups): string {
  return base.slice(0, 7) + (head ? `...${head.slice(0, 7)}` : "");
}

/** The rules for commits and ranges of them. `routes` is the URL that `/commit/…` and `/compare/…` follow. */
export function commitRules(service: string, routes: string): Rule[] {
  const text: RuleFunction = (_match, groups) => commitsText(groups);
  return [{
    name: `${service} range`,
    tail:
      `${ALONE_BEFORE}(?!\\d+\\.{3}\\d+\\b)(?<base>${HASH})\\.{3}(?<head>${HASH})`,
    url: `${routes}/compare/%TAIL%`,
    text,
  }, {
    name: `${service} commit`,
    tail:
      `(?=${HASH})(?:${ALONE_BEFORE}|${AFTER_OWN_RANGE})${LIKE_A_HASH}(?<base>${HASH})${ALONE_AFTER}`,
    url: `${routes}/commit/%TAIL%`,
    text,
  }];
}
