/** Flags, help and exit codes, alike for every command. */

import manifest from "../../deno.json" with { type: "json" };
import { describe, suggest } from "../shape/wording.ts";
import { mentionUnfinishedMove } from "./move/unfinished.ts";
import { output, printLine, tell } from "./terminal.ts";

export interface Arguments {
  paths: string[];
  /** The flags that take a value. */
  values: Record<string, string | undefined>;
  /** The flags that take no value, and were given. */
  switches: Set<string>;
}

export interface Command {
  /** What it does, in one sentence. */
  about: string;
  usage: string;
  /**
   * The help for each flag. A key is the flag's name, and then its value's if
   * it takes one, as in `port N`.
   */
  flags: Record<string, string>;
  /** It sees to an unfinished move itself. Any other command only mentions one. */
  finishesMoves?: boolean;
  /** Runs it, and says whether it succeeded. */
  run(args: Arguments): Promise<boolean>;
}

const COMMON_FLAGS = {
  "config FILE":
    "The configuration (default: the nearest deno.json with our key)",
  help: "Show this text",
  version: "Show the version",
};

function parse(args: string[], flags: string[]): Arguments {
  const takesValue = new Map(
    flags.map((flag) => [flag.split(" ")[0]!, flag.includes(" ")]),
  );
  const parsed: Arguments = { paths: [], values: {}, switches: new Set() };
  // Not with node:util, which takes longer to load than a page takes to check.
  const rest = args.slice(Number(args[0] === "--"));
  for (let word; (word = rest.shift()) !== undefined;) {
    if (word === "--") parsed.paths.push(...rest.splice(0));
    else if (word === "-" || word[0] !== "-") parsed.paths.push(word);
    else {
      const [typed = "", inline] = word.split(/=(.*)/s);
      const name = typed === "-h" ? "help" : typed.replace(/^--/, "");
      const problem = `Cannot use ${describe(typed)}`;
      if (!takesValue.has(name)) {
        const known = [...takesValue.keys()].map((flag) => `--${flag}`);
        throw new TypeError(
          `${problem}: unknown flag; ${suggest(typed, known)}`,
        );
      }
      if (takesValue.get(name)) {
        const value = parsed.values[name] = inline ?? rest.shift();
        if (!value || value.startsWith("--")) {
          throw new TypeError(`${problem}: it needs a value`);
        }
      } else if (inline === undefined) parsed.switches.add(name);
      else throw new TypeError(`${problem}: it takes no value`);
    }
  }
  return parsed;
}

export function printVersion(): void {
  printLine(manifest.version);
}

export function table(rows: [string, string][]): string {
  return rows.map(([name, text]) => `  ${name.padEnd(17)} ${text}\n`).join("");
}

/**
 * Parses the arguments, runs the command, and gives the exit code. A preview
 * goes on running after it returns.
 */
export async function runCommand(
  command: Command,
  args: string[],
): Promise<number> {
  const flags = { ...command.flags, ...COMMON_FLAGS };
  try {
    const parsed = parse(args, Object.keys(flags));
    if (parsed.switches.has("help")) {
      const rows = Object.entries(flags).map((
        [flag, text],
      ): [string, string] => [`--${flag}`, text]);
      output(
        `${command.about}\n\nUsage: linkify-rules ${command.usage}\n\n${
          table(rows)
        }`,
      );
    } else if (parsed.switches.has("version")) printVersion();
    else {
      if (!command.finishesMoves) mentionUnfinishedMove(parsed.paths);
      if (!await command.run(parsed)) return 1;
    }
    return 0;
  } catch (error) {
    tell(error instanceof Error ? error.message : String(error));
    return 1;
  }
}
