/** Interrupts synchronous work, a runaway regular expression included. */

import { createContext, Script } from "node:vm";

const MS_PER_MEGABYTE = 2000;

const context = createContext({ task: undefined });
const call = new Script("task()");

/** The time that a text may take to render. */
export function deadlineFor(text: string): number {
  return Math.ceil(MS_PER_MEGABYTE * Math.max(1, text.length / 1e6));
}

/** The task's result, or `undefined` if the time ran out. */
export function runWithin<Result>(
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
