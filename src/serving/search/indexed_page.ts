/** What the search index holds of one page. */

import { titleOf } from "../../render/build_renderer.ts";
import { isMdx } from "../../render/local.ts";
import { PAGE_ENDING } from "../../shape/names.ts";
import { copyOf } from "../../shape/places.ts";
import { FileError } from "../../workspace/files/files.ts";
import type { Entry } from "../../workspace/files/locate.ts";
import { indexPagesOf, nameOf, parentOf } from "../../workspace/files/paths.ts";
import { loadForRawHtml } from "../../workspace/parsing/libraries.ts";
import { parseText } from "../../workspace/parsing/parse_text.ts";
import { plainPipelineAt } from "../../workspace/scope.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { type Bytes, bytesOf } from "../http/bytes.ts";
import { titleFromName } from "../titles.ts";
import { IN_HEADING, IN_NAME, IN_TITLE, type Postings } from "./postings.ts";
import { type Section, sectionsOf } from "./sections.ts";
import { fold, phraseOf } from "./terms.ts";

export interface IndexedPage {
  path: string;
  /**
   * The title as a phrase. `names` and `headings` are phrases too, and each
   * heading has a line end on both sides.
   */
  title: string;
  /** Its label, and its file's name in each way to say it. */
  names: string[];
  headings: string;
  /** The number of its words. */
  length: number;
  /**
   * Its sections as JSON in UTF-8, which takes less memory than objects. They
   * are read only for a result that is shown.
   */
  sections: Bytes;
}

export interface SearchIndex {
  /**
   * The pages, by their number. One that has changed or gone leaves a gap, and
   * its postings stay for a while.
   */
  pages: (IndexedPage | undefined)[];
  postings: Postings;
}

/** The file's name without its ending, or the folder's for a folder's page. */
function stemOf(path: string): string {
  const isFoldersPage = indexPagesOf([nameOf(path)]).length > 0;
  const name = nameOf(isFoldersPage ? parentOf(path) : path);
  return name.replace(PAGE_ENDING, "").normalize();
}

/**
 * Adds a page to the index, and gives its number. A page over its budget or its
 * deadline is found by its name alone. Rejects with a `FileError`.
 */
export async function addPage(
  { pages, postings }: SearchIndex,
  workspace: Workspace,
  { askedPath: path, file }: Entry,
  text: string,
  label = "",
): Promise<number> {
  const pipeline = await plainPipelineAt(workspace, parentOf(file));
  const outcome = await parseText(
    workspace,
    pipeline,
    text,
    () => pipeline.parse(text, { isMdx: isMdx(file) }),
  );
  const parsed = outcome.result;
  if (!outcome.result && outcome.cause === "error") {
    throw new FileError("other", outcome.problem);
  }
  await loadForRawHtml(parsed?.tokens ?? []);
  const sections = parsed ? sectionsOf(parsed, pipeline) : [];
  const ownTitle = parsed && titleOf(parsed.env);
  const title = (ownTitle || titleFromName(file)).normalize();

  const number = pages.length;
  postings.addText(title, number, IN_TITLE);
  postings.addText(stemOf(path), number, IN_NAME);
  postings.addText(label.normalize(), number, IN_NAME);
  postings.addKey(fold(nameOf(path).normalize()), number, IN_NAME);
  let length = 0;
  for (const { heading, text } of sections) {
    postings.addText(heading, number, IN_HEADING);
    length += postings.addText(text, number, 0);
  }
  const headings = sections.map(({ heading }) => phraseOf(heading)).join("\n");
  const names = [label, stemOf(path), nameOf(path), titleFromName(file)];
  pages.push({
    path,
    title: copyOf(phraseOf(title)),
    names: [...new Set(names.map(phraseOf))].map(copyOf),
    headings: copyOf(`\n${headings}\n`),
    length,
    sections: bytesOf(JSON.stringify(sections)),
  });
  return number;
}

/** A page's sections, with single spaces between their words. */
export function sectionsIn(page: IndexedPage): Section[] {
  const tidy = (text: string): string =>
    text.replace(/\s{2,}|[^\S ]/g, " ").trim();
  const sections: Section[] = JSON.parse(
    new TextDecoder().decode(page.sections),
  );
  return sections.map(({ id, heading, text }) => ({
    id,
    heading: tidy(heading),
    text: tidy(text),
  }));
}
