/** For CI: the configuration, its examples, and the links of every page. */

import { isError } from "../config/problem.ts";
import type { FileProblem } from "../folder/config_store.ts";
import { outlineOf, type Target } from "../render/source/targets.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import { lineStarts, type Place, placeOf, START } from "../shape/places.ts";
import { plural } from "../shape/wording.ts";
import type { Arguments, Command } from "./arguments.ts";
import { createLinkChecker } from "./dead_links.ts";
import {
  configProblems,
  examine,
  openProjects,
  type PageFile,
  type Project,
} from "./project.ts";
import { addLinks, countLines, runExamples } from "./rule_report.ts";
import { printJson, printProblem, tell, withProgress } from "./terminal.ts";

export const CHECK: Command = {
  about: "Check the rules, and find dead links, anchors and pictures.",
  usage: "check [paths] [options]",
  flags: {
    strict: "Fail on a warning too",
    json: "Print the problems as JSON",
  },
  async run(args: Arguments): Promise<boolean> {
    const projects = await openProjects(args, "check", true);
    const problems: FileProblem[] = [];
    const summary: string[] = [];
    for (const project of projects) {
      const counts = new Map<CompiledRule, number>();
      const found = project.config.isBroken ? [] : [
        (await runExamples(project)).problems,
        await checkPages(project, counts),
      ];
      for (const problem of [configProblems(project), ...found].flat()) {
        problems.push(problem);
      }
      summary.push(...countLines(project, counts));
    }

    if (args.switches.has("json")) {
      printJson(
        problems.map(({ file, line, column, severity, message }) => ({
          file,
          line,
          column,
          severity,
          message,
        })),
      );
    } else for (const problem of problems) printProblem(problem, Deno.stdout);
    const pages = plural(projects.flatMap(({ pages }) => pages).length, "page");
    const errors = problems.filter(isError).length;
    summary.push(
      `Checked ${pages}: ${plural(errors, "error")}, ${
        plural(problems.length - errors, "warning")
      }.`,
    );
    summary.forEach((line) => tell(line));
    return (args.switches.has("strict") ? problems.length : errors) === 0;
  },
};

interface Findings {
  /** All targets, for the rules' counts. */
  made: Target[];
  anchors: string[];
  /** Those that may be in the folder. */
  targets: (Target & Place)[];
  unclosed: Place[];
}

async function checkPages(
  project: Project,
  counts: Map<CompiledRule, number>,
): Promise<FileProblem[]> {
  const anchors = new Map<string, string[] | undefined>();

  /** Only what is needed later is kept, so that no page's text stays in memory. */
  async function read(
    page: Pick<PageFile, "diskPath" | "path">,
  ): Promise<Findings | string> {
    const result = await examine(project, page, (document) => {
      const { targets, unclosed, anchors } = outlineOf(
        project.pipeline,
        document.text,
        document.env,
      );
      const starts = lineStarts(document.text);
      const local = targets.filter(({ url }) =>
        !/^(?:https?|mailto):/.test(url)
      );
      return {
        made: targets,
        anchors: structuredClone(anchors),
        targets: local.map((target) => ({
          ...target,
          url: structuredClone(target.url),
          ...placeOf(starts, target.start),
        })),
        unclosed: unclosed.map((start) => placeOf(starts, start)),
      };
    });
    anchors.set(
      page.diskPath,
      typeof result === "string" ? undefined : result.anchors,
    );
    return result;
  }

  const problems: FileProblem[] = [];
  const pending: [PageFile, (Target & Place)[]][] = [];
  for (const page of withProgress(project.pages)) {
    const { file } = page;
    const result = await read(page);
    if (typeof result === "string") {
      problems.push({ file, ...START, severity: "error", message: result });
      continue;
    }
    addLinks(counts, result.made);
    pending.push([page, result.targets]);
    for (const place of result.unclosed) {
      problems.push({
        file,
        ...place,
        severity: "warning",
        message: 'this block is never closed; end it with a line of ":::"',
      });
    }
  }

  const problemOf = createLinkChecker(project, async (page) => {
    if (!anchors.has(page.diskPath)) await read(page);
    return anchors.get(page.diskPath);
  });
  for (const [{ file, path }, targets] of withProgress(pending)) {
    for (const target of targets) {
      const message = await problemOf(path, target);
      if (message) {
        problems.push({
          file,
          line: target.line,
          column: target.column,
          severity: "warning",
          message,
        });
      }
    }
  }
  const order = new Map(project.pages.map(({ file }, index) => [file, index]));
  return problems.sort((left, right) =>
    order.get(left.file)! - order.get(right.file)! || left.line - right.line ||
    left.column - right.column
  );
}
