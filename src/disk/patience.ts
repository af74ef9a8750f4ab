/**
 * Bounds how long one request waits for saves in all. Requests share the
 * answers that they wait for, so each is charged with any wait while it runs.
 */

export interface Patience {
  /** Runs a request's work. */
  during<Result>(task: () => Promise<Result>): Promise<Result>;
  /** Waits that long and gives `true`, unless a request has waited enough. */
  pause(ms: number): Promise<boolean>;
}

const LONGEST_WAIT_MS = 700;
/**
 * How long a request may go on once it has waited enough. After that it is slow
 * for another reason, and must not keep the others from waiting.
 */
const TIME_TO_FINISH_MS = 2000;

export function createPatience(): Patience {
  const requests = new Set<{ waited: number; spentAt?: number }>();
  /**
   * Up to when the requests have been charged, so that waits which overlap
   * count once.
   */
  let chargedUntil = 0;

  function isSpent(now: number): boolean {
    for (const request of requests) {
      if (request.waited < LONGEST_WAIT_MS) continue;
      request.spentAt ??= now;
      if (now - request.spentAt < TIME_TO_FINISH_MS) return true;
      requests.delete(request);
    }
    return false;
  }

  return {
    async during<Result>(task: () => Promise<Result>): Promise<Result> {
      const request = { waited: 0 };
      requests.add(request);
      try {
        return await task();
      } finally {
        requests.delete(request);
      }
    },
    async pause(ms): Promise<boolean> {
      const start = performance.now();
      if (isSpent(start)) return false;
      await new Promise((resolve) => setTimeout(resolve, ms));
      const end = performance.now();
      const waited = end - Math.max(start, chargedUntil);
      chargedUntil = end;
      for (const request of requests) request.waited += waited;
      return true;
    },
  };
}
