/** The one way in to the renderer. Each function loads the libraries that it needs, and has a deadline. */

import type { Env, Parsed, Pipeline } from "../render/build_renderer.ts";
import type { Page } from "../render/types.ts";
import { type Outcome, withinDeadline } from "./deadline.ts";
import { parentOf } from "./files/paths.ts";
import { loadForRawHtml, loadToDraw, loadToParse } from "./libraries.ts";
import { type WikiNames, wikiNamesFor } from "./links/wiki_names.ts";
import { scopeAt } from "./scope.ts";
import type { Workspace } from "./workspace.ts";

export interface PageSource {
  file: string;
  text: string;
  /** How often the task may parse the text. */
  parses?: number;
  /** In place of the page's own. */
  pipeline?: Pipeline;
}

/** Runs a task that parses a text which needs no wiki names. */
export async function parseText<Result extends object>(
  workspace: Workspace,
  pipeline: Pipeline,
  text: string,
  task: () => Result,
): Promise<Outcome<Result>> {
  await loadToParse(text);
  return withinDeadline(workspace, pipeline, { text }, task);
}

/** Runs a task that parses a page, with its rules and wiki names. The task may run more than once. */
export async function parsePage<Result extends object>(
  workspace: Workspace,
  page: PageSource,
  task: (pipeline: Pipeline, env: Env, names: WikiNames) => Result,
): Promise<Outcome<Result> & { names: WikiNames }> {
  const scope = await scopeAt(workspace, parentOf(page.file));
  const { pipeline = scope.pipeline } = page;
  await loadToParse(page.text);
  const names = await wikiNamesFor(workspace, scope, page.file, page.text);
  for (;;) {
    const outcome = withinDeadline(
      workspace,
      pipeline,
      page,
      () => task(pipeline, names.env, names),
    );
    if (!outcome.result || !await names.revise()) return { ...outcome, names };
  }
}

/** Renders a page. `prepare` may change its tokens before they are drawn. */
export async function renderPage(
  workspace: Workspace,
  page: PageSource,
  prepare: (parsed: Parsed, pipeline: Pipeline) => void | Promise<void>,
): Promise<Outcome<Page> & { names: WikiNames }> {
  const outcome = await parsePage(
    workspace,
    page,
    (pipeline, env) => ({ pipeline, parsed: pipeline.parse(page.text, env) }),
  );
  if (!outcome.result) return outcome;
  const { result: { pipeline, parsed }, names } = outcome;
  await loadForRawHtml(parsed.tokens);
  await prepare(parsed, pipeline);
  await loadToDraw(parsed);
  const draw = (): Page => pipeline.draw(parsed);
  return { ...withinDeadline(workspace, pipeline, page, draw), names };
}
