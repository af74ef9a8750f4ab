/** Checks a preset, and gives the rules that it stands for. */

import {
  checkShape,
  checkValue,
  errorAt,
  type Expectation,
  LIST,
  matching,
  OBJECT,
  type Shape,
  STRING,
} from "../../shape/checks.ts";
import { describe, suggest } from "../../shape/wording.ts";
import { PATHS, RULE_SHAPE } from "../compile_rule.ts";
import type { Preset, Rule } from "../types.ts";
import { githubRules } from "./github.ts";
import { gitlabRules } from "./gitlab.ts";
import { KEY_END, type Kinds } from "./references.ts";
import { wikiRules } from "./wiki.ts";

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

interface Definition {
  required: Shape;
  optional: Shape;
  /** Makes the preset's rules, from an entry whose keys have been checked. */
  rules(entry: never): Kinds;
}

type Entry<Name> = Extract<Preset, { preset: Name }>;

export const PRESETS: Readonly<Record<string, Definition>> = {
  github: {
    required: { repository: REPOSITORY },
    optional: { host: SITE },
    rules: ({ repository, host = "github.com" }: Entry<"github">) =>
      githubRules(siteUrl(host), repository),
  },
  gitlab: {
    required: { project: PROJECT },
    optional: { host: SITE },
    rules: ({ project, host = "gitlab.com" }: Entry<"gitlab">) =>
      gitlabRules(siteUrl(host), project),
  },
  jira: {
    required: { url: SITE, projects: PROJECT_KEYS },
    optional: {},
    rules: ({ url, projects }: Entry<"jira">) => ({
      issues: projects.map((key, index) => {
        checkValue(key, PROJECT_KEY, `projects[${index}]`);
        return jiraRule(siteUrl(url), key.toUpperCase());
      }),
    }),
  },
  wiki: {
    required: {},
    optional: { url: STRING },
    rules: ({ url }: Entry<"wiki">) => wikiRules(url),
  },
};

/**
 * The kinds that are off by default. "$5" and "&3" are more often something
 * else, and `files` links what `embeds` would show.
 */
const ONLY_WHEN_LISTED = ["epics", "snippets", "embeds"];

function checkWord(word: unknown, known: string[], path: string): void {
  checkValue(word, STRING, path);
  if (known.includes(word as string)) return;
  throw errorAt(
    path,
    `unknown "${path}" ${describe(word)}; ${suggest(word as string, known)}`,
  );
}

export function expandPreset(entry: Record<string, unknown>): Rule[] {
  checkWord(entry.preset, Object.keys(PRESETS), "preset");
  const { required, optional, rules } = PRESETS[entry.preset as string]!;
  const matchCase = RULE_SHAPE.matchCase!;
  checkShape(entry, {
    preset: STRING,
    ...required,
    ...optional,
    kinds: LIST,
    attrs: OBJECT,
    matchCase,
    paths: PATHS,
  });
  for (const [key, { phrase }] of Object.entries(required)) {
    if (entry[key] === undefined) {
      throw new TypeError(`"${key}" is missing; it must be ${phrase}`);
    }
  }
  const preset = entry as Preset;
  const all = rules(entry as never);
  const known = Object.keys(all);
  const kinds: readonly string[] = preset.kinds ??
    known.filter((kind) => !ONLY_WHEN_LISTED.includes(kind));
  kinds.forEach((kind, index) => checkWord(kind, known, `kinds[${index}]`));
  return known.filter((kind) => kinds.includes(kind)).flatMap((kind) =>
    all[kind]!
  )
    .map((rule) => ({
      ...rule,
      attrs: preset.attrs,
      paths: preset.paths,
      matchCase: preset.matchCase ?? rule.matchCase,
    }));
}

function siteUrl(site: string): string {
  return (site.includes("://") ? site : `https://${site}`).replace(/\/$/, "");
}

function jiraRule(site: string, key: string): Rule {
  return {
    name: `jira ${key}`,
    prefix: `${key}-`,
    tail: `\\d+${KEY_END}`,
    url: `${site}/browse/%PREFIX%%TAIL%`,
    // Keys such as WEB or US are ordinary words in lower case.
    matchCase: "all",
  };
}
