/** Interrupts synchronous work, a runaway regular expression included. */

import { cpuUsage } from "node:process";
import { createContext, Script } from "node:vm";

/** How many times its deadline a task may get on a busy machine. */
const MAX_STRETCH = 30;

const context = createContext({ task: undefined });
const call = new Script("task()");

function attempt<Result>(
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

/**
 * The task's result, or `undefined` if the time ran out. The clock also runs
 * while other programs have the processor, and then the task gets a second try.
 */
export function runWithin<Result>(
  ms: number,
  task: () => Result,
): Result | undefined {
  const before = cpuUsage();
  const result = attempt(ms, task);
  if (result !== undefined) return result;
  const { user, system } = cpuUsage(before);
  const share = (user + system) / 1000 / ms;
  return share > 0.7
    ? undefined
    : attempt(Math.ceil(ms * Math.min(MAX_STRETCH, 1 / share)), task);
}
