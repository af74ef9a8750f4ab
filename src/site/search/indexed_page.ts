/** What the search index holds of one page. */

import { titleOf } from "../../render/build_renderer.ts";
import { isMdx } from "../../render/local.ts";
import { PAGE_ENDING } from "../../rules/presets/wiki.ts";
import { copyOf } from "../../shape/places.ts";
import { FileError } from "../../workspace/files/files.ts";
import type { Entry } from "../../workspace/files/locate.ts";
import { indexPagesOf, nameOf, parentOf } from "../../workspace/files/paths.ts";
import { loadForRawHtml } from "../../workspace/libraries.ts";
import { parseText } from "../../workspace/parse_page.ts";
import { plainPipelineAt } from "../../workspace/scope.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { type Bytes, bytesOf, gunzip, gzip } from "../bytes.ts";
import { titleFromName } from "../titles.ts";
import { COUNT, IN_HEADING, IN_NAME, IN_TITLE } from "./postings.ts";
import { type Section, sectionsOf } from "./sections.ts";
import { fold, phraseOf } from "./terms.ts";
import { keysOf } from "./words.ts";

export interface IndexedPage {
  path: string;
  /** As phrases. Each heading has a line end on both sides. */
  title: string;
  name: string;
  headings: string;
  /** In words. */
  length: number;
  /** Compressed, since only the few that are shown are read. */
  sections: Bytes;
}

/** The file's name without its ending, or the folder's for a folder's page. */
function stemOf(path: string): string {
  const isFoldersPage = indexPagesOf([nameOf(path)]).length > 0;
  const name = nameOf(isFoldersPage ? parentOf(path) : path);
  return name.replace(PAGE_ENDING, "").normalize();
}

/** The bits of `postings.ts` for each key. */
function keysIn(
  path: string,
  title: string,
  sections: Section[],
): { keys: Map<string, number>; length: number } {
  const counts = new Map<string, number>();
  let length = 0;
  for (const { text } of sections) {
    for (const typed of text.split(" ")) {
      counts.set(typed, (counts.get(typed) ?? 0) + 1);
      length++;
    }
  }
  const keys = new Map<string, number>();
  for (const [typed, count] of counts) {
    const { whole, parts } = keysOf(typed);
    for (const key of whole) {
      keys.set(key, Math.min(COUNT, (keys.get(key) ?? 0) + count));
    }
    for (const key of parts) keys.set(key, keys.get(key) ?? 0);
  }
  const mark = (key: string, bit: number): void => {
    keys.set(key, (keys.get(key) ?? 0) | bit);
  };
  function markAll(text: string, bit: number): void {
    for (const { whole, parts } of text.split(/\s+/).map(keysOf)) {
      for (const key of [...whole, ...parts]) mark(key, bit);
    }
  }
  markAll(title, IN_TITLE);
  markAll(stemOf(path), IN_NAME);
  mark(fold(nameOf(path).normalize()), IN_NAME);
  for (const { heading } of sections) markAll(heading, IN_HEADING);
  return { keys, length };
}

/** A page over its budget or its deadline is found by its name alone. Rejects with a `FileError`. */
export async function indexPage(
  workspace: Workspace,
  { askedPath: path, file }: Entry,
  text: string,
): Promise<{ page: IndexedPage; keys: Map<string, number> }> {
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
  const { keys, length } = keysIn(path, title, sections);
  const headings = sections.map(({ heading }) => phraseOf(heading)).join("\n");
  const page = {
    path,
    title: copyOf(phraseOf(title)),
    name: phraseOf(stemOf(path)),
    headings: copyOf(`\n${headings}\n`),
    length,
    sections: await gzip(bytesOf(JSON.stringify(sections))),
  };
  return { page, keys };
}

export async function sectionsIn(page: IndexedPage): Promise<Section[]> {
  return JSON.parse(new TextDecoder().decode(await gunzip(page.sections)));
}
