/** Delayed tasks by name, so that the events of one change cause one task. */

export type Later = (key: string, delay: number, task: () => void) => void;

export function createTimers(stopped: AbortSignal): Later {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  stopped.addEventListener("abort", () => {
    for (const timer of timers.values()) clearTimeout(timer);
  });
  return (key, delay, task) => {
    if (stopped.aborted || timers.has(key)) return;
    const timer = setTimeout(() => {
      timers.delete(key);
      task();
    }, delay);
    timers.set(key, timer);
  };
}
