/** The configuration in force, kept up to date with its file. */

import { dirname, relative, resolve } from "node:path";
import {
  hasConfigKey,
  HOW_TO_ADD_A_RULE,
  isSharedFile,
  parseConfigFile,
  type ParsedFile,
  type ParseOptions,
  suspectRules,
} from "../config/parse_file.ts";
import { formatProblem, isError, type Problem } from "../config/problem.ts";
import { parseConfig, type Settings } from "../config/settings.ts";
import { type Place, START } from "../shape/places.ts";
import { describe, plural } from "../shape/wording.ts";
import { type Decoded, guessNotice } from "./decode.ts";
import { candidateFiles } from "./find_config.ts";
import { causeOf, locate, lstat } from "./paths.ts";
import { readText } from "./read.ts";
import type { Root } from "./root.ts";

export interface FileProblem extends Problem {
  /** On disk. */
  file: string;
}

export interface ConfigState {
  file: string | undefined;
  /** The last that could be used. */
  settings: Settings;
  /** The file cannot be used as it is now. */
  isBroken: boolean;
  /** Also those of a nearer file that was meant to be the configuration. */
  problems: FileProblem[];
  /** Where each rule or preset stands in the file. */
  rulePlaces: Place[];
}

export interface ConfigStore {
  /** As it was last read. */
  current(): ConfigState;
  /**
   * Reads the file again; the same object comes back if nothing changed. After
   * one call with `isThorough`, the slow checks run too.
   */
  refresh(isThorough?: boolean): Promise<ConfigState>;
  /** The files whose change may change the configuration. */
  sources(): string[];
  /** Prints the file, the number of rules and the problems. */
  report(log: (line: string) => void): void;
}

/** The shorter of a file's paths. */
function shownPath(file: string, cwd: string = Deno.cwd()): string {
  const near = relative(cwd, file);
  return near.length < file.length ? near : file;
}

/** The configured folder for static files. A symbolic link must not take it out of the configuration's folder. */
export function staticRootOf(
  { file, settings: { site } }: ConfigState,
): string | undefined {
  if (!site.static || !lstat(dirname(file!))) return undefined;
  const entry = locate(Deno.realPathSync(dirname(file!)), site.static);
  return entry?.info.isDirectory ? entry.diskPath : undefined;
}

/** Those of the text, and of what it names on disk just now. */
export function problemsOf(state: ConfigState): FileProblem[] {
  const { file, settings: { site }, problems } = state;
  if (!site.static || staticRootOf(state)) return problems;
  const message = `"site.static" names ${
    describe(site.static)
  }, which is no folder under this file's; make it, or correct the name`;
  return [...problems, { file: file!, ...START, severity: "warning", message }];
}

/** The file, the number of rules and the problems. */
export function describeConfig(
  state: ConfigState,
  cwd?: string,
): string[] {
  const { file, settings: { rules } } = state;
  const problems = problemsOf(state);
  return [
    `Configuration: ${file ? shownPath(file, cwd) : "none found"}, ${
      plural(rules.length, "rule")
    }`,
    ...problems.map((problem) =>
      formatProblem(shownPath(problem.file, cwd), problem)
    ),
    ...rules.length + problems.length === 0 ? [HOW_TO_ADD_A_RULE] : [],
  ];
}

/** Throws if the configuration cannot be used at all. */
export function refuseIfBroken(state: ConfigState): void {
  const problem = state.isBroken && state.problems.find(isError);
  if (problem) throw new Error(formatProblem(shownPath(problem.file), problem));
}

