/** Checks one rule, and turns it into what the matcher runs. */

import {
  BOOLEAN,
  checkShape,
  checkValue,
  either,
  exactly,
  type Expectation,
  FUNCTION,
  OBJECT,
  oneOf,
  type Shape,
  STRING,
} from "../shape/checks.ts";
import { describe } from "../shape/wording.ts";
import { compileFile, type FileTemplate } from "./file_template.ts";
import { compilePaths, type PagePaths } from "./page_paths.ts";
import { PATH_TAIL } from "./path_tail.ts";
import { compileTail } from "./regex_tail.ts";
import type { Tail, TailMatch } from "./tail.ts";
import { type Fill, joinParts, parseTemplate, type Part } from "./template.ts";
import type { Rule, RuleFunction } from "./types.ts";
import { compileUrl } from "./url_template.ts";

/** Computes a field for one match; `""` means that there is none. */
export type Field = (
  match: string,
  tail: TailMatch,
  env: Record<string, unknown>,
) => string;

export interface CompiledRule {
  /** The rule as it was configured, or as a preset made it. */
  source: Rule;
  /** The index of the rule, or of its preset, in the configured list. */
  position: number;
  /** The name of the preset that made it. */
  preset: string | undefined;
  /** The name in `extends`, if it comes from a shared file. */
  sharedFrom: string | undefined;
  /** The pages on which it applies. Without them, that is every page. */
  paths: PagePaths | undefined;
  prefix: string;
  tail: Tail;
  url: Field;
  /** The `url` is the rule's own, and not the default. */
  hasUrl: boolean;
  /** The templates in its `file`, if it has one. */
  files: FileTemplate[];
  text: Field | undefined;
  title: Field | undefined;
  attrs: readonly (readonly [string, string])[];
  boundary: boolean;
  isIgnored: boolean;
  exactPrefix: boolean;
  /** The prefix's first character, if it is punctuation. */
  sign: string;
}

/** Tails by their source, since many rules of one list share theirs. */
export type TailCache = Map<string, Tail>;

const TEMPLATE = either(STRING, FUNCTION);
function isPatternList(value: unknown): boolean {
  return Array.isArray(value) && value.every(STRING.test);
}

export const PATHS: Expectation = {
  phrase: `a list of patterns, such as ["CHANGELOG.md"]`,
  test: (value) =>
    isPatternList(value) ||
    (Array.isArray(value) && value.every(isPatternList)),
};
export const RULE_SHAPE: Shape = {
  prefix: STRING,
  tail: either(STRING, {
    phrase: "a regular expression",
    test: (value) => value instanceof RegExp,
  }),
  url: TEMPLATE,
  file: {
    phrase: "a path or a list of paths",
    test: (value) =>
      [value].flat().length > 0 && [value].flat().every(STRING.test),
  },
  text: TEMPLATE,
  title: TEMPLATE,
  attrs: OBJECT,
  name: STRING,
  matchCase: oneOf("tail", "all", "none"),
  boundary: BOOLEAN,
  ignore: BOOLEAN,
  examples: OBJECT,
  paths: PATHS,
  // Listed so that a misspelt "preset" or "extends" gets a "did you mean".
  preset: STRING,
  extends: STRING,
};
const EXPECTED_URL = either(STRING, exactly(null));

// "wiki:8080/" is a host and a port.
const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d+\/)/i;
const SIGN = /^[\p{P}\p{S}]/u;

export function compileRule(
  entry: object,
  origin: Pick<CompiledRule, "position" | "preset" | "sharedFrom">,
  tails: TailCache,
): CompiledRule {
  const rule = checkRule(entry as Record<string, unknown>);
  const prefix = rule.prefix ?? "";
  const tail = tailOf(rule, tails);

  function field(
    name: "url" | "text" | "title",
    compile: (parts: Part[]) => Fill,
  ): Field | undefined {
    const value = rule[name];
    if (!value) return undefined;
    if (typeof value === "function") return fromFunction(value);
    return compile(parseTemplate(value, { field: name, prefix, tail }));
  }

  return {
    source: rule,
    position: origin.position,
    preset: origin.preset,
    sharedFrom: origin.sharedFrom,
    paths: rule.paths && compilePaths(rule.paths),
    prefix,
    tail,
    url: field("url", compileUrl) ?? defaultUrl(prefix),
    hasUrl: Boolean(rule.url),
    files: [rule.file ?? []].flat().map((typed) =>
      compileFile(typed, { field: "file", prefix, tail })
    ),
    text: field("text", joinParts),
    title: field("title", joinParts),
    attrs: Object.entries(rule.attrs ?? {}),
    boundary: rule.boundary ?? true,
    isIgnored: rule.ignore ?? false,
    exactPrefix: rule.matchCase === "all",
    sign: SIGN.exec(prefix)?.[0] ?? "",
  };
}

function checkRule(entry: Record<string, unknown>): Rule {
  checkShape(entry, RULE_SHAPE);
  const rule = entry as Rule;
  if (!rule.prefix && !rule.url && !rule.file && !rule.ignore) {
    throw new TypeError(`a rule with no "prefix" needs a "url"`);
  }
  if (!rule.prefix && !rule.tail) {
    throw new TypeError(`a rule with no "prefix" needs a "tail"`);
  }
  if (/[\n\r]/.test(rule.prefix ?? "")) {
    throw new RangeError(`"prefix" has a line end, which no match can cross`);
  }
  for (const [name, value] of Object.entries(rule.attrs ?? {})) {
    if (/^(?:href$|on)/i.test(name)) {
      throw new TypeError(
        `"attrs" may not set ${describe(name)}; the target comes from "url", ` +
          "and event handlers are not allowed",
      );
    }
    if (!/^[a-z_][\w:.-]*$/i.test(name)) {
      throw new TypeError(`"attrs" has ${describe(name)}, which is not a name`);
    }
    checkValue(value, STRING, `attrs.${name}`);
  }
  for (const [text, url] of Object.entries(rule.examples ?? {})) {
    checkValue(url, EXPECTED_URL, `examples.${text}`);
  }
  return rule;
}

function tailOf(rule: Rule, tails: TailCache): Tail {
  if (!rule.tail) return PATH_TAIL;
  const ignoreCase = rule.matchCase === "none";
  const boundary = rule.boundary ?? true;
  const standsAlone = !rule.prefix;
  const key = `${ignoreCase} ${boundary} ${standsAlone} ${typeof rule
    .tail} ${rule.tail}`;
  let tail = tails.get(key);
  if (!tail) {
    tail = compileTail(rule.tail, { ignoreCase, boundary, standsAlone });
    tails.set(key, tail);
  }
  return tail;
}

/** What a match of this rule is called in a list of links. */
export function ruleName({ source, prefix }: CompiledRule): string {
  return source.name || prefix || String(source.tail);
}

function defaultUrl(prefix: string): Field {
  if (SCHEME.test(prefix)) return (match) => match;
  // What stands before an "@" would be a user name, and the rest the host.
  return (match) => /^[^/?#]*@/.test(match) ? "" : `http://${match}`;
}

function fromFunction(compute: RuleFunction<string | false>): Field {
  return (match, tail, env) => {
    const groups: Record<string | number, string> = {};
    for (let index = 0; index < tail.length; index++) {
      groups[index] = tail[index] ?? "";
    }
    for (const name in tail.groups) groups[name] = tail.groups[name] ?? "";
    return String(compute(match, groups, env) || "");
  };
}
