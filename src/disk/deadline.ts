/** Interrupts synchronous work, a runaway regular expression included. */

import { createContext, Script } from "node:vm";

const context = createContext({ task: undefined });
const call = new Script("task()");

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
