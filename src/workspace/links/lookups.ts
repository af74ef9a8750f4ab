/**
 * What a render asks about other files. The renderer cannot wait for a file, so
 * it gets the likely answer, and renders again in the rare case that this was wrong.
 */

import type { Env } from "../../render/build_renderer.ts";
import { isMdx } from "../../render/local.ts";
import type { CompiledRule } from "../../rules/compile_rule.ts";
import { isWikiRule } from "../../rules/presets/wiki.ts";
import { parentOf } from "../files/paths.ts";
import { pageEnvOf, type Scope, scopeAt } from "../scope.ts";
import type { Workspace } from "../workspace.ts";
import type { Finder } from "./finder.ts";
import { wikiFinders } from "./wiki_names.ts";
import type { FindFile } from "../../rules/file_template.ts";
import {
  fileRulesOf,
  questionFor,
  ruleFileFinder,
  unfoundIn,
} from "./rule_files.ts";

type Topic = "page" | "heading" | "file";

/** What a render has been told, by topic and question. */
export type Answers = Map<Topic, Map<string, string | undefined>>;

export interface Lookups {
  /** The `env` through which the renderer asks. */
  env: Env;
  /**
   * The same for `check`. Here a match with no file, or with several, still
   * makes a link, whose URL `unfoundIn` reads.
   */
  checkingEnv: Env;
  /** What the render has been told so far. */
  answers: Answers;
  /** The name, if this link is a wiki link to a page that was not found. */
  missingName(link: { rule?: CompiledRule; url: string }): string | undefined;
  /** Reads what the answers rested on, and says whether one was wrong. */
  revise(): Promise<boolean>;
  /** Whether the answers of an earlier render are still right. */
  confirms(earlier: Answers): Promise<boolean>;
}

/**
 * Prepares the answers to what a page's rules may ask about other files.
 * Without `text`, the page is taken to ask about anything.
 */
export async function lookupsFor(
  workspace: Workspace,
  scope: Scope,
  file: string,
  text?: string,
): Promise<Lookups> {
  const page = pageEnvOf(scope, file);
  const hasWikiLinks = scope.pipeline.linker.on(page).wiki.length > 0 &&
    (text?.includes("[[") ?? true);
  const { settings } = scope.config;
  const { rules, mayMatch } = fileRulesOf(settings);
  const hasFileLinks = rules.length > 0 &&
    (text === undefined || mayMatch(text));
  const finders: Partial<Record<Topic, Finder>> = {
    ...hasFileLinks &&
      { file: await ruleFileFinder(workspace, scope.config, file) },
    ...hasWikiLinks && await wikiFinders(workspace, scope.root, file, text),
  };
  const answers: Answers = new Map();
  const missing = new Map<string, string>();

  function ask(topic: Topic, question: string): string | undefined {
    if (!answers.has(topic)) answers.set(topic, new Map());
    const known = answers.get(topic)!;
    if (!known.has(question)) {
      known.set(question, finders[topic]?.answer(question));
    }
    return known.get(question);
  }

  async function confirms(earlier: Answers): Promise<boolean> {
    let areRight = true;
    for (const [topic, known] of earlier) {
      const finder = finders[topic];
      if (earlier === answers && !finder?.readFor) continue;
      for (const [question, answer] of known) {
        if (finder?.readFor) await finder.readFor(question);
        areRight &&= finder?.answer(question) === answer;
      }
    }
    return areRight;
  }

  function fileFinder(isChecking: boolean): FindFile {
    return (rule, values) => {
      const answer = ask("file", questionFor(settings, rule, values));
      const paths = answer === undefined ? [] : unfoundIn(answer);
      if (!paths) return answer || false;
      if (paths.length === 0 && rule.hasUrl) return undefined;
      return isChecking && answer || false;
    };
  }

  const env: Env = {
    ...page,
    isMdx: isMdx(file),
    ...hasWikiLinks && {
      findPage: (name: string) => ask("page", name),
      findHeading: (name: string, headings: string[]) =>
        ask("heading", JSON.stringify([name, ...headings])),
    },
    onMissingPage: (url: string, name: string) => missing.set(url, name),
    findFile: fileFinder(false),
  };
  return {
    env,
    checkingEnv: { ...env, findFile: fileFinder(true) },
    answers,
    missingName: ({ rule, url }) =>
      rule && isWikiRule(rule) ? missing.get(url.split("#")[0]!) : undefined,
    confirms,
    async revise(): Promise<boolean> {
      if (await confirms(answers)) return false;
      answers.clear();
      missing.clear();
      return true;
    },
  };
}

/** Whether a render of this page would get the same answers now. */
export async function areCurrent(
  workspace: Workspace,
  file: string,
  answers: Answers,
): Promise<boolean> {
  if (answers.size === 0) return true;
  const scope = await scopeAt(workspace, parentOf(file));
  return await (await lookupsFor(workspace, scope, file)).confirms(answers);
}
