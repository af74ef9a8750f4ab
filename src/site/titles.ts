/** What pages and folders are called, and their addresses. */

import { parseConfig, type Settings } from "../config/settings.ts";
import { titleOf } from "../render/build_renderer.ts";
import { PAGE_ENDING } from "../rules/presets/wiki.ts";
import { copyOf } from "../shape/places.ts";
import { indexPageIn, listOrNothing } from "../workspace/files/listing.ts";
import {
  childOf,
  folderUrlOf,
  indexPagesOf,
  nameOf,
  parentOf,
  urlOf,
} from "../workspace/files/paths.ts";
import { textOrNothing } from "../workspace/files/text.ts";
import { loadToParse } from "../workspace/libraries.ts";
import { runBounded } from "../workspace/parse_page.ts";
import { type Mount, pipelineFor } from "../workspace/scope.ts";
import { perVersion, type Workspace } from "../workspace/workspace.ts";

/** No rule changes a title or an id, and a search wants the text as it was typed. */
export const PLAIN: Settings = parseConfig({ linkify: false });

const UP_TO_HEADING =
  /^(?:\ufeff?---[^]*?\n---)?[^]*?^[\s>]*(?:#[ \t].*|=+[ \t]*)$/m;
const FRONT_MATTER = /^\ufeff?---[^]*?\n(?:---|\.\.\.)/;

/** It parses no more than it must: mostly up to the first line that looks like a title. */
const ownTitleOf = perVersion(async (workspace, file) => {
  const whole = await textOrNothing(workspace, file);
  const pipeline = pipelineFor(workspace, PLAIN);
  const head = new RegExp(UP_TO_HEADING, "my").exec(whole)?.[0];
  for (
    const text of head === undefined
      ? [FRONT_MATTER.exec(whole)?.[0] ?? ""]
      : [head, whole]
  ) {
    await loadToParse(text);
    const { result } = runBounded(
      workspace,
      pipeline,
      { text },
      () => pipeline.parse(text, { skipsProse: true }),
    );
    const title = result && titleOf(result.env);
    if (title) return copyOf(title);
  }
});

/** "getting-started.md" is "Getting started". A folder's page is named for its folder. */
export function titleFromName(file: string): string {
  const name = nameOf(
    indexPagesOf([nameOf(file)]).length > 0 ? parentOf(file) : file,
  );
  const words = name.replace(PAGE_ENDING, "").replace(
    /^\d{1,3}[-_. ]+(?=\p{L})/u,
    "",
  ).replace(/(?<!\d)[-_]+|[-_]+(?!\d)/g, " ").trim();
  return words.replace(/^./u, (first) => first.toUpperCase()) || name ||
    "Pages";
}

export async function pageTitle(
  workspace: Workspace,
  file: string,
): Promise<string> {
  return await ownTitleOf(workspace, file) ?? titleFromName(file);
}

/** The shortest address that leads to this page and no other. */
export async function pageUrl(
  workspace: Workspace,
  { root, base }: Mount,
  path: string,
): Promise<string> {
  const folder = parentOf(path);
  if (
    indexPagesOf([nameOf(path)]).length > 0 &&
    (await indexPageIn(workspace, root, folder))?.file === childOf(root, path)
  ) {
    return folderUrlOf(base, folder);
  }
  const stem = path.replace(/\.md$/, "");
  const isTaken = nameOf(stem).includes(".") ||
    (await listOrNothing(workspace, root, folder)).files.includes(nameOf(stem));
  return urlOf(base, isTaken ? path : stem);
}
