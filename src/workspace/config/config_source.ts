/** A configuration's text, with those of the files that it extends. */

import {
  extendedNamesIn,
  hasConfigKey,
  mayHoldOtherSettings,
  parseConfigFile,
  type ParsedFile,
  type ParseOptions,
} from "../../config/parse_file.ts";
import { isError } from "../../config/problem.ts";
import { errorAt } from "../../shape/checks.ts";
import { describe } from "../../shape/wording.ts";
import { FileError } from "../files/files.ts";

export interface ConfigSource {
  file: string;
  text: string;
  /** The files that it extends, by their name in `extends`. */
  shared: Record<string, Shared>;
}

/** A file that is extended, or why it cannot be used. */
type Shared = ConfigSource | { file: string; cause: string };

export interface ConfigReader {
  /** The file that a name means in the file `from`, after symbolic links. */
  fileNamed(name: string, from: string): Promise<string>;
  /** Rejects with a `FileError`. */
  textOf(file: string): Promise<string>;
}

/**
 * How many different `paths` one shared rule may come with. `extends` can
 * double them at each level.
 */
const MOST_VARIANTS = 1000;

/**
 * A configuration's text, with those of all the files that it extends. It reads
 * each file once, however many others extend that.
 */
export function readSource(
  reader: ConfigReader,
  file: string,
  text: string,
): Promise<ConfigSource> {
  const known = new Map<string, Shared>();

  async function readShared(file: string): Promise<Shared> {
    try {
      const text = await reader.textOf(file);
      return text.trim() === ""
        ? { file, cause: "the file is empty" }
        : await withShared(file, text);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return { file, cause: error.message };
    }
  }

  async function withShared(file: string, text: string): Promise<ConfigSource> {
    // This stands for the file until all that it extends have been read.
    known.set(file, { file, cause: "that leads back here, in a circle" });
    const shared: [string, Shared][] = [];
    for (const name of extendedNamesIn(text)) {
      const other = await reader.fileNamed(name, file);
      if (!known.has(other)) known.set(other, await readShared(other));
      shared.push([name, known.get(other)!]);
    }
    return { file, text, shared: Object.fromEntries(shared) };
  }
  return withShared(file, text);
}

/** The files that it extends at any depth, each once, also those that are missing. */
export function allSharedOf({ shared }: ConfigSource): Shared[] {
  const all = new Set(Object.values(shared));
  for (const one of all) {
    for (const inner of "cause" in one ? [] : Object.values(one.shared)) {
      all.add(inner);
    }
  }
  return [...all];
}

/** The entries, each once. A rule that comes again could never match. */
function withoutRepeats(entries: unknown[]): unknown[] {
  return [
    ...new Map(entries.map((one) => [JSON.stringify(one), one])).values(),
  ];
}

function hasTooManyVariants(entries: unknown[]): boolean {
  const byRule = Map.groupBy(
    entries,
    (one) => JSON.stringify({ ...Object(one), paths: undefined }),
  );
  return [...byRule.values()].some(({ length }) => length > MOST_VARIANTS);
}

/**
 * Parses a configuration with the files that it extends. A problem in such a
 * file names it, and after an error there, the result has no settings.
 */
export function parseSource(
  { file, text, shared }: ConfigSource,
  options: ParseOptions = {},
  known: Map<ConfigSource, ParsedFile> = new Map(),
): ParsedFile {
  const inShared = new Set<ParsedFile["problems"][number]>();
  function parseShared(source: ConfigSource): ParsedFile {
    const parsed = parseSource(source, { ...options, mayBeList: true }, known);
    for (const problem of parsed.problems) problem.file ??= source.file;
    known.set(source, parsed);
    return parsed;
  }
  function entriesIn(name: string): readonly unknown[] {
    const source = shared[name]!;
    const refusal = (cause: string): Error =>
      errorAt("extends", `Cannot take rules from ${describe(name)}: ${cause}`);
    if ("cause" in source) throw refusal(source.cause);
    if (mayHoldOtherSettings(source.file) && !hasConfigKey(source.text)) {
      throw refusal('it has no "markdown-linkify"');
    }
    const { entries = [], problems } = known.get(source) ?? parseShared(source);
    for (const problem of problems) inShared.add(problem);
    if (problems.some(isError)) return [];
    if (Object.keys(source.shared).length === 0) return entries;
    const distinct = withoutRepeats(entries);
    if (!hasTooManyVariants(distinct)) return distinct;
    throw refusal(
      `through its own "extends", it has one rule with over ${MOST_VARIANTS} different "paths"`,
    );
  }
  const mayBeBare = !mayHoldOtherSettings(file);
  const parsed = parseConfigFile(text, { ...options, mayBeBare, entriesIn });
  const problems = [...parsed.problems, ...inShared];
  return [...inShared].some(isError) ? { problems } : { ...parsed, problems };
}
