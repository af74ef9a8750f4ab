/** `serve --check`: the configuration, its examples, and each rule's links in a folder. */

import { isError } from "../config/problem.ts";
import { describeConfig, refuseIfBroken } from "../folder/config_store.ts";
import { outlineOf } from "../render/source/targets.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import { plural } from "../shape/wording.ts";
import { examine, openProjects, type Project } from "./project.ts";
import { addLinks, countLines, runExamples } from "./rule_report.ts";
import { printLine, withProgress } from "./terminal.ts";

/** Prints a report, and says whether it has no error. */
export async function checkRules(
  dir: string,
  file: string | undefined,
): Promise<boolean> {
  const [project] = await openProjects(
    { paths: [dir], values: { config: file }, switches: new Set() },
    "serve",
    true,
  ) as [Project];
  refuseIfBroken(project.config);
  for (const line of describeConfig(project.config)) printLine(line);
  const examples = await runExamples(project);
  const failures = examples.problems.map(({ message }) => message);
  const counts = new Map<CompiledRule, number>();
  for (const page of withProgress(project.pages)) {
    const outline = await examine(
      project,
      page,
      ({ text, env }) => outlineOf(project.pipeline, text, env),
    );
    if (typeof outline === "string") failures.push(`${page.file}: ${outline}`);
    else addLinks(counts, outline.targets);
  }
  for (const failure of failures) printLine(`Error: ${failure}`);
  for (const line of countLines(project, counts)) printLine(line);
  const errors = failures.length +
    project.config.problems.filter(isError).length;
  printLine(
    `${plural(examples.count, "example")} run, ${plural(errors, "error")}.`,
  );
  return errors === 0;
}
