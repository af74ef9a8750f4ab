/**
 * Parses or renders a page. Each function loads the libraries that it needs,
 * and has a deadline.
 */

import type { Env, Parsed, Pipeline } from "../../render/build_renderer.ts";
import type { Page } from "../../render/types.ts";
import { type Outcome, withinDeadline } from "./deadline.ts";
import { parentOf } from "../files/paths.ts";
import { loadForRawHtml, loadToDraw, loadToParse } from "./libraries.ts";
import { type Lookups, lookupsFor } from "../links/lookups.ts";
import { scopeAt } from "../scope.ts";
import type { Workspace } from "../workspace.ts";

export interface PageSource {
  file: string;
  text: string;
  /** How often the task may parse the text. */
  parses?: number;
  /** A renderer to use in place of the page's own. */
  pipeline?: Pipeline;
  /**
   * A parse to use in place of the plain one, for a render that shows what a
   * check has found. It gets the `checkingEnv`.
   */
  parse?(pipeline: Pipeline, env: Env): Parsed;
}

/** Runs a task that parses a page, with its rules and the files that they name. The task may run more than once. */
export async function parsePage<Result extends object>(
  workspace: Workspace,
  page: PageSource,
  task: (pipeline: Pipeline, env: Env, lookups: Lookups) => Result,
): Promise<Outcome<Result> & { lookups: Lookups }> {
  const scope = await scopeAt(workspace, parentOf(page.file));
  const { pipeline = scope.pipeline } = page;
  await loadToParse(page.text);
  const lookups = await lookupsFor(workspace, scope, page.file, page.text);
  for (;;) {
    const outcome = withinDeadline(
      workspace,
      pipeline,
      page,
      () => task(pipeline, lookups.env, lookups),
    );
    if (!outcome.result || !await lookups.revise()) {
      return { ...outcome, lookups };
    }
  }
}

/** Renders a page. `prepare` may change its tokens before they are drawn. */
export async function renderPage(
  workspace: Workspace,
  page: PageSource,
  prepare: (parsed: Parsed, pipeline: Pipeline) => void | Promise<void>,
): Promise<Outcome<Page> & { lookups: Lookups }> {
  const outcome = await parsePage(
    workspace,
    page,
    (pipeline, env, { checkingEnv }) => ({
      pipeline,
      parsed: page.parse?.(pipeline, checkingEnv) ??
        pipeline.parse(page.text, env),
    }),
  );
  if (!outcome.result) return outcome;
  const { result: { pipeline, parsed }, lookups } = outcome;
  await loadForRawHtml(parsed.tokens);
  await prepare(parsed, pipeline);
  await loadToDraw(parsed);
  const draw = (): Page => pipeline.draw(parsed);
  return { ...withinDeadline(workspace, pipeline, page, draw), lookups };
}
