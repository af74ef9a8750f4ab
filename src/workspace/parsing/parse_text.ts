/** Parses a text that asks nothing about other files. */

import type { Pipeline } from "../../render/build_renderer.ts";
import { type Outcome, withinDeadline } from "./deadline.ts";
import { loadToParse } from "./libraries.ts";
import type { Workspace } from "../workspace.ts";

/** Runs a task that parses the text, with the libraries that it needs and within a deadline. */
export async function parseText<Result extends object>(
  workspace: Workspace,
  pipeline: Pipeline,
  text: string,
  task: () => Result,
): Promise<Outcome<Result>> {
  await loadToParse(text);
  return withinDeadline(workspace, pipeline, { text }, task);
}
