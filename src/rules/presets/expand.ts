/** Checks a preset, and gives the rules that it stands for. */

import {
  checkShape,
  checkValue,
  type Expectation,
  matching,
  STRING,
} from "../../shape/checks.ts";
import { describe, suggest } from "../../shape/wording.ts";
import type { Rule } from "../types.ts";
import { githubRules } from "./github.ts";
import { gitlabRules } from "./gitlab.ts";

const SITE = matching(
  /^(?:https?:\/\/)?[\w.-]+(?::\d+)?(?:\/[\w.~-]+)*\/?$/i,
  `an address such as "https://example.com"`,
);
const REPOSITORY = matching(/^[\w-]+\/[\w.-]+$/, `"owner/name"`);
const PROJECT = matching(/^[\w.-]+(?:\/[\w.-]+)+$/, `"group/name"`);
const PROJECT_KEY = matching(/^[a-z]\w*$/i, `a project key such as "OPS"`);
const PROJECT_KEYS: Expectation = {
  phrase: `a list of one or more project keys, such as ["OPS"]`,
  test: (value) => Array.isArray(value) && value.length > 0,
};

export function expandPreset(entry: Record<string, unknown>): Rule[] {
  function read<Value>(
    required: Record<string, Expectation>,
    optional: Record<string, Expectation> = {},
  ): Value {
    checkShape(entry, { preset: STRING, ...required, ...optional });
    for (const [key, { phrase }] of Object.entries(required)) {
      if (entry[key] === undefined) {
        throw new TypeError(`"${key}" is missing; it must be ${phrase}`);
      }
    }
    return entry as Value;
  }

  checkValue(entry.preset, STRING, "preset");
  switch (entry.preset) {
    case "github": {
      const { repository, host = "github.com" } = read<
        { repository: string; host?: string }
      >({ repository: REPOSITORY }, { host: SITE });
      return githubRules(siteUrl(host), repository);
    }
    case "gitlab": {
      const { project, host = "gitlab.com" } = read<
        { project: string; host?: string }
      >({ project: PROJECT }, { host: SITE });
      return gitlabRules(siteUrl(host), project);
    }
    case "jira": {
      const { url, projects } = read<{ url: string; projects: string[] }>({
        url: SITE,
        projects: PROJECT_KEYS,
      });
      return projects.map((key, index) => {
        checkValue(key, PROJECT_KEY, `projects[${index}]`);
        return jiraRule(siteUrl(url), key.toUpperCase());
      });
    }
    default:
      throw new TypeError(
        `unknown "preset" ${describe(entry.preset)}; ` +
          suggest(String(entry.preset), ["github", "gitlab", "jira"]),
      );
  }
}

function siteUrl(site: string): string {
  return (site.includes("://") ? site : `https://${site}`).replace(/\/$/, "");
}

function jiraRule(site: string, key: string): Rule {
  return {
    name: `jira ${key}`,
    prefix: `${key}-`,
    tail: "\\d+",
    url: `${site}/browse/%MATCH%`,
    // Keys such as WEB or US are ordinary words in lower case.
    matchCase: "all",
  };
}
