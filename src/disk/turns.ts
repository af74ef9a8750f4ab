/** Lets a server answer other requests in the middle of long work. */

const TURN_MS = 2;

declare function setImmediate(callback: () => void): unknown;

let turnStart = 0;

/** Await it between steps. It gives nothing to wait for until the work has had its turn. */
export function giveWay(): Promise<void> | undefined {
  if (performance.now() - turnStart < TURN_MS) return undefined;
  return new Promise((resolve) =>
    setImmediate(() => {
      turnStart = performance.now();
      resolve();
    })
  );
}
