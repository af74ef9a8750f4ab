/** Delayed tasks by name, so that the events of one change cause one task. */

export interface Timers {
  later(key: string, delay: number, task: () => void): void;
  cancel(key: string): void;
}

export function createTimers(stopped: AbortSignal): Timers {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();

  function cancel(key: string): void {
    clearTimeout(timers.get(key));
    timers.delete(key);
  }

  stopped.addEventListener("abort", () => [...timers.keys()].forEach(cancel));
  return {
    later(key: string, delay: number, task: () => void): void {
      if (stopped.aborted || timers.has(key)) return;
      const timer = setTimeout(() => {
        timers.delete(key);
        task();
      }, delay);
      timers.set(key, timer);
    },
    cancel,
  };
}
