/** Runs the renderer on a page: with its rules and wiki names, and within a deadline. */

import type { Env, Pipeline } from "../render/build_renderer.ts";
import { labelRule } from "../rules/compile_options.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import { hasRivalRepeats } from "../rules/regex_source.ts";
import { parentOf } from "./files/paths.ts";
import { loadToParse } from "./libraries.ts";
import { type WikiNames, wikiNamesFor } from "./links/wiki_names.ts";
import { scopeAt } from "./scope.ts";
import type { Workspace } from "./workspace.ts";

const LEAST_MS = 2000;
const MS_PER_MEGABYTE = 5000;
/** The budget ends the worst text of this length well within the least deadline. */
const SHORT_TEXT = 32_000;

export type Outcome<Result> =
  | { result: Result; problem?: undefined }
  | { result?: undefined; problem: string; cause: "budget" | "rule" | "time" };

export interface PageSource {
  file: string;
  text: string;
  /** How often the task may parse the text. */
  parses?: number;
}

/** It runs no code of the user's, and its tail has too few choices to backtrack far. */
function isHarmless(
  { isFromPreset, source, tail: { pattern } }: CompiledRule,
): boolean {
  return isFromPreset ||
    !Object.values(source).some((value) => typeof value === "function") &&
      (!pattern ||
        !hasRivalRepeats(pattern) &&
          !/\)\{|(?:[?|{][^]*){4}/.test(pattern.source));
}

const harmless = new WeakMap<CompiledRule[], boolean>();

function areHarmless(rules: CompiledRule[]): boolean {
  if (!harmless.has(rules)) harmless.set(rules, rules.every(isHarmless));
  return harmless.get(rules)!;
}

/** Runs a task that parses the text, and says why if it could not finish. */
export function runBounded<Result extends object>(
  { runWithin, hasPlugins }: Workspace,
  { linker: { matcher }, settings }: Pipeline,
  { text, parses = 1 }: Omit<PageSource, "file">,
  task: () => Result,
): Outcome<Result> {
  const timeout =
    Math.ceil(Math.max(LEAST_MS, MS_PER_MEGABYTE * text.length / 1e6)) * parses;
  matcher.running = undefined;
  try {
    // A deadline takes a thread, which costs more than a short page.
    const isSafe = !hasPlugins && text.length < SHORT_TEXT &&
      areHarmless(settings.rules);
    const result = runWithin && !isSafe ? runWithin(timeout, task) : task();
    if (result !== undefined) return { result };
  } catch (error) {
    if (error instanceof RangeError) {
      return { problem: error.message, cause: "budget" };
    }
    throw error;
  }
  const stopped = `Rendering stopped after ${
    Number((timeout / 1000).toFixed(1))
  } s`;
  return matcher.running
    ? {
      problem: `${stopped} while ${
        labelRule(matcher.running)
      } was running. Its "tail" may backtrack.`,
      cause: "rule",
    }
    : { problem: `${stopped}. No rule was running.`, cause: "time" };
}

/** The task may run more than once. */
export async function parsePage<Result extends object>(
  workspace: Workspace,
  page: PageSource,
  task: (pipeline: Pipeline, env: Env, names: WikiNames) => Result,
): Promise<Outcome<Result> & { names: WikiNames }> {
  const scope = await scopeAt(workspace, parentOf(page.file));
  const { pipeline } = scope;
  await loadToParse(page.text);
  const names = await wikiNamesFor(workspace, scope, page.file, page.text);
  for (;;) {
    const outcome = runBounded(
      workspace,
      pipeline,
      page,
      () => task(pipeline, names.env, names),
    );
    if (!outcome.result || !await names.revise()) return { ...outcome, names };
  }
}
