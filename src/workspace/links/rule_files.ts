/** Finds the files that the matches of rules with `file` name. */

import type { Settings } from "../../config/settings.ts";
import { pathsFitting, urlAmong } from "../../plugins/file_list.ts";
import type { CompiledRule } from "../../rules/compile_rule.ts";
import type { FileTemplate, FileValues } from "../../rules/file_template.ts";
import { createMatcher } from "../../rules/matcher.ts";
import type { ConfigState } from "../config/config_state.ts";
import { isListed } from "../files/locate.ts";
import { childOf, relativePath } from "../files/paths.ts";
import { filesOfTemplate } from "../files/template_files.ts";
import type { Workspace } from "../workspace.ts";
import type { Finder } from "./finder.ts";

/**
 * The start of an answer which says that no file fits, or several do. Their
 * paths follow it, as JSON.
 */
const UNFOUND = "#unfound:";
const MOST_NAMED = 5;

interface FileRules {
  rules: CompiledRule[];
  mayMatch(text: string): boolean;
}

const bySettings = new WeakMap<Settings, FileRules>();

export function fileRulesOf(settings: Settings): FileRules {
  if (!bySettings.has(settings)) {
    const rules = settings.rules.filter(({ files }) => files.length > 0);
    const mayMatch = rules.length > 0
      ? createMatcher(rules).mayMatch
      : () => false;
    bySettings.set(settings, { rules, mayMatch });
  }
  return bySettings.get(settings)!;
}

/**
 * The paths that fit, if an answer or URL says that there are none or several.
 * Nothing, if it is a real URL.
 */
export function unfoundIn(answer: string): string[] | undefined {
  return answer.startsWith(UNFOUND)
    ? JSON.parse(decodeURIComponent(answer.slice(UNFOUND.length)))
    : undefined;
}

/** The paths, from the configuration's folder, that have these values. */
export async function pathsOfMatch(
  workspace: Workspace,
  { folder }: ConfigState,
  { files }: CompiledRule,
  values: FileValues,
): Promise<string[]> {
  const found = new Set<string>();
  for (const [at, template] of folder ? files.entries() : []) {
    const paths = await filesOfTemplate(workspace, folder!, template);
    for (const path of pathsFitting(paths, template, values[at]!)) {
      found.add(path);
    }
  }
  return [...found];
}

/** A rule and its values as one string, which is the key of their answer. No value holds a line end or a NUL. */
export function questionFor(
  settings: Settings,
  rule: object,
  values: FileValues,
): string {
  const index = fileRulesOf(settings).rules.indexOf(rule as CompiledRule);
  return `${index}\n${values.map((own) => own.join("\0")).join("\n")}`;
}

/**
 * Makes the look-up for the rules with `file` on one page. It answers a URL,
 * `""` if the page names itself, or else what `unfoundIn` reads.
 */
export async function ruleFileFinder(
  workspace: Workspace,
  { folder: top, settings }: ConfigState,
  file: string,
): Promise<Finder> {
  const { rules } = fileRulesOf(settings);
  const lists = new Map<FileTemplate, readonly string[]>();
  for (const template of top ? rules.flatMap(({ files }) => files) : []) {
    lists.set(template, await filesOfTemplate(workspace, top!, template));
  }
  const page = relativePath(top ?? "/", file);
  const hidden = new Set<string>();

  function pathsFor(question: string): string[] {
    const [index, ...values] = question.split("\n");
    const found =
      rules[Number(index)]?.files.flatMap((template, at) =>
        pathsFitting(
          lists.get(template) ?? [],
          template,
          values[at]?.split("\0") ?? [""],
        )
      ) ?? [];
    return found.length > 1 || hidden.size > 0
      ? [...new Set(found)].filter((path) => !hidden.has(path))
      : found;
  }

  return {
    answer(question): string {
      const paths = pathsFor(question);
      if (paths.length === 1) {
        // A page outside the configuration's folder has no path from there.
        return (page.startsWith("../")
          ? urlAmong([childOf(top!, paths[0]!)], file)
          : urlAmong(paths, page)) || "";
      }
      return UNFOUND +
        encodeURIComponent(JSON.stringify(paths.slice(0, MOST_NAMED)));
    },
    // Only a server hides files.
    readFor: workspace.isShown && (async (question) => {
      for (const path of pathsFor(question)) {
        if (!await isListed(workspace, childOf(top!, path))) hidden.add(path);
      }
    }),
  };
}
