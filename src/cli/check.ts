/** For CI: the configuration, its examples, and the links of every page. */

import { isError, severityOf } from "../config/problem.ts";
import { describe, plainLine, plural, suggest } from "../shape/wording.ts";
import { configAt } from "../workspace/config.ts";
import type { FileProblem } from "../workspace/config_state.ts";
import { runExamples } from "../workspace/examples.ts";
import { parentOf, relativePath } from "../workspace/files/paths.ts";
import { checkoutOf } from "../workspace/git/checkout.ts";
import { isChecked, problemsOf } from "../workspace/problems.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Arguments, Command } from "./arguments.ts";
import { countLines } from "./rule_counts.ts";
import { configProblems, ignoredNote, select } from "./selection.ts";
import {
  output,
  printJson,
  printProblem,
  shown,
  tell,
  withProgress,
} from "./terminal.ts";

type Printer = (
  problems: FileProblem[],
  workspace: Workspace,
) => void | Promise<void>;

const FORMATS: Record<string, Printer> = {
  text: (problems) =>
    problems.forEach((problem) => printProblem(problem, Deno.stdout)),
  json: (problems) =>
    printJson(problems.map((problem) => {
      const { file, line, column, message, code } = problem;
      return {
        file: shown(file),
        line,
        column,
        severity: severityOf(problem),
        message,
        code,
      };
    })),
  async github(problems, workspace): Promise<void> {
    // GitHub wants the path from the top of the repository.
    const top = await checkoutOf(workspace, workspace.cwd!) ?? workspace.cwd!;
    const escaped = (text: string, signs: RegExp): string =>
      plainLine(text.replace(signs, encodeURIComponent));
    for (const problem of problems) {
      const { file, line, column, message, code } = problem;
      const path = escaped(relativePath(top, file), /[%\r\n:,]/g);
      output(
        `::${
          severityOf(problem)
        } file=${path},line=${line},col=${column},title=${code}::${
          escaped(message, /[%\r\n]/g)
        }\n`,
      );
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

export const CHECK: Command = {
  about: "Check the rules, and find dead links, anchors and pictures.",
  usage: "check [paths] [options]",
  flags: {
    strict: "Fail on a warning too",
    "format NAME": "text (default), json, or github for workflow annotations",
    json: "The same as --format json",
  },
  async run(args: Arguments): Promise<boolean> {
    const print = printerFor(args);
    const selection = await select({
      paths: args.paths,
      config: args.values.config,
      verb: "check",
      skipsIgnored: "unless named",
      takes: isChecked,
    });
    const { workspace, configs } = selection;
    const problems = configProblems(configs);
    for (
      const config of new Map(configs.map((one) => [one.file, one])).values()
    ) {
      if (!config.isBroken) {
        problems.push(...(await runExamples(workspace, config)).problems);
      }
    }
    const pages: string[] = [];
    for (const file of withProgress(selection.pages)) {
      if ((await configAt(workspace, parentOf(file))).isBroken) continue;
      pages.push(file);
      for (const problem of await problemsOf(workspace, file)) {
        problems.push(problem);
      }
    }

    await print(problems, workspace);
    for (const line of await countLines({ ...selection, pages })) tell(line);
    const errors = problems.filter(isError).length;
    tell(
      `Checked ${plural(pages.length, "page")}: ${plural(errors, "error")}, ${
        plural(problems.length - errors, "warning")
      }.${ignoredNote(selection)}`,
    );
    return (args.switches.has("strict") ? problems.length : errors) === 0;
  },
};
