/** Keeps Ctrl-C from ending a command in the middle of a write, which would leave its copy behind. */

/**
 * The signals that end a command, with the exit codes that a shell gives.
 * Windows has no SIGTERM.
 */
const SIGNALS: [Deno.Signal, number][] = Deno.build.os === "windows"
  ? [["SIGINT", 130]]
  : [["SIGINT", 130], ["SIGTERM", 143], ["SIGHUP", 129]];

/**
 * Takes over Ctrl-C until it is disposed of. A write is synchronous, so the
 * process never ends inside one. The command must await `giveWay` between its
 * pages. `onInterrupt` runs before the process ends.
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
