/** The references that GitLab links in a comment. */

import { escapeRegExp } from "../characters.ts";
import type { Rule, RuleFunction } from "../types.ts";
import {
  commitRules,
  COMMITS_ELSEWHERE,
  commitsOf,
  commitsPath,
  commitsText,
  type Groups,
  KEY_END,
  type Kinds,
  NO_SCOPE,
  NO_SERVER,
  NOT_IN_PATH,
  NUMBER,
  NUMBER_AFTER_SIGN,
  URL_HASH,
} from "./references.ts";

const SEGMENT = "\\w[\\w.-]{0,99}";
const ANY_PATH = `(?<path>${SEGMENT}(?:/\\.?${SEGMENT}){0,20})`;
// GitLab also links "name#1" if the group has that project. A rule cannot know,
// and would link "PR#1", so it needs the whole path.
const WHOLE_PATH = `(?<path>${SEGMENT}(?:/\\.?${SEGMENT}){1,20})`;
const SIGNS: Groups = { issues: "#", work_items: "#", merge_requests: "!" };

export function gitlabRules(site: string, project: string): Kinds {
  const group = project.slice(0, project.lastIndexOf("/"));

  /**
   * The URL up to `/-` for a typed path. A single name is a project in our
   * group, except for epics, where it is a group.
   */
  function routesOf(path: string | undefined, route = ""): string {
    if (route === "epics") return `${site}/groups/${path || group}/-`;
    return `${site}/${
      !path ? project : path.includes("/") ? path : `${group}/${path}`
    }/-`;
  }

  function numbered(name: string, route: string, pattern: Rule): Rule {
    return {
      ...pattern,
      name: `gitlab ${name}`,
      url: (_match, { path, number }) =>
        `${routesOf(path, route)}/${route}/${number}`,
    };
  }

  function signed(name: string, route: string, sign: string): Rule[] {
    // "$1,000" is a price.
    const number = `(?<number>${NUMBER_AFTER_SIGN})${
      sign === "$" ? "(?!,\\d)" : ""
    }`;
    return [
      numbered(name, route, { prefix: sign, tail: number }),
      numbered(`${name} elsewhere`, route, {
        tail: `${NOT_IN_PATH}${WHOLE_PATH}${escapeRegExp(sign)}${number}`,
      }),
    ];
  }

  function bracketed(name: string): Rule {
    return numbered(`[${name}:]`, `${name}s`, {
      prefix: `[${name}:`,
      tail: `(?:${ANY_PATH}/)?(?<number>${NUMBER})\\]`,
    });
  }

  const pastedText: RuleFunction = (_match, groups) => {
    const { path = "", route = "", number, note } = groups;
    const where = path.toLowerCase() === project.toLowerCase() ? "" : path;
    const shown = number
      ? where + SIGNS[route] + number
      : (where && `${where}@`) + commitsText(groups);
    return note ? `${shown} (comment ${note})` : shown;
  };

  function pasted(kind: string, rest: string): Rule {
    return {
      name: `gitlab ${kind} URL`,
      prefix: `${site}/`,
      tail: `(?!groups/)${WHOLE_PATH}/-/${rest}/?(?:#note_(?<note>\\d+))?`,
      text: pastedText,
    };
  }

  return {
    issues: [
      ...signed("issue", "issues", "#"),
      ...signed("merge request", "merge_requests", "!"),
      numbered("issue GL-", "issues", {
        prefix: "GL-",
        tail: `(?<number>${NUMBER})${KEY_END}`,
      }),
      bracketed("issue"),
      bracketed("work_item"),
    ],
    mentions: [{
      name: "gitlab user",
      prefix: "@",
      // A name may hold dots, but the one that ends a sentence is not its own.
      tail:
        `\\w(?:[\\w.-]{0,253}[\\w-])?(?<!@all)(?!-|[.@]?\\w)${NO_SCOPE}${NO_SERVER}`,
      url: `${site}/%TAIL%`,
    }],
    commits: [{
      name: "gitlab commit elsewhere",
      tail: `${NOT_IN_PATH}${ANY_PATH}@${COMMITS_ELSEWHERE}`,
      url: (_match, groups) =>
        `${routesOf(groups.path)}/${commitsPath(groups)}`,
      text: (_match, groups) => `${groups.path}@${commitsText(groups)}`,
    }, ...commitRules("gitlab", routesOf(project))],
    urls: [
      pasted(
        "issue",
        `(?<route>${Object.keys(SIGNS).join("|")})/(?<number>${NUMBER})`,
      ),
      pasted(
        "commit",
        `(?:commit|compare(?=/\\w+\\.{3}))/${commitsOf(URL_HASH)}`,
      ),
    ],
    epics: [...signed("epic", "epics", "&"), bracketed("epic")],
    snippets: signed("snippet", "snippets", "$"),
  };
}
