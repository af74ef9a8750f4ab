/** Runs the renderer on a page: with its rules and wiki names, and within a deadline. */

import type { Env, Pipeline } from "../render/build_renderer.ts";
import { labelRule } from "../rules/compile_options.ts";
import { parentOf } from "./files/paths.ts";
import { loadToParse } from "./libraries.ts";
import { type WikiNames, wikiNamesFor } from "./links/wiki_names.ts";
import { scopeAt } from "./scope.ts";
import type { Workspace } from "./workspace.ts";

const LEAST_MS = 2000;
const MS_PER_MEGABYTE = 5000;

export type Outcome<Result> =
  | { result: Result; problem?: undefined }
  | { result?: undefined; problem: string; cause: "budget" | "rule" | "time" };

export interface PageSource {
  file: string;
  text: string;
  /** How often the task may parse the text. */
  parses?: number;
}

/** Runs a task that parses the text, and says why if it could not finish. */
export function runBounded<Result extends object>(
  { runWithin = (_ms, task) => task() }: Workspace,
  { linker: { matcher } }: Pipeline,
  { text, parses = 1 }: Omit<PageSource, "file">,
  task: () => Result,
): Outcome<Result> {
  const timeout =
    Math.ceil(Math.max(LEAST_MS, MS_PER_MEGABYTE * text.length / 1e6)) * parses;
  matcher.running = undefined;
  try {
    const result = runWithin(timeout, task);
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
