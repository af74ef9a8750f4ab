/** `serve --check`: the configuration, its examples, and each rule's links in a folder. */

import { pageErrorsOf } from "../check/problems.ts";
import { isError } from "../config/problem.ts";
import { describeConfig, refuseIfBroken } from "../preview/config_report.ts";
import { plural } from "../shape/wording.ts";
import { countLines } from "./check/rule_counts.ts";
import { runCheck } from "./check/run_check.ts";
import { select } from "./selection.ts";
import { printLine, shown } from "./terminal.ts";

/** Prints a report, and says whether it has no error. */
export async function checkRules(
  dir: string,
  config: string | undefined,
): Promise<boolean> {
  const selection = await select({ paths: [dir], config, verb: "serve" });
  const { configs } = selection;
  refuseIfBroken(configs[0]!);
  const checked = await runCheck(selection, pageErrorsOf);
  for (const state of new Map(configs.map((one) => [one.file, one])).values()) {
    for (const line of describeConfig(state)) printLine(line);
  }
  const errors = checked.problems.filter(isError);
  const described = new Set(configs.flatMap(({ problems }) => problems));
  for (const { file, message } of errors.filter((one) => !described.has(one))) {
    const isOfPage = checked.pages.includes(file);
    printLine(`Error: ${isOfPage ? `${shown(file)}: ` : ""}${message}`);
  }
  for (const line of await countLines(checked)) printLine(line);
  printLine(
    `${plural(checked.examples, "example")} run, ${
      plural(errors.length, "error")
    }.`,
  );
  return errors.length === 0;
}
