/** Rules that load, but cannot be what was meant. */

import { labelRule } from "../rules/compile_options.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import { isScriptUrl } from "../rules/script_url.ts";
import { PLACEHOLDER } from "../rules/template.ts";
import type { Rule } from "../rules/types.ts";
import { nearMiss } from "../shape/wording.ts";
import { addTo } from "../shape/lists.ts";

export interface RuleWarning {
  rule: CompiledRule;
  /** The key to point at; `""` for the rule as a whole. */
  key: string;
  /** The cause and its remedy. */
  message: string;
}

/**
 * The placeholders of other tools, such as `{id}` or `%s`. A group holds the
 * name that each asks for.
 */
const FOREIGN_PLACEHOLDER = new RegExp(
  [
    /%(?![\dA-F]{2})([A-Z]\w{1,20})%/i,
    /%(match|prefix|tail)\b/i,
    /%\((\w+)\)[sd]/,
    /%([sd])(?!\w)/,
    /\{\{? ?(\w*) ?\}\}?/,
    /<(\w+)>/,
    /\\(\d)/,
    /\$(0|[a-z]\w*)/i,
  ].map(({ source }) => source).join("|"),
  "gi",
);
const BUILT_IN = ["MATCH", "PREFIX", "TAIL"];
const HOST_FIRST =
  /^(?:www\.|(?:localhost|[\w-]+(?:\.[\w-]+)*\.(?!(?:md|html|js|ts)\b)[a-z]{2,})(?::\d+)?\/|[\w.-]+\.(?:com|org|net|io)(?![\w.-]))/i;

function placeholderMistake(
  { tail }: CompiledRule,
  key: string,
  template: string,
): string | undefined {
  const { count, names } = tail.groups();
  const literal = template.replace(new RegExp(PLACEHOLDER, "g"), " ");
  for (const [written, ...captured] of literal.matchAll(FOREIGN_PLACEHOLDER)) {
    const name = captured.join("");
    // Between percent signs, a word that is nearly one of ours was meant as that.
    const isOurForm = /^%.*%$/.test(written);
    const group = isOurForm
      ? nearMiss(name, names)
      : names.find((own) => own === name);
    const builtIn = isOurForm
      ? nearMiss(name, BUILT_IN)
      : BUILT_IN.find((own) => own === name.toUpperCase());
    const meant = group && (group === name || !builtIn)
      ? `$<${group}>`
      : builtIn
      ? `%${builtIn}%`
      : /^[1-9]$/.test(name) && Number(name) <= count
      ? `$${name}`
      : undefined;
    // Beside a real placeholder, or in a text, "$filter" and "{x}" may be meant.
    const isSuspect = key === "url" &&
      (literal === template || isOurForm);
    if (meant || isSuspect) {
      return `has ${written}, which is no placeholder and stays as it is; write ${
        meant ?? "%TAIL%"
      }`;
    }
  }
}

function urlMistake(url: string): string | undefined {
  if (isScriptUrl(url)) {
    return `starts with ${
      url.split(":")[0]
    }:, which is always refused; link to an https:// address or a path`;
  }
  if (HOST_FIRST.test(url)) {
    return "starts with a host, which a browser reads as a folder; put https:// before it";
  }
  if (/^https?(?:\/\/|:(?!\/\/)(?![%$]))/i.test(url)) {
    return "has a misspelt scheme; start it with https://";
  }
}

