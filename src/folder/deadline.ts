/** Interrupts synchronous work, a runaway regular expression included. */

import { createContext, Script } from "node:vm";
import type { Pipeline } from "../render/build_renderer.ts";
import { labelRule } from "../rules/compile_options.ts";

const LEAST_MS = 2000;
const MS_PER_MEGABYTE = 5000;

const context = createContext({ task: undefined });
const call = new Script("task()");

/** The time that a text may take to render. */
function deadlineFor(text: string): number {
  return Math.ceil(Math.max(LEAST_MS, MS_PER_MEGABYTE * text.length / 1e6));
}

/** The task's result, or `undefined` if the time ran out. */
function runWithin<Result>(
  timeout: number,
  task: () => Result,
): Result | undefined {
  context.task = task;
  try {
    return call.runInContext(context, { timeout });
  } catch (error) {
    const { code } = error as { code?: string };
    if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    context.task = undefined;
  }
}

export type Outcome<Result> =
  | { result: Result; problem?: undefined }
  | { result?: undefined; problem: string; cause: "budget" | "rule" | "time" };

/** Runs a task that parses `markdown`, and says why if it could not finish. */
export function runBounded<Result>(
  { linker: { matcher } }: Pipeline,
  markdown: string,
  task: () => Result,
  parses = 1,
): Outcome<Result> {
  const timeout = deadlineFor(markdown) * parses;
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
