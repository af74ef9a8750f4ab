/** Reads one file that may hold the configuration, as it is now and as it last was good. */

import {
  hasConfigKey,
  mayHoldOtherSettings,
  type ParsedFile,
  suspectRules,
} from "../../config/parse_file.ts";
import { createProblem } from "../../config/problem.ts";
import type { Settings } from "../../config/settings.ts";
import { START } from "../../shape/places.ts";
import {
  allSharedOf,
  type ConfigReader,
  type ConfigSource,
  parseSource,
  readSource,
} from "./config_source.ts";
import { guessNotice } from "../files/decode.ts";
import { FileError } from "../files/files.ts";
import { realFileOf } from "../files/locate.ts";
import { joinPath, parentOf } from "../files/paths.ts";
import { type FileText, readText, textOf } from "../files/text.ts";
import type { Workspace } from "../workspace.ts";

export interface ConfigFile extends ParsedFile {
  file: string;
  text: string;
  /**
   * Its text and those that it extends, as JSON. If that stays the same, so do
   * the settings.
   */
  signature: string;
  /** The files that it extends, or last did. */
  sharedFiles: string[];
  /** It is a configuration, and not just another tool's file. */
  isOurs: boolean;
  /** The last settings that could be used. */
  lastGood: Settings | undefined;
}

const EMPTIED =
  "Cannot use the configuration: the file is empty, as after a save that failed; to have none, write {}";

function readerOf(workspace: Workspace): ConfigReader {
  return {
    async fileNamed(name, from): Promise<string> {
      const path = name.replaceAll("\\", "/");
      const file = joinPath(
        /^(?:[a-z]:)?\//i.test(path) ? "/" : parentOf(from),
        path,
      );
      return await realFileOf(workspace, file) ?? file;
    },
    textOf: (file) => textOf(workspace, file),
  };
}

async function parse(
  source: ConfigSource,
  read: FileText | FileError,
): Promise<ParsedFile> {
  if (read instanceof FileError) {
    const message = `Cannot read the configuration: ${read.message}`;
    return { problems: [createProblem("config-error", START, "", message)] };
  }
  const mayBeBare = !mayHoldOtherSettings(source.file);
  let parsed = parseSource(source);
  if (
    parsed.settings && suspectRules(parsed.settings).length > 0
  ) {
    const { backtracks } = await import("../../config/backtracking.ts");
    parsed = parseSource(source, { backtracks });
  }
  const message = guessNotice(read);
  if (message && (mayBeBare || hasConfigKey(read.text))) {
    parsed.problems.push(createProblem("config-warning", START, "", message));
  }
  return parsed;
}

/** Reads and parses a file that may hold the configuration. `before` is what the last reading gave. */
export async function readConfigFile(
  workspace: Workspace,
  file: string,
  before: ConfigFile | undefined,
): Promise<ConfigFile> {
  const read = await readText(workspace, file);
  const isUnreadable = read instanceof FileError;
  const text = isUnreadable ? "" : read.text;
  const source = await readSource(readerOf(workspace), file, text);
  const shared = allSharedOf(source);
  const signature = JSON.stringify(
    [source, ...shared].map((one) =>
      "cause" in one ? one : [
        one.file,
        one.text,
        Object.values(one.shared).map(({ file }) => file),
      ]
    ),
  );
  // Give the same object again, so that its renderer is not built anew.
  if (text !== "" && before?.signature === signature) return before;

  const wasInForce = before?.isOurs &&
    !(before.settings && before.text.trim() === "");
  const parsed: ParsedFile = wasInForce && !isUnreadable && text.trim() === ""
    ? { problems: [createProblem("config-error", START, "", EMPTIED)] }
    : await parse(source, read);
  const isHalfWritten = Boolean(before?.isOurs) && !parsed.settings;
  const now: ConfigFile = {
    ...parsed,
    file,
    text,
    signature,
    sharedFiles: [
      ...new Set([
        ...shared.map(({ file }) => file),
        ...isHalfWritten ? before!.sharedFiles : [],
      ]),
    ],
    // What cannot be read may be ours, and may ask for safe HTML.
    isOurs: file === workspace.config || isUnreadable || isHalfWritten ||
      hasConfigKey(text),
    lastGood: parsed.settings ?? before?.lastGood,
  };
  return now;
}
