/** A configuration's text, with those of the files that it extends. */

import {
  extendedNamesIn,
  hasConfigKey,
  mayHoldOtherSettings,
  parseConfigFile,
  type ParsedFile,
  type ParseOptions,
} from "../config/parse_file.ts";
import { isError } from "../config/problem.ts";
import { errorAt } from "../shape/checks.ts";
import { describe } from "../shape/wording.ts";
import { FileError } from "./files/files.ts";

export interface ConfigSource {
  file: string;
  text: string;
  /** By the name in `extends`: that file, and why it cannot be used if it has no text. */
  shared: Record<string, ConfigSource | { file: string; cause: string }>;
}

export interface ConfigReader {
  /** The file that a name means in the file `from`, after symbolic links. */
  fileNamed(name: string, from: string): Promise<string>;
  /** Rejects with a `FileError`. */
  textOf(file: string): Promise<string>;
}

/** `chain` has the files that lead to this one. */
export async function readSource(
  reader: ConfigReader,
  file: string,
  text: string,
  chain: string[] = [],
): Promise<ConfigSource> {
  const shared: [string, ConfigSource["shared"][string]][] = [];
  const onTheWay = [...chain, file];
  for (const name of extendedNamesIn(text)) {
    const other = await reader.fileNamed(name, file);
    try {
      if (onTheWay.includes(other)) {
        throw new FileError("other", "that leads back here, in a circle");
      }
      const own = await reader.textOf(other);
      if (own.trim() === "") throw new FileError("other", "the file is empty");
      shared.push([name, await readSource(reader, other, own, onTheWay)]);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      shared.push([name, { file: other, cause: error.message }]);
    }
  }
  return { file, text, shared: Object.fromEntries(shared) };
}

/** At any depth, also those that are missing. */
export function sharedFilesOf({ shared }: ConfigSource): string[] {
  return Object.values(shared).flatMap((one) => [
    one.file,
    ..."cause" in one ? [] : sharedFilesOf(one),
  ]);
}

/** A problem that lies in a shared file names that. With an error there, the result has no settings. */
export function parseSource(
  { file, text, shared }: ConfigSource,
  options: ParseOptions = {},
): ParsedFile {
  const inShared: ParsedFile["problems"] = [];
  function entriesIn(name: string): readonly unknown[] {
    const source = shared[name]!;
    const refusal = (cause: string): Error =>
      errorAt("extends", `Cannot take rules from ${describe(name)}: ${cause}`);
    if ("cause" in source) throw refusal(source.cause);
    if (mayHoldOtherSettings(source.file) && !hasConfigKey(source.text)) {
      throw refusal('it has no "markdown-linkify"');
    }
    const { entries = [], problems } = parseSource(source, {
      ...options,
      mayBeList: true,
    });
    inShared.push(...problems.map((one) => ({ file: source.file, ...one })));
    return problems.some(isError) ? [] : entries;
  }
  const mayBeBare = !mayHoldOtherSettings(file);
  const parsed = parseConfigFile(text, { ...options, mayBeBare, entriesIn });
  const problems = [...parsed.problems, ...inShared];
  return inShared.some(isError) ? { problems } : { ...parsed, problems };
}
