/** Finds the pages, pictures and attachments that nothing uses. People delete them, so in doubt it is silent. */

import { isChecked, pageError } from "../../check/problems.ts";
import { createProblem } from "../../config/problem.ts";
import { ATTACHMENT_ENDING } from "../../shape/names.ts";
import { START } from "../../shape/places.ts";
import { isRelative } from "../../workspace/addresses/urls.ts";
import { configAt, isOff } from "../../workspace/config/config.ts";
import type { FileProblem } from "../../workspace/config/config_state.ts";
import { realFileOf } from "../../workspace/files/locate.ts";
import {
  childOf,
  isMedia,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
} from "../../workspace/files/paths.ts";
import { projectsUnder, settingsOf } from "../../workspace/generators/find.ts";
import { factsOf } from "../../workspace/pages/read_facts.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { linksOfPage } from "../page_links.ts";
import { textsUnder } from "../text_search.ts";
import { isExempt } from "./exempt.ts";
import { nameRemoverFor } from "./named_files.ts";
import { openPathRemoverFor } from "./open_paths.ts";
import { PageFailure } from "../../workspace/pages/page_facts.ts";
import { sourcePathsIn } from "../../workspace/files/source_paths.ts";

const TEST = /(?:^|[/._])(?:tests?|specs?)[/._]/i;

function isContent(path: string): boolean {
  return isPage(path) || isMedia(path) || ATTACHMENT_ENDING.test(path);
}

/** The files and folders to which another page links. */
async function linkedFrom(
  workspace: Workspace,
  pages: string[],
): Promise<Set<string>> {
  const linked = new Set<string>();
  for (const page of pages) {
    const facts = await factsOf(workspace, page);
    // Its text is still searched for names.
    if (facts instanceof PageFailure) continue;
    const links = await linksOfPage(
      workspace,
      page,
      facts,
      ({ url }) => url[0] !== "#",
    );
    for (const { target, url } of links) {
      // A forge lists the files of a folder, but a site does not.
      const counts = target && (isContent(target) || isRelative(url));
      if (counts && target !== page) linked.add(target);
    }
  }
  return linked;
}

/** The names of the pages that a generator lists by itself. Their translations and older versions have the same. */
async function listedNames(
  workspace: Workspace,
  top: string,
  pages: string[],
): Promise<Set<string>> {
  const folders: string[] = [];
  for (const project of await projectsUnder(workspace, top)) {
    folders.push(...(await settingsOf(workspace, project)).listed ?? []);
  }
  return new Set(
    pages.filter((page) => folders.some((folder) => pathWithin(folder, page)))
      .map(nameOf),
  );
}

function problemFor(file: string): FileProblem {
  const problem = isPage(file)
    ? createProblem(
      "orphan-page",
      START,
      "",
      "nothing links to this page or names it",
    )
    : createProblem(
      "unused-file",
      START,
      "",
      "nothing links to this file or names it",
    );
  return { file, ...problem };
}

/**
 * A warning for each unused file among those that are `named`, or lie in such a
 * folder. All of `top` is searched for uses. If a part of that cannot be read,
 * the only problem is an error that says so.
 */
export async function unusedProblems(
  workspace: Workspace,
  top: string,
  named: string[],
): Promise<FileProblem[]> {
  const files = (await sourcePathsIn(workspace, top, isContent)).map((path) =>
    childOf(top, path)
  );
  const pages = files.filter(isPage);
  const linked = await linkedFrom(workspace, pages);
  const listed = await listedNames(workspace, top, pages);
  const unused = new Set<string>();
  for (const file of files) {
    const isUsed = linked.has(file) || linked.has(parentOf(file)) ||
      listed.has(nameOf(file));
    const isAsked = !isUsed && named.some((one) =>
      pathWithin(one, file) !== undefined
    ) &&
      await isChecked(workspace, file);
    if (isAsked && !await isExempt(workspace, top, file)) unused.add(file);
  }
  const removeNamed = await nameRemoverFor(workspace, unused);
  const removeFitting = openPathRemoverFor(unused);
  for await (
    const { file, isLink, text, error } of textsUnder(workspace, top)
  ) {
    if (unused.size === 0) break;
    if (error) {
      return [
        pageError(
          file,
          `Cannot tell what is unused, since this cannot be read: ${error.message}`,
        ),
      ];
    }
    if (text) {
      removeNamed(file, text);
      // A test makes up paths.
      if (!TEST.test(pathWithin(top, file)!)) removeFitting(text);
    }
    if (isLink) {
      unused.delete(file);
      unused.delete(await realFileOf(workspace, file) ?? file);
    }
  }
  const problems: FileProblem[] = [];
  for (const problem of [...unused].map(problemFor)) {
    const config = await configAt(workspace, parentOf(problem.file));
    // Without its root or its rules, a link to the file may have been missed.
    if (!config.isBroken && !isOff(config, problem)) problems.push(problem);
  }
  return problems;
}