function tailMistake(prefix: string, tail: string): string | undefined {
  // After a word, a tail may well be a path.
  if (
    /^\/.+\/[gimsuy]*$/.test(tail) &&
    (!/\w$/.test(prefix) || /^\/\\d[+{]\S*\/$/.test(tail))
  ) {
    return "stands in slashes, which the text would need too; leave them out";
  }
  if (/(?<![\\|])\$$/.test(tail)) {
    return "ends in $, so it matches only at the end of a line; leave that out";
  }
  if (/[\b\f\n\r]/.test(tail.replace(/\[[^\]]*\]/g, ""))) {
    return "has a control character, as JSON reads \\b; double the backslash";
  }
  if (/(?<!\\)\\\\[dws][+*{]/.test(tail)) {
    return "has a backslash too many, and matches a real one; in JSON, write \\\\d for a digit";
  }
  if (prefix.length > 1 && tail.replace(/^\^/, "").startsWith(prefix)) {
    return "starts with the prefix, which the text would need twice; leave it out of the tail";
  }
}

function prefixMistake({ prefix, source }: CompiledRule): string | undefined {
  if (/\\[dwsb]|\[\w-\w[^\]]*\]|^\^\w{2}|^\(\?|^\(\w+\|/.test(prefix)) {
    return `is literal text, not a regular expression; move the pattern to "tail"`;
  }
  if (source.url || source.file || source.ignore) return;
  if (isScriptUrl(prefix)) return `${urlMistake(prefix)} with "url"`;
  if (/^[^\p{L}\p{N}]|^\w+-$/u.test(prefix)) {
    return `names no host, so the link would be http://${prefix}…; add a "url"`;
  }
}

function mistakesOf(rule: CompiledRule, entry: Rule): RuleWarning[] {
  const { url, tail } = entry;
  const found: [string, string | false | undefined][] = [
    ["url", typeof url === "string" && urlMistake(url)],
    ["prefix", !rule.preset && prefixMistake(rule)],
    ["tail", typeof tail === "string" && tailMistake(rule.prefix, tail)],
  ];
  for (const key of ["url", "text", "title"] as const) {
    const template = entry[key];
    if (typeof template === "string") {
      found.push([key, placeholderMistake(rule, key, template)]);
    }
  }
  return found.flatMap(([key, mistake]) =>
    mistake ? [{ rule, key, message: `"${key}" ${mistake}` }] : []
  );
}

/** A key that is equal for two rules that match the same text. */
function patternOf(
  { prefix, exactPrefix, boundary, source }: CompiledRule,
): string {
  const { tail = "", matchCase = "tail" } = source;
  return JSON.stringify([
    exactPrefix ? prefix : prefix.toLowerCase(),
    String(tail),
    matchCase,
    boundary,
  ]);
}

/**
 * The warnings for rules that load but cannot be what was meant. `entryAt`
 * gives a rule or preset as it was written.
 */
export function ruleWarnings(
  rules: readonly CompiledRule[],
  entryAt: (position: number) => Rule & { preset?: string },
): RuleWarning[] {
  const rivals = grouped(rules, patternOf);
  /**
   * The first rule that takes the same text on all of this rule's pages. That
   * may be the rule itself.
   */
  const hiderOf = (rule: CompiledRule): CompiledRule =>
    rivals.get(patternOf(rule))!.find(({ paths }) =>
      !paths || paths.key === rule.paths?.key
    )!;
  const entries = grouped(rules, ({ position }) => position);
  return [...entries].flatMap(([position, own]) => {
    const rule = own[0]!;
    const entry = entryAt(position);
    // Jira's "url" is a site, which needs no scheme. A shared file gets its own warnings.
    const warnings = entry.preset === "jira" || rule.sharedFrom
      ? []
      : mistakesOf(rule, entry);
    const hiders = own.map(hiderOf);
    if (hiders.every((hider) => hider.position < position)) {
      const message = `it never matches, since ${
        labelRule(hiders[0]!)
      } takes the same text first; remove or change one of them`;
      warnings.push({ rule, key: "", message });
    }
    return warnings;
  });
}

/** Groups rules by a key. `loadRules` runs on Node 20, which lacks `Map.groupBy`. */
function grouped<Key>(
  rules: readonly CompiledRule[],
  keyOf: (rule: CompiledRule) => Key,
): Map<Key, CompiledRule[]> {
  const groups = new Map<Key, CompiledRule[]>();
  for (const rule of rules) addTo(groups, keyOf(rule), rule);
  return groups;
}
