/** Waits out an editor's save. */

import { SAVE_GRACE_MS } from "../workspace/files/files.ts";

/** Asks again, for the time that a save may take, until the answer is good. */
export async function settle<Value>(
  ask: () => Promise<Value>,
  isGood: (value: Value) => boolean,
): Promise<Value> {
  const deadline = performance.now() + SAVE_GRACE_MS;
  for (let pause = 2;; pause = Math.min(pause * 2, 20)) {
    const value = await ask();
    if (isGood(value) || performance.now() > deadline) return value;
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
