/** The references that GitHub links in a comment. */

import type { Rule, RuleFunction } from "../types.ts";
import {
  commitRules,
  COMMITS_ELSEWHERE,
  commitsPath,
  commitsText,
  KEY_END,
  type Kinds,
  NO_SCOPE,
  NO_SERVER,
  NO_SLUG,
  NOT_IN_PATH,
  NUMBER,
  NUMBER_AFTER_SIGN,
  URL_HASH,
} from "./references.ts";

// A managed user's name ends in "_" and the code of its enterprise.
const USER = "[\\da-zA-Z][-\\da-zA-Z]{0,38}(?:_[\\da-zA-Z]{3,8})?";
// Pages of GitHub itself, whose paths look like a repository's.
const NO_OWNER = "(?!(?:orgs|users|enterprises|apps|sponsors|settings)/)";
const OWNER = `${NO_OWNER}(?<owner>${USER})`;
const NAME = "(?<name>[\\w.-]{1,100})";
const COMMENT = /^#(?:\w+comment-|discussion_r|pullrequestreview-|r)\d+$/;

export function githubRules(site: string, repository: string): Kinds {
  const home = `${site}/${repository}`;
  const [ownOwner, ownName] = repository.split("/") as [string, string];

  /** The link's text, which names as much of the repository as differs from our own. */
  const text: RuleFunction = (match, groups) => {
    const { owner = "", name, number, head, fragment = "" } = groups;
    const isOwnName = !name || name.toLowerCase() === ownName.toLowerCase();
    const where = isOwnName && owner.toLowerCase() === ownOwner.toLowerCase()
      ? ""
      : isOwnName && !(head && name)
      ? owner
      : `${owner}/${name}`;
    const isBareHash = !where && match.includes("://");
    const shown = number
      ? `${where}#${number}`
      : (isBareHash ? "" : `${where}@`) + commitsText(groups);
    return COMMENT.test(fragment) ? `${shown} (comment)` : shown;
  };

  function pasted(kind: string, path: string): Rule {
    return {
      name: `github ${kind} URL`,
      prefix: `${site}/`,
      tail: `${OWNER}/${NAME}/${path}/?(?<fragment>#[\\w-]+)?`,
      text,
    };
  }

  const issue = `${home}/issues/%TAIL%`;
  return {
    issues: [
      {
        name: "github issue #",
        prefix: "#",
        tail: NUMBER_AFTER_SIGN,
        url: issue,
      },
      {
        name: "github issue GH-",
        prefix: "GH-",
        tail: NUMBER + KEY_END,
        url: issue,
      },
      {
        name: "github issue elsewhere",
        tail: `${NOT_IN_PATH}${OWNER}/${NAME}#(?<number>${NUMBER})${NO_SLUG}`,
        url: `${site}/$<owner>/$<name>/issues/$<number>`,
        text,
      },
    ],
    mentions: [{
      name: "github user",
      prefix: "@",
      // An old name may end in one hyphen. Two are a dash.
      tail:
        `(?!mentions?(?![\\w-]))(${USER})(?<!--)(?:(\\[bot\\])|(?!-*\\w|(?<=-)-|-(?!-)|[.@]\\w)${NO_SCOPE}${NO_SERVER})`,
      url: (_match, { 1: user, 2: isBot }) =>
        `${site}/${isBot ? "apps/" : ""}${user}`,
    }],
    commits: [{
      name: "github commit elsewhere",
      tail: `${NOT_IN_PATH}${OWNER}(?:/${NAME})?@${COMMITS_ELSEWHERE}`,
      url: (_match, groups) =>
        `${site}/${groups.owner}/${groups.name || ownName}/${
          commitsPath(groups)
        }`,
      text,
    }, ...commitRules("github", home)],
    urls: [
      pasted("issue", `(?:issues|pull|discussions)/(?<number>${NUMBER})`),
      pasted("commit", `commit/(?<base>${URL_HASH})`),
      pasted("range", `compare/(?<base>${URL_HASH})\\.{3}(?<head>${URL_HASH})`),
    ],
  };
}
