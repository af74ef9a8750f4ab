/** What `check` finds in an open document, and in its configuration. */

import { runExamples } from "../check/examples.ts";
import { type PageProblem, problemsOf } from "../check/problems.ts";
import { configAt } from "../workspace/config/config.ts";
import type {
  ConfigState,
  FileProblem,
} from "../workspace/config/config_state.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { untilChange, type Workspace } from "../workspace/workspace.ts";
import type { Document } from "./document.ts";

export interface Diagnostic extends FileProblem {
  /** What is missing, if an editor that knows no rules could tell that by itself. */
  plainFault?: "file" | "own anchor" | "other anchor" | "definition";
}

function plainFaultOf(
  { code, link, verdict }: PageProblem,
): Diagnostic["plainFault"] {
  if (code === "undefined-reference") return "definition";
  if (!link || link.rule) return undefined;
  if (verdict?.fault === "missing") return "file";
  if (verdict?.fault === "anchor") {
    return link.url[0] === "#" ? "own anchor" : "other anchor";
  }
}

const examplesRun = untilChange(() =>
  new Map<string | undefined, Promise<FileProblem[]>>()
);

function failedExamples(
  workspace: Workspace,
  config: ConfigState,
): Promise<FileProblem[]> {
  const known = examplesRun(workspace, "");
  if (!known.has(config.file)) {
    known.set(
      config.file,
      config.isBroken
        ? Promise.resolve([])
        : runExamples(workspace, config).then(({ problems }) => problems),
    );
  }
  return known.get(config.file)!;
}

/** The problems of the configuration that applies to a file. They lie in other files. */
export async function configDiagnostics(
  { workspace, file }: Document,
): Promise<Diagnostic[]> {
  const config = await configAt(workspace, parentOf(file));
  return [...config.problems, ...await failedExamples(workspace, config)];
}

export async function pageDiagnostics(
  { workspace, file, isMarkdown }: Document,
): Promise<Diagnostic[]> {
  const problems = isMarkdown ? await problemsOf(workspace, file) : [];
  return problems.map((problem) => ({
    ...problem,
    plainFault: plainFaultOf(problem),
  }));
}

/**
 * Groups problems by their file. Each counts once, though several documents may
 * share a configuration.
 */
export function byFile<Item extends FileProblem>(
  all: Item[],
): Map<string, Item[]> {
  const once = new Map(
    all.map((one) => [JSON.stringify([one.file, one.span, one.message]), one]),
  );
  return Map.groupBy(once.values(), ({ file }) => file);
}
