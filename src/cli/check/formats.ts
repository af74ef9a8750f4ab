/** The formats in which `check` prints its problems. */

import { describe, plainLine, suggest } from "../../shape/wording.ts";
import type { FileProblem } from "../../workspace/config/config_state.ts";
import { parentOf, relativePath } from "../../workspace/files/paths.ts";
import { checkoutOf } from "../../workspace/git/checkout.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Arguments } from "../arguments.ts";
import { output, printJson, printProblem, shown } from "../terminal.ts";

type Printer = (
  problems: FileProblem[],
  workspace: Workspace,
) => void | Promise<void>;

function rowOf(
  { file, span, severity, message, code, fixes }: FileProblem,
): object {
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
}

async function printAnnotations(
  problems: FileProblem[],
  workspace: Workspace,
): Promise<void> {
  const escaped = (text: string, signs: RegExp): string =>
    plainLine(text.replace(signs, encodeURIComponent));
  for (
    const { file, span: { line, column }, severity, message, code } of problems
  ) {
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
}

export const FORMATS: Record<string, Printer> = {
  text: (problems) =>
    problems.forEach((problem) => printProblem(problem, Deno.stdout)),
  json: (problems) => printJson(problems.map(rowOf)),
  github: printAnnotations,
};

/** The name of the format that was asked for. Throws if there is no such format. */
export function formatOf({ values: { format }, switches }: Arguments): string {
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
  return name;
}
