/** Lets a server answer other requests in the middle of long work. */

const TURN_MS = 2;

declare function setImmediate(callback: () => void): unknown;

let turnStart = 0;

/**
 * Lets other requests run, if the work has had its turn. Await it between
 * steps. Most of the time it gives nothing to wait for.
 */
export function giveWay(): Promise<void> | undefined {
  if (performance.now() - turnStart < TURN_MS) return undefined;
  return new Promise((resolve) =>
    setImmediate(() => {
      turnStart = performance.now();
      resolve();
    })
  );
}
