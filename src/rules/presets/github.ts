/** The references that GitHub links in a comment. */

import type { Rule, RuleFunction } from "../types.ts";
import { commitRules, HASH, shortHash } from "./commits.ts";

const USER = "[\\da-zA-Z][-\\da-zA-Z]{0,38}";
const NAME = "[\\w.-]{1,100}";
const NUMBER = "[1-9]\\d*";
const NOT_IN_PATH = "(?<![/.@-])";
const REPOSITORY = `${NOT_IN_PATH}(?<owner>${USER})/(?<name>${NAME})`;
const URL_HASH = "[\\da-fA-F]{4,40}";
const URL_END = "/?(?<comment>#[\\w-]+)?";

export function githubRules(site: string, repository: string): Rule[] {
  const home = `${site}/${repository}`;
  const [ownOwner, ownName] = repository.toLowerCase().split("/");

  /** Says as much of the repository as differs from our own. */
  function shown(
    sign: string,
    rest: (groups: Readonly<Record<string, string>>) => string,
  ): RuleFunction {
    return (match, groups) => {
      const { owner = "", name = "", comment, base: isRange } = groups;
      const isOwnName = name.toLowerCase() === ownName;
      const where = isOwnName && owner.toLowerCase() === ownOwner
        ? ""
        : isOwnName && !isRange
        ? owner
        : `${owner}/${name}`;
      const isBareHash = !where && sign === "@" && match.includes("://");
      const lead = isBareHash ? "" : where + sign;
      return lead + rest(groups) + (comment ? " (comment)" : "");
    };
  }

  const issueText = shown("#", ({ number }) => number!);
  const commitText = shown("@", ({ hash }) => shortHash(hash));
  const rangeText = shown(
    "@",
    ({ base, head }) => `${shortHash(base)}...${shortHash(head)}`,
  );

  function pasted(kind: string, path: string, text: RuleFunction): Rule {
    return {
      name: `github ${kind} URL`,
      prefix: `${site}/`,
      tail: `(?<owner>${USER})/(?<name>${NAME})/${path}${URL_END}`,
      text,
    };
  }

  return [
    ...["#", "GH-"].map((prefix): Rule => ({
      name: `github issue ${prefix}`,
      prefix,
      tail: `${NUMBER}(?!_)`,
      url: `${home}/issues/%TAIL%`,
    })),
    {
      name: "github user",
      prefix: "@",
      // "@scope/package" is no mention, but "@sam/@kim" is two.
      tail: `(?!mentions?(?![\\w-]))${USER}(?<!-)(?!-*\\w|/\\w)`,
      url: `${site}/%TAIL%`,
    },
    {
      name: "github issue elsewhere",
      tail: `${REPOSITORY}#(?<number>${NUMBER})`,
      url: `${site}/$<owner>/$<name>/issues/$<number>`,
      text: issueText,
    },
    {
      name: "github commit elsewhere",
      tail: `${REPOSITORY}@(?<hash>${HASH})`,
      url: `${site}/$<owner>/$<name>/commit/$<hash>`,
      text: commitText,
    },
    ...commitRules("github", home),
    pasted("issue", `(?:issues|pull)/(?<number>${NUMBER})`, issueText),
    pasted("commit", `commit/(?<hash>${URL_HASH})`, commitText),
    pasted(
      "range",
      `compare/(?<base>${URL_HASH})\\.{3}(?<head>${URL_HASH})`,
      rangeText,
    ),
  ];
}
