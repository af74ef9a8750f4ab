/** One file that may hold the configuration, as it is now and as it last was good. */

import {
  hasConfigKey,
  isSharedFile,
  parseConfigFile,
  type ParsedFile,
  suspectRules,
} from "../config/parse_file.ts";
import { isError } from "../config/problem.ts";
import type { Settings } from "../config/settings.ts";
import { START } from "../shape/places.ts";
import { guessNotice } from "./files/decode.ts";
import { FileError, isJustChanged } from "./files/files.ts";
import { parentOf } from "./files/paths.ts";
import { type FileText, readText } from "./files/text.ts";
import {
  type Answer,
  forGood,
  statOf,
  untilChange,
  type Workspace,
} from "./workspace.ts";

export interface ConfigFile extends ParsedFile {
  file: string;
  text: string;
  /** It is a configuration, and not just another tool's file. */
  isOurs: boolean;
  /** The last that could be used. */
  lastGood: Settings | undefined;
  isThorough: boolean;
}

const lastRead = forGood(() => new Map<string, ConfigFile>());

async function parse(
  { isThorough }: Workspace,
  file: string,
  read: FileText | FileError,
): Promise<ParsedFile> {
  if (read instanceof FileError) {
    const message = `Cannot read the configuration: ${read.message}`;
    return { problems: [{ ...START, code: "config-error", message }] };
  }
  const mayBeBare = !isSharedFile(file);
  let parsed = parseConfigFile(read.text, { mayBeBare });
  if (
    isThorough && parsed.settings && suspectRules(parsed.settings).length > 0
  ) {
    const { backtracks } = await import("../config/backtracking.ts");
    parsed = parseConfigFile(read.text, { mayBeBare, backtracks });
  }
  const message = guessNotice(read);
  if (message && (mayBeBare || hasConfigKey(read.text))) {
    parsed.problems.push({ ...START, code: "config-warning", message });
  }
  return parsed;
}

/** Nothing, if there is no such file, unless it is the one that was given. */
export const configFileAt: Answer<Promise<ConfigFile | undefined>> =
  untilChange(
    async (workspace, file) => {
      const known = lastRead(workspace, "");
      const before = known.get(file);
      const isGiven = file === workspace.config;
      const stat = await statOf(workspace, file);
      if (!stat && !before && !isGiven) return undefined;
      const read = await readText(workspace, file);
      const text = read instanceof FileError ? "" : read.text;
      // An editor may empty or move a file while it saves it.
      if (
        before?.isOurs && text === "" &&
        isJustChanged(stat ?? await statOf(workspace, parentOf(file)))
      ) return before;
      if (read instanceof FileError && !isGiven && !(stat && before?.isOurs)) {
        known.delete(file);
        return undefined;
      }
      const isThorough = Boolean(workspace.isThorough);
      const isSame = text !== "" && before?.text === text;
      if (isSame && before.isThorough === isThorough) return before;

      const parsed = await parse(workspace, file, read);
      const isUsable =
        !(workspace.keepsSoundConfig && parsed.problems.some(isError));
      // The same settings keep their renderer.
      const settings = isSame ? before.settings : parsed.settings;
      const now: ConfigFile = {
        ...parsed,
        settings,
        file,
        text,
        isThorough,
        // It keeps its rank while it is half written.
        isOurs: isGiven || hasConfigKey(text) ||
          Boolean(before?.isOurs && !settings),
        lastGood: (isUsable ? settings : undefined) ?? before?.lastGood,
      };
      known.set(file, now);
      return now;
    },
  );
