/** The configuration in force, kept up to date with its file. */

import { basename, dirname, relative, resolve } from "node:path";
import {
  hasConfigKey,
  parseConfigFile,
  type ParsedFile,
} from "../config/parse_file.ts";
import { parseConfig, type Settings } from "../config/settings.ts";
import { plural } from "../shape/wording.ts";
import { candidateFiles, holdsConfig } from "./find_config.ts";
import { causeOf } from "./paths.ts";
import { readText } from "./read.ts";

export interface ConfigState {
  file: string | undefined;
  /** The last that could be used. */
  settings: Settings;
  /** The file cannot be used as it is now. */
  isBroken: boolean;
  /** Each to follow the file's name: `:3:14: cause`. */
  problems: string[];
}

export interface ConfigStore {
  /** As it was read at the start. */
  initial: ConfigState;
  /** Reads the file again; the same object comes back if nothing changed. */
  refresh(): Promise<ConfigState>;
  /** The files whose change may change the configuration. */
  sources(): string[];
  /** Prints the file, the number of rules and the problems. */
  report(log: (line: string) => void): void;
}

export const HOW_TO_ADD_A_RULE: string =
  'Add a rule to deno.json: "markdown-linkify": ' +
  '{ "rules": [{ "prefix": "go/", "url": "https://go.example.com/%TAIL%" }] }';

/** The problems as a page shows them, which is without a disk path. */
export function pageProblems({ file, problems }: ConfigState): string[] {
  return problems.map((problem) => basename(file!) + problem);
}

/** Rejects if the file cannot be used at the start. */
export async function openConfig(
  root: string,
  given: string | undefined,
): Promise<ConfigStore> {
  const isGiven = given !== undefined;
  const candidates = isGiven ? [resolve(given)] : candidateFiles(root);
  let state: ConfigState = {
    file: undefined,
    settings: parseConfig({}),
    isBroken: false,
    problems: [],
  };
  let lastText: string | undefined;
  let lastSeen = "";
  let queue: Promise<unknown> = Promise.resolve();

  async function load(): Promise<ConfigState> {
    let { file } = state;
    let text = file ? await readText(file, Boolean(lastText)) : "";
    const found = isGiven ? candidates[0] : findFile(text);
    if (found !== file) {
      file = found;
      text = await readText(file!, false);
    }
    if (!file) return state;
    const seen = `${file}\0${text}`;
    if (seen === lastSeen) return state;
    lastSeen = seen;
    lastText = typeof text === "string" ? text : undefined;
    const { settings, problems } = parse(file, text);
    const isBroken = !settings;
    state = { file, settings: settings ?? state.settings, isBroken, problems };
    return state;
  }

  /** The file in force keeps its rank while it is half written. */
  function findFile(current: string | Error): string | undefined {
    const isKept = typeof current === "string" &&
      (hasConfigKey(current) || !parseConfigFile(current, false).settings);
    return candidates.find((file) =>
      file === state.file ? isKept : holdsConfig(file)
    ) ?? state.file;
  }

  function parse(file: string, text: string | Error): ParsedFile {
    if (typeof text !== "string") {
      return {
        problems: [`: Cannot read the configuration: ${causeOf(text)}`],
      };
    }
    const isShared = /^(?:deno|settings|package)\.jsonc?$/.test(basename(file));
    const { settings, problems } = parseConfigFile(text, !isShared);
    return { settings, problems: problems.map((problem) => `:${problem}`) };
  }

  function shownName(file: string): string {
    const near = relative(Deno.cwd(), file);
    return near.length < file.length ? near : file;
  }

  await load();
  if (state.isBroken) {
    throw new Error(shownName(state.file!) + state.problems[0]);
  }

  return {
    initial: state,
    refresh(): Promise<ConfigState> {
      const result = queue.then(load);
      queue = result.catch(() => {});
      return result;
    },
    sources(): string[] {
      // Higher folders, such as the home or the temporary one, are too busy
      // to watch for a file that is unlikely to come.
      const near = [root, dirname(root), Deno.cwd()];
      return candidates.flatMap((file) => {
        try {
          return [file, Deno.realPathSync(file)];
        } catch {
          return file === state.file || near.includes(dirname(file))
            ? [file]
            : [];
        }
      });
    },
    report(log: (line: string) => void): void {
      const { file, settings, problems } = state;
      const rules = plural(settings.rules.length, "rule");
      log(`Configuration: ${file ? shownName(file) : "none found"}, ${rules}`);
      for (const problem of problems) log(shownName(file!) + problem);
      if (settings.rules.length + problems.length === 0) log(HOW_TO_ADD_A_RULE);
    },
  };
}
