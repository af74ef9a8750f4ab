/** Data goes to standard output, and messages to standard error. */

import { createProblem } from "../config/problem.ts";
import { currentFolder, shownPath } from "../disk/paths.ts";
import { START } from "../shape/places.ts";
import { plainLine } from "../shape/wording.ts";
import type { FileProblem } from "../workspace/config/config_state.ts";

const COLOURS = { error: 31, warning: 33 };
const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 100;

let hasProgress = false;

/**
 * Standard output has no reader any more, as after `| head`. That is no
 * failure, so the command just prints no more.
 */
let isClosed = false;

function write(stream: typeof Deno.stdout, data: string | Uint8Array): void {
  const bytes = typeof data === "string"
    ? new TextEncoder().encode(data)
    : data;
  for (let at = 0; at < bytes.length;) {
    try {
      at += stream.writeSync(bytes.subarray(at));
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) {
        return void (isClosed ||= stream === Deno.stdout);
      }
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
    }
  }
}

function clearProgress(): void {
  if (hasProgress) write(Deno.stderr, "\r\x1b[K");
  hasProgress = false;
}

export function output(data: string | Uint8Array): void {
  clearProgress();
  if (!isClosed) write(Deno.stdout, data);
}

export function printLine(line: string): void {
  output(`${plainLine(line)}\n`);
}

export function printJson(value: unknown): void {
  output(`${JSON.stringify(value, null, 2)}\n`);
}

export function tell(message: string): void {
  clearProgress();
  write(Deno.stderr, `${plainLine(message)}\n`);
}

export function tellAll(messages: Iterable<string>): void {
  for (const message of messages) tell(message);
}

let cwd: string | undefined;

/** Forgets what an earlier command in this process has left. */
export function resetTerminal(): void {
  [hasProgress, isClosed, cwd] = [false, false, undefined];
}

/** A file's path from the current folder. */
export function shown(file: string): string {
  return shownPath(file, cwd ??= currentFolder());
}

export function printProblem(
  problem: FileProblem,
  stream: typeof Deno.stdout,
): void {
  const { file, span: { line, column }, severity, message, code } = problem;
  const label = stream.isTerminal() && !Deno.noColor
    ? `\x1b[${COLOURS[severity]}m${severity}\x1b[0m`
    : severity;
  clearProgress();
  write(
    stream,
    `${plainLine(shown(file))}:${line}:${column}: ${label}: ${
      plainLine(message)
    } [${code}]\n`,
  );
}

/** Reports an error of a whole file. */
export function fail(file: string, message: string): false {
  printProblem(
    { file, ...createProblem("page-error", START, "", message) },
    Deno.stderr,
  );
  return false;
}

/** Yields the items, and counts them on a terminal once the run has taken a while. */
export function* withProgress<Item>(
  items: Item[],
  action = "Reading",
): Generator<Item> {
  let next = Deno.stderr.isTerminal() ? PROGRESS_AFTER_MS : Infinity;
  for (const [index, item] of items.entries()) {
    if (performance.now() > next) {
      write(Deno.stderr, `\r${action} ${index} of ${items.length} pages\x1b[K`);
      hasProgress = true;
      next = performance.now() + PROGRESS_EVERY_MS;
    }
    yield item;
  }
  clearProgress();
}
