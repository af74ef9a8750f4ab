/** Runs the renderer within a deadline, and says why if it could not finish. */

import { BudgetError } from "../../render/budget.ts";
import type { Pipeline } from "../../render/build_renderer.ts";
import { labelRule } from "../../rules/compile_options.ts";
import type { Workspace } from "../workspace.ts";

const LEAST_MS = 2000;
const MS_PER_MEGABYTE = 5000;
/**
 * For a text up to this length, the budget alone stops a render well within the
 * deadline.
 */
const SHORT_TEXT = 32_000;

export interface RenderFailure {
  result?: undefined;
  problem: string;
  /**
   * What stopped it. `rule` and `time` are the deadline, with and without a
   * rule to blame. `error` is what a plugin or a rule threw.
   */
  cause: "budget" | "rule" | "time" | "error";
  error?: unknown;
}

export type Outcome<Result> =
  | { result: Result; problem?: undefined }
  | RenderFailure;

/**
 * Whether a text can be parsed with no deadline, since only our own code runs
 * and the budget bounds it. That spares a command the loading of `node:vm`.
 */
function needsNoDeadline(
  { plugins = [] }: Workspace,
  { settings }: Pipeline,
  text: string,
): boolean {
  return plugins.length === 0 && text.length < SHORT_TEXT &&
    settings.rules.every(({ preset }) => preset);
}

/**
 * Runs a task, and stops it if it takes too long for a text of this length.
 * `parses` says how often the task may parse the text.
 */
export function withinDeadline<Result extends object>(
  workspace: Workspace,
  pipeline: Pipeline,
  { text, parses = 1 }: { text: string; parses?: number },
  task: () => Result,
): Outcome<Result> {
  const { runWithin } = workspace;
  const { running } = pipeline.linker;
  const msPerParse = Math.max(LEAST_MS, MS_PER_MEGABYTE * text.length / 1e6);
  const timeout = Math.ceil(msPerParse) * parses;
  running.rule = undefined;
  try {
    const result = runWithin && !needsNoDeadline(workspace, pipeline, text)
      ? runWithin(timeout, task)
      : task();
    if (result !== undefined) return { result };
  } catch (error) {
    return error instanceof BudgetError
      ? { problem: error.message, cause: "budget" }
      : { problem: `Cannot render it: ${error}`, cause: "error", error };
  }
  const seconds = Number((timeout / 1000).toFixed(1));
  const stopped = `Rendering stopped after ${seconds} s`;
  if (!running.rule) {
    return { problem: `${stopped}. No rule was running.`, cause: "time" };
  }
  const rule = labelRule(running.rule);
  return {
    problem: `${stopped} while ${rule} was running. Its "tail" may backtrack.`,
    cause: "rule",
  };
}
