/** For CI: the configuration, its examples, and the links of every page. */

import { isError } from "../config/problem.ts";
import { describe, plainLine, plural, suggest } from "../shape/wording.ts";
import type { FileProblem } from "../workspace/config_state.ts";
import { parentOf, relativePath } from "../workspace/files/paths.ts";
import { checkoutOf } from "../workspace/git/checkout.ts";
import { missingFoldersOf } from "../check/missing_folders.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Arguments, Command } from "./arguments.ts";
import { countLines } from "./rule_counts.ts";
import { type Checked, runCheck, tally } from "./run_check.ts";
import { ignoredNote } from "./selection.ts";
import { output, printJson, printProblem, shown, tell } from "./terminal.ts";

import { whereLines } from "./where_summary.ts";

type Printer = (
  problems: FileProblem[],
  workspace: Workspace,
) => void | Promise<void>;

const FORMATS: Record<string, Printer> = {
  text: (problems) =>
    problems.forEach((problem) => printProblem(problem, Deno.stdout)),
  json: (problems) =>
    printJson(problems.map((problem) => {
      const { file, span, severity, message, code, fixes } = problem;
      return {
        file: shown(file),
        ...span,
        severity,
        message,
        code,
        fixes: fixes.map(({ title, isSafe, edits }) => ({
          title,
          safe: isSafe,
          edits,
        })),
      };
    })),
  async github(problems, workspace): Promise<void> {
    const escaped = (text: string, signs: RegExp): string =>
      plainLine(text.replace(signs, encodeURIComponent));
    for (const problem of problems) {
      const { file, span: { line, column }, severity, message, code } = problem;
      // GitHub wants the path from the top of the repository.
      const top = await checkoutOf(workspace, parentOf(file)) ?? workspace.cwd!;
      const path = relativePath(top, file);
      const where = `file=${
        escaped(path, /[%\r\n:,]/g)
      },line=${line},col=${column}`;
      // Only ten become annotations. The log shows the others without their properties.
      const text = escaped(`${path}:${line}:${column}: ${message}`, /[%\r\n]/g);
      output(`::${severity} ${where},title=${code}::${text}\n`);
    }
  },
};

function printerFor({ values: { format }, switches }: Arguments): Printer {
  const name = format ?? (switches.has("json") ? "json" : "text");
  const action = `Cannot use --format ${describe(name)}`;
  if (!Object.hasOwn(FORMATS, name)) {
    throw new TypeError(
      `${action}: unknown format; ${suggest(name, Object.keys(FORMATS))}`,
    );
  }
  if (switches.has("json") && name !== "json") {
    throw new TypeError(`${action} with --json: give one of them`);
  }
  return FORMATS[name]!;
}

async function suggestIgnores({ workspace, problems }: Checked): Promise<void> {
  for (
    const { configFile, patterns, links } of await missingFoldersOf(
      workspace,
      problems,
    )
  ) {
    const file = configFile ? shown(configFile) : "deno.json";
    tell(
      `${links} of them lead into folders that do not exist. If another tool makes those, put this under "markdown-linkify" in ${file}:`,
    );
    tell(
      `  "check": { "ignore": [${
        patterns.map((one) => JSON.stringify(one)).join(", ")
      }] }`,
    );
  }
}

export const CHECK: Command = {
  about: "Check the rules, and find dead links and wrong references.",
  usage: "check [paths] [options]",
  flags: {
    strict: "Fail on a warning too",
    "format NAME": "text (default), json, or github for workflow annotations",
    json: "The same as --format json",
  },
  async run(args: Arguments): Promise<boolean> {
    const print = printerFor(args);
    const checked = await runCheck(args.paths, args.values.config);
    const { workspace, pages, problems } = checked;
    await print(problems, workspace);
    for (const line of await countLines(checked)) tell(line);
    for (const line of whereLines(problems)) tell(line);
    tell(
      `Checked ${plural(pages.length, "page")}: ${tally(checked)}.${
        ignoredNote(checked)
      }`,
    );
    await suggestIgnores(checked);
    return args.switches.has("strict")
      ? problems.length === 0
      : !problems.some(isError);
  },
};
