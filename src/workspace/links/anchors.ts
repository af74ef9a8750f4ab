/** Whether a page has an anchor. */

import { budgetOf } from "../../render/budget.ts";
import { anchorsIn } from "../../render/html/urls.ts";
import { copyOf } from "../../shape/places.ts";
import { FileError } from "../files/files.ts";
import { childOf, joinPath, parentOf, upward } from "../files/paths.ts";
import { readText } from "../files/text.ts";
import { factsOf } from "../page_facts.ts";
import { renderPage } from "../parse_page.ts";
import { statOf, untilChange, type Workspace } from "../workspace.ts";

/** Docusaurus and VitePress name their project's folder so. */
const PROJECT_ALIAS = /^(?:@site|@|~)\//;

const renderedAnchorsOf = untilChange(async (workspace, file) => {
  const read = await readText(workspace, file);
  if (read instanceof FileError) return undefined;
  const { result } = await renderPage(
    workspace,
    { file, text: read.text },
    ({ env }) => {
      budgetOf(env).colours = 0;
    },
  );
  return result && anchorsIn(result.html).map(copyOf);
});

async function importedFile(
  workspace: Workspace,
  page: string,
  specifier: string,
): Promise<string | undefined> {
  const folder = parentOf(page);
  const candidates = PROJECT_ALIAS.test(specifier)
    ? upward(folder).map((one) =>
      joinPath(one, specifier.replace(PROJECT_ALIAS, ""))
    )
    : [joinPath(folder, specifier)];
  for (const file of candidates) {
    if (await statOf(workspace, file)) return file;
  }
}

/** Of a page and the pages that it imports. Nothing, if one of them cannot be read or rendered. */
export async function anchorsOf(
  workspace: Workspace,
  page: string,
): Promise<string[] | undefined> {
  const files = new Set([page]);
  let anchors: string[] = [];
  for (const file of files) {
    const facts = await factsOf(workspace, file);
    if (typeof facts === "string") return undefined;
    const own = facts.mayHaveMoreIds
      ? await renderedAnchorsOf(workspace, file)
      : [...facts.ids.values()];
    if (!own) return undefined;
    anchors = anchors.concat(own);
    for (const specifier of facts.imports) {
      const imported = await importedFile(workspace, file, specifier);
      if (!imported) return undefined;
      files.add(imported);
    }
  }
  return anchors;
}

function lettersOf(id: string): string {
  return id.toLowerCase().normalize("NFD").replace(/[-_\p{M}]/gu, "");
}

/** In a VitePress project, the heading "vi.fn" is "#vi-fn", where GitHub has "#vifn". */
export async function isVitePressAnchor(
  workspace: Workspace,
  page: string,
  id: string,
  anchors: string[],
): Promise<boolean> {
  const marks = upward(parentOf(page)).map((folder) =>
    statOf(workspace, childOf(folder, ".vitepress"))
  );
  if (!(await Promise.all(marks)).some(Boolean)) return false;
  const letters = lettersOf(id);
  return anchors.some((anchor) => lettersOf(anchor) === letters);
}
