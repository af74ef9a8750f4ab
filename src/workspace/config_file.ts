/** One file that may hold the configuration, as it is now and as it last was good. */

import {
  hasConfigKey,
  isSharedFile,
  parseConfigFile,
  type ParsedFile,
  suspectRules,
} from "../config/parse_file.ts";
import { createProblem } from "../config/problem.ts";
import type { Settings } from "../config/settings.ts";
import { START } from "../shape/places.ts";
import { guessNotice } from "./files/decode.ts";
import { FileError } from "./files/files.ts";
import { type FileText, readText } from "./files/text.ts";
import { perWorkspace, type Query, statOf, untilChange } from "./workspace.ts";

export interface ConfigFile extends ParsedFile {
  file: string;
  text: string;
  /** It is a configuration, and not just another tool's file. */
  isOurs: boolean;
  /** The last that could be used. */
  lastGood: Settings | undefined;
}

const EMPTIED =
  "Cannot use the configuration: the file is empty, as after a save that failed; to have none, write {}";

const lastRead = perWorkspace(() => new Map<string, ConfigFile>());

async function parse(
  file: string,
  read: FileText | FileError,
): Promise<ParsedFile> {
  if (read instanceof FileError) {
    const message = `Cannot read the configuration: ${read.message}`;
    return { problems: [createProblem("config-error", START, "", message)] };
  }
  const mayBeBare = !isSharedFile(file);
  let parsed = parseConfigFile(read.text, { mayBeBare });
  if (
    parsed.settings && suspectRules(parsed.settings).length > 0
  ) {
    const { backtracks } = await import("../config/backtracking.ts");
    parsed = parseConfigFile(read.text, { mayBeBare, backtracks });
  }
  const message = guessNotice(read);
  if (message && (mayBeBare || hasConfigKey(read.text))) {
    parsed.problems.push(createProblem("config-warning", START, "", message));
  }
  return parsed;
}

/** Nothing, if there is no such file, unless it is the one that was given. */
export const configFileAt: Query<Promise<ConfigFile | undefined>> = untilChange(
  async (workspace, file) => {
    const known = lastRead(workspace, "");
    const before = known.get(file);
    const isGiven = file === workspace.config;
    const stat = await statOf(workspace, file);
    if (!isGiven && (!stat || stat.isFolder)) {
      known.delete(file);
      return undefined;
    }
    const read = await readText(workspace, file);
    const isUnreadable = read instanceof FileError;
    const text = isUnreadable ? "" : read.text;
    // The same settings keep their renderer.
    if (text !== "" && before?.text === text) return before;

    const wasInForce = before?.isOurs &&
      !(before.settings && before.text.trim() === "");
    const parsed = wasInForce && !isUnreadable && text.trim() === ""
      ? { problems: [createProblem("config-error", START, "", EMPTIED)] }
      : await parse(file, read);
    const isHalfWritten = Boolean(before?.isOurs) && !parsed.settings;
    const now: ConfigFile = {
      ...parsed,
      file,
      text,
      // What cannot be read may be ours, and may ask for safe HTML.
      isOurs: isGiven || isUnreadable || isHalfWritten || hasConfigKey(text),
      lastGood: parsed.settings ?? before?.lastGood,
    };
    known.set(file, now);
    return now;
  },
);
