/** Runs git, to read a checkout's history. No shell is involved, and no path is among its arguments. */

import type { Git } from "../workspace/git/git.ts";
import { causeOf, toSystem } from "./paths.ts";

/**
 * The options with which git starts no other program, fetches nothing and asks
 * nothing.
 */
const QUIET_OPTIONS = [
  ...["-c", "core.fsmonitor=false"],
  ...["-c", "protocol.allow=never"],
];
const QUIET_ENV = {
  GIT_NO_LAZY_FETCH: "1",
  GIT_OPTIONAL_LOCKS: "0",
  GIT_TERMINAL_PROMPT: "0",
};
const RAW = ["--raw", "-z", "--no-abbrev", "--no-ext-diff", "--no-color"];
const LOG = [
  "log",
  "--first-parent",
  "--diff-merges=first-parent",
  "--diff-filter=AD",
  "--no-renames",
  "--no-show-signature",
  "--format=%H %P",
  ...RAW,
  // There may be no commit yet.
  "--ignore-missing",
  "HEAD",
  "--",
];
/**
 * The line that marks the end of an answer. `diff-tree` prints back any line
 * that names no commit, and no path can start so.
 */
const END_OF_ANSWER = "/end\n";

/** Whether Deno lets git run without asking the user. */
export function mayRunGit(): boolean {
  return Deno.permissions.querySync({ name: "run", command: "git" }).state ===
    "granted";
}

function start(
  top: string,
  args: string[],
  signal?: AbortSignal,
): Deno.ChildProcess {
  return new Deno.Command("git", {
    args: [...QUIET_OPTIONS, ...args],
    cwd: toSystem(top),
    env: QUIET_ENV,
    signal,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

function causeOfFailure(error: unknown): string {
  const variable = /\b(?:LD|DYLD)_\w+/.exec((error as Error).message)?.[0];
  return variable
    ? `Deno starts no program while ${variable} is set`
    : causeOf(error, "it is not installed");
}

/** What git has said on standard error, as a cause. */
function causeIn(stderr: string): string {
  return /^fatal: (.*)/m.exec(stderr)?.[1] ?? "it has failed";
}

interface Dialogue extends AsyncDisposable {
  /**
   * Sends a line, and gives git's answer. Nothing, once git has failed. Await
   * each answer before the next question.
   */
  ask(line: string): Promise<string | undefined>;
}

/** One `git diff-tree` for all commits that are asked about. */
function startDiffs(top: string, fail: (cause: string) => void): Dialogue {
  const child = start(top, ["diff-tree", "--stdin", "-r", "-M", ...RAW]);
  const writer = child.stdin.getWriter();
  const reader = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  const errors = new Response(child.stderr).text();
  return {
    async ask(line): Promise<string | undefined> {
      const question = new TextEncoder().encode(`${line}\n${END_OF_ANSWER}`);
      // If git has ended, so does what it prints.
      await writer.write(question).catch(() => {});
      let answer = "";
      while (
        answer !== END_OF_ANSWER && !answer.endsWith(`\0${END_OF_ANSWER}`)
      ) {
        const { done, value } = await reader.read();
        if (done) return void fail(causeIn(await errors));
        answer += value;
      }
      return answer.slice(0, -END_OF_ANSWER.length);
    },
    async [Symbol.asyncDispose](): Promise<void> {
      await writer.close().catch(() => {});
      await Promise.all([reader.cancel(), errors, child.status]);
    },
  };
}

export interface RunningGit extends Git, AsyncDisposable {
  /** Why it could not answer, the first time that it could not. */
  failure?: string;
  /** Starts on the log, which takes longest, so that git reads it while the pages are parsed. */
  prepare(top: string): void;
}

/** Makes the one way in which we run git. It starts git at most three times for a checkout. */
export function createGit(): RunningGit {
  const dialogues = new Map<string, Dialogue>();
  const logs = new Map<string, Promise<string | undefined>>();
  const ending = new AbortController();
  let lastAnswer: Promise<string | undefined> = Promise.resolve("");
  const fail = (cause: string): undefined => void (git.failure ??= cause);

  async function run(top: string, args: string[]): Promise<string | undefined> {
    try {
      const child = start(top, args, ending.signal);
      await child.stdin.close();
      const { success, stdout, stderr } = await child.output();
      const text = new TextDecoder().decode(success ? stdout : stderr);
      return success ? text : fail(causeIn(text));
    } catch (error) {
      return fail(causeOfFailure(error));
    }
  }

  function log(top: string): Promise<string | undefined> {
    if (!logs.has(top)) logs.set(top, run(top, LOG));
    return logs.get(top)!;
  }

  const git: RunningGit = {
    prepare: (top) => void log(top),
    log,
    staged: (top) => run(top, ["diff", "--cached", "-M", ...RAW]),
    diff(top, commit, parent): Promise<string | undefined> {
      if (!dialogues.has(top)) dialogues.set(top, startDiffs(top, fail));
      return lastAnswer = lastAnswer.then(() =>
        dialogues.get(top)!.ask(`${commit} ${parent}`)
      );
    },
    async [Symbol.asyncDispose](): Promise<void> {
      ending.abort();
      await Promise.all(logs.values());
      for (const one of dialogues.values()) await one[Symbol.asyncDispose]();
    },
  };
  return git;
}
