/** The command `check`: the configuration, its examples, and the links of every page. */

import { isError } from "../../config/problem.ts";
import { interruptOnlyBetweenWrites } from "../../disk/interrupt.ts";
import { plural } from "../../shape/wording.ts";
import { missingFoldersOf } from "../../check/missing_folders.ts";
import { checkoutOf } from "../../workspace/git/checkout.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Arguments, Command } from "../arguments.ts";
import { ruleSentences } from "./rule_counts.ts";
import {
  addUnused,
  errorsAndWarnings,
  runCheck,
  selectToCheck,
} from "./run_check.ts";
import { ignoredNote } from "../selection.ts";
import { printLine, shown, tell } from "../terminal.ts";
import { whereLines } from "./where_summary.ts";
import { withoutBaseline, writeBaseline } from "./baseline_file.ts";
import { formatOf, FORMATS } from "./formats.ts";
import type { PageProblem } from "../../check/problems.ts";

/**
 * Prints a value for `check.ignore`, if many dead links lead into folders that
 * do not exist.
 */
async function suggestIgnores(
  workspace: Workspace,
  problems: PageProblem[],
): Promise<void> {
  for (
    const { configFile, patterns, links } of await missingFoldersOf(
      workspace,
      problems,
    )
  ) {
    const file = configFile ? shown(configFile) : "deno.json";
    tell(
      `${
        plural(links, "dead link")
      } lead into folders that do not exist. If a build makes those folders, hide the warnings by putting this under "markdown-linkify" in ${file}:`,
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
    fix: "Apply the fixes that can be proved, and report what is left",
    unused: "Also report the pages, pictures and attachments that nothing uses",
    "write-baseline": "Accept today's warnings, in .linkify-baseline.json",
    "prune-baseline": "Drop the baseline's entries that are no longer needed",
    "no-baseline": "Also report the warnings that the baseline has",
    "format NAME": "text (default), json, or github for workflow annotations",
    json: "The same as --format json",
  },
  async run(args: Arguments): Promise<boolean> {
    const { paths, values, switches } = args;
    const format = formatOf(args);
    const prunes = switches.has("prune-baseline");
    if (
      prunes && (switches.has("write-baseline") || switches.has("no-baseline"))
    ) {
      throw new TypeError(
        "Cannot use --prune-baseline with another flag for the baseline: give one of them",
      );
    }
    using _ = switches.has("fix") ? interruptOnlyBetweenWrites() : undefined;
    let fixedUrls = 0;
    const fixedProblems: PageProblem[] = [];
    function onFixed(line: string, problems: PageProblem[]): void {
      fixedUrls++;
      fixedProblems.push(...problems);
      // The other formats are for programs.
      (format === "text" ? printLine : tell)(line);
    }
    const fix = switches.has("fix") ? await import("./fix.ts") : undefined;
    await using git = fix?.gitIfAllowed();
    const selection = await selectToCheck(paths, values.config, git);
    const top = git &&
      await checkoutOf(selection.workspace, selection.named[0]!);
    if (top) git.prepare(top);
    const checked = await runCheck(
      selection,
      fix &&
        ((workspace, file, links) =>
          fix.fixPage(workspace, file, links, onFixed)),
    );
    if (switches.has("unused")) await addUnused(checked);
    const { workspace, pages, links } = checked;
    const { problems, note } = switches.has("write-baseline")
      ? await writeBaseline(checked)
      : switches.has("no-baseline")
      ? { problems: checked.problems, note: undefined }
      : await withoutBaseline(checked, prunes ? "all" : fixedProblems);
    await FORMATS[format]!(problems, workspace);
    for (const line of await ruleSentences(checked)) tell(line);
    for (const line of whereLines(problems)) tell(line);
    if (note) tell(note);
    const fixable =
      problems.filter(({ fixes }) => fixes.some(({ isSafe }) => isSafe)).length;
    if (fix) {
      await fix.tellIfGitMayHelp(checked, git);
      tell(`Fixed ${plural(fixedUrls, "URL")}.`);
    } else if (fixable > 0) {
      tell(
        `To mend ${plural(fixable, "warning")}, run: linkify-rules check --fix`,
      );
    }
    await suggestIgnores(workspace, problems);
    if (links.unknown > 0) {
      tell(
        `Could not judge ${
          plural(links.unknown, "link")
        }. Such links lead outside your pages, as to an app or to files that a build makes.`,
      );
    }
    tell(
      `Checked ${plural(links.checked, "local link")} in ${
        plural(pages.length, "page")
      }: ${errorsAndWarnings(problems)}.${ignoredNote(checked)}`,
    );
    return switches.has("strict")
      ? problems.length === 0
      : !problems.some(isError);
  },
};