export async function openConfig(
  root: Pick<Root, "dir">,
  given: string | undefined,
): Promise<ConfigStore> {
  const isGiven = given !== undefined;
  const cwd = Deno.cwd();
  const candidates = (): string[] =>
    isGiven ? [resolve(cwd, given)] : candidateFiles(root.dir, cwd);
  let state: ConfigState = {
    file: undefined,
    settings: parseConfig({}),
    isBroken: false,
    problems: [],
    rulePlaces: [],
  };
  let lastSeen = "";
  let hadText = false;
  let backtracks: ParseOptions["backtracks"];
  let wantsSlowChecks = false;
  let queue: Promise<unknown> = Promise.resolve();

  /** The candidates that exist, up to the one that holds the configuration. */
  async function search(): Promise<
    { file?: string; texts: Map<string, Decoded | Error> }
  > {
    const texts = new Map<string, Decoded | Error>();
    for (const file of candidates()) {
      const isInForce = file === state.file;
      if (!isInForce && !isGiven && !lstat(file)) continue;
      const read = await readText(file, isInForce && hadText);
      if (isInForce || isGiven || !(read instanceof Error)) {
        texts.set(file, read);
      }
      // The file in force keeps its rank while it is half written.
      const holds = isGiven || !(read instanceof Error) &&
          (hasConfigKey(read.text) ||
            (isInForce && !parseConfigFile(read.text).settings));
      if (holds) return { file, texts };
    }
    return { file: state.file, texts };
  }

  function parse(file: string, read: Decoded | Error): ParsedFile {
    if (read instanceof Error) {
      const message = `Cannot read the configuration: ${causeOf(read)}`;
      return { problems: [{ ...START, severity: "error", message }] };
    }
    return parseConfigFile(read.text, {
      mayBeBare: !isSharedFile(file),
      backtracks,
    });
  }

  async function load(): Promise<ConfigState> {
    const { file, texts } = await search();
    const seen = JSON.stringify(
      [file, ...texts],
      (_key, value) => value instanceof Error ? value.name : value,
    );
    if (seen !== lastSeen) state = stateOf(file, texts);
    lastSeen = seen;
    if (
      wantsSlowChecks && !backtracks && suspectRules(state.settings).length > 0
    ) {
      ({ backtracks } = await import("../config/backtracking.ts"));
      const checked = stateOf(file, texts);
      if (checked.problems.length > state.problems.length) state = checked;
    }
    return state;
  }

  function stateOf(
    inForce: string | undefined,
    texts: Map<string, Decoded | Error>,
  ): ConfigState {
    const next: ConfigState = { ...state, file: inForce, problems: [] };
    for (const [file, read] of texts) {
      const { settings, problems, rulePlaces = [] } = parse(file, read);
      if (file === inForce) {
        hadText = !(read instanceof Error) && read.text !== "";
        next.settings = settings ?? state.settings;
        next.isBroken = !settings;
        next.rulePlaces = rulePlaces;
        const guess = !(read instanceof Error) && guessNotice(read);
        if (guess) {
          problems.push({
            ...START,
            severity: "warning",
            message: guess,
          });
        }
      }
      for (const problem of problems) {
        // Another tool's file may be broken, for all we care.
        if (file === inForce || !isError(problem)) {
          next.problems.push({ file, ...problem });
        }
      }
    }
    const isSame = next.settings === state.settings &&
      JSON.stringify(next.problems) === JSON.stringify(state.problems);
    return isSame ? state : next;
  }

  await load();
  return {
    current: () => state,
    refresh(isThorough = false): Promise<ConfigState> {
      wantsSlowChecks ||= isThorough;
      const result = queue.then(load);
      queue = result.catch(() => {});
      return result;
    },
    sources(): string[] {
      // Higher folders, such as the home or the temporary one, are too busy
      // to watch for a file that is unlikely to come.
      const near = [root.dir, dirname(root.dir), cwd];
      return candidates().flatMap((file) => {
        try {
          return [file, Deno.realPathSync(file)];
        } catch {
          return file === state.file || near.includes(dirname(file))
            ? [file]
            : [];
        }
      });
    },
    report: (log) => describeConfig(state, cwd).forEach((line) => log(line)),
  };
}
