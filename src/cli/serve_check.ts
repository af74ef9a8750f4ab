/** `serve --check`: the configuration, its examples, and each rule's links in a folder. */

import { isError } from "../config/problem.ts";
import { describeConfig, refuseIfBroken } from "../preview/config_report.ts";
import { plural } from "../shape/wording.ts";
import { runExamples } from "../check/examples.ts";
import { factsOf } from "../workspace/read_facts.ts";
import { countLines } from "./rule_counts.ts";
import { configProblems, select } from "./selection.ts";
import { printLine, shown, withProgress } from "./terminal.ts";

/** Prints a report, and says whether it has no error. */
export async function checkRules(
  dir: string,
  config: string | undefined,
): Promise<boolean> {
  const selection = await select({
    paths: [dir],
    config,
    verb: "serve",
  });
  const { workspace, configs } = selection;
  refuseIfBroken(configs[0]!);
  const failures: string[] = [];
  let examples = 0;
  for (const state of new Map(configs.map((one) => [one.file, one])).values()) {
    for (const line of describeConfig(state)) printLine(line);
    const { count, problems } = await runExamples(workspace, state);
    examples += count;
    failures.push(...problems.map(({ message }) => message));
  }
  for (const file of withProgress(selection.pages)) {
    const facts = await factsOf(workspace, file);
    if (typeof facts === "string") failures.push(`${shown(file)}: ${facts}`);
  }
  for (const failure of failures) printLine(`Error: ${failure}`);
  for (const line of await countLines(selection)) printLine(line);
  const errors = failures.length +
    configProblems(configs).filter(isError).length;
  printLine(`${plural(examples, "example")} run, ${plural(errors, "error")}.`);
  return errors === 0;
}
