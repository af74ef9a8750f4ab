/** The references that GitLab links in a comment. */

import type { Rule } from "../types.ts";
import { commitRules, HASH, shortHash } from "./commits.ts";

const SEGMENT = "\\w[\\w.-]{0,99}";
// GitLab also links "name#1" if the group has that project. A rule cannot know,
// and would link "PR#1", so it needs the whole path.
const PROJECT = `(?<![/.@-])(?<project>${SEGMENT}(?:/${SEGMENT}){1,20})`;
const NUMBER = "[1-9]\\d*(?!_)";
const NUMBERED = [
  { kind: "issue", sign: "#", route: "issues" },
  { kind: "merge request", sign: "!", route: "merge_requests" },
];

export function gitlabRules(site: string, project: string): Rule[] {
  const home = `${site}/${project}/-`;
  const elsewhere = `${site}/$<project>/-`;
  return [
    ...NUMBERED.map(({ kind, sign, route }): Rule => ({
      name: `gitlab ${kind}`,
      prefix: sign,
      tail: NUMBER,
      url: `${home}/${route}/%TAIL%`,
    })),
    {
      name: "gitlab user",
      prefix: "@",
      // A name may hold dots, but the one that ends a sentence is not its own.
      tail: "\\w(?:[\\w.-]{0,253}\\w)?(?![.-]?\\w|/\\w)",
      url: `${site}/%TAIL%`,
    },
    ...NUMBERED.map(({ kind, sign, route }): Rule => ({
      name: `gitlab ${kind} elsewhere`,
      tail: `${PROJECT}${sign}(?<number>${NUMBER})`,
      url: `${elsewhere}/${route}/$<number>`,
    })),
    {
      name: "gitlab commit elsewhere",
      tail: `${PROJECT}@(?<hash>${HASH})`,
      url: `${elsewhere}/commit/$<hash>`,
      text: (_match, groups) => `${groups.project}@${shortHash(groups.hash)}`,
    },
    ...commitRules("gitlab", home),
  ];
}
