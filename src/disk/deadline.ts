/** Interrupts synchronous work, a runaway regular expression included. */

import type { Context, Script } from "node:vm";

/** How many times its deadline a task may get on a busy machine. */
const MAX_STRETCH = 30;

/** Loads Node's modules late, since that is slow and most runs need no deadline. */
declare const process: {
  getBuiltinModule(name: "node:vm"): typeof import("node:vm");
  cpuUsage(since?: object): { user: number; system: number };
};

let runner: { context: Context; call: Script } | undefined;

function runOnce<Result>(
  timeout: number,
  task: () => Result,
): Result | undefined {
  const vm = process.getBuiltinModule("node:vm");
  const { context, call } = runner ??= {
    context: vm.createContext({}),
    call: new vm.Script("task()"),
  };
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
  const before = process.cpuUsage();
  const result = runOnce(ms, task);
  if (result !== undefined) return result;
  const { user, system } = process.cpuUsage(before);
  const share = (user + system) / 1000 / ms;
  return share > 0.7
    ? undefined
    : runOnce(Math.ceil(ms * Math.min(MAX_STRETCH, 1 / share)), task);
}
