/** Keeps Ctrl-C from ending a command in the middle of a write, which would leave its copy behind. */

/** With the exit codes that a shell gives. Windows has no SIGTERM. */
const SIGNALS: [Deno.Signal, number][] = Deno.build.os === "windows"
  ? [["SIGINT", 130]]
  : [["SIGINT", 130], ["SIGTERM", 143], ["SIGHUP", 129]];

/**
 * A write is synchronous, so a listener never runs inside one. The command must
 * await `giveWay` between its pages. `onInterrupt` runs before the process ends.
 */
export function interruptOnlyBetweenWrites(
  onInterrupt?: () => void,
): Disposable {
  const listeners = SIGNALS.map(([signal, code]) => ({
    signal,
    end(): void {
      onInterrupt?.();
      Deno.exit(code);
    },
  }));
  for (const { signal, end } of listeners) Deno.addSignalListener(signal, end);
  return {
    [Symbol.dispose](): void {
      for (const { signal, end } of listeners) {
        Deno.removeSignalListener(signal, end);
      }
    },
  };
}
