/** Delayed tasks by name, so that the events of one change cause one task. */

export interface Timers {
  /** Runs a task once, however often it is asked for in the meantime. */
  later(key: string, delay: number, task: () => void): void;
  cancel(key: string): void;
  /** Cancels all tasks, and takes no new ones. */
  close(): void;
}

export function createTimers(): Timers {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  let isClosed = false;

  function cancel(key: string): void {
    clearTimeout(timers.get(key));
    timers.delete(key);
  }

  return {
    later(key: string, delay: number, task: () => void): void {
      if (isClosed || timers.has(key)) return;
      const timer = setTimeout(() => {
        timers.delete(key);
        task();
      }, delay);
      timers.set(key, timer);
    },
    cancel,
    close(): void {
      isClosed = true;
      [...timers.keys()].forEach(cancel);
    },
  };
}
