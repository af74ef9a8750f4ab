/** "Linked from": the pages that link to one, each with the sentences in which they do. */

import { giveWay } from "../../disk/turns.ts";
import { backlinksAmong } from "../../queries/backlinks.ts";
import type { PageLink } from "../../queries/page_links.ts";
import { plainText } from "../../render/headings.ts";
import { type Html, markup } from "../../serving/page/markup.ts";
import { titleFromName } from "../../serving/titles.ts";
import { lineStarts, rangeOf } from "../../shape/places.ts";
import { sentenceAround } from "../../shape/sentence.ts";
import { plural } from "../../shape/wording.ts";
import { unlessUnreadable } from "../../workspace/files/files.ts";
import {
  childOf,
  parentOf,
  pathWithin,
  urlOf,
} from "../../workspace/files/paths.ts";
import { textOf } from "../../workspace/files/text.ts";
import { plainPipelineAt } from "../../workspace/scope.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { PreviewRequest } from "../http/context.ts";

const MOST_PAGES = 200;
const MOST_SENTENCES = 3;
const BY_DEFINITION = /\[([^[\]]*)\]\[[^[\]]*\]/g;
/** The marks of a list, a quote or a heading, and the URL of a link that is cut off. */
const LEFT_OVER = /^(?:[-*+>|] |#+ |\d+[.)] )+|\]\(\S*/g;

/** The sentence around each link, as plain text. */
async function sentencesOf(
  workspace: Workspace,
  page: string,
  links: PageLink[],
): Promise<string[]> {
  const text = await unlessUnreadable(textOf(workspace, page)) ?? "";
  const { md } = await plainPipelineAt(workspace, parentOf(page));
  const starts = lineStarts(text);
  const sentences = links.slice(0, MOST_SENTENCES).map(({ span }) => {
    const typed = sentenceAround(text, rangeOf(starts, span));
    const words = plainText(md.parseInline(typed, {})[0]?.children ?? []);
    return words.replace(BY_DEFINITION, "$1").replace(LEFT_OVER, "").trim() ||
      typed;
  });
  return [...new Set(sentences)];
}

/** The list "Linked from". It reads every page of the served folder, and later only those that have changed. */
export async function renderBacklinks(
  { server: { workspace, watcher }, mount: { root, base } }: PreviewRequest,
  file: string,
): Promise<Html> {
  await watcher.ready();
  const pages = watcher.index.pages().map((path) => childOf(root, path)).filter(
    (page) => page !== file,
  );
  const backlinks = backlinksAmong(workspace, pages, { file }, {
    isWanted: ({ kind, url }) => kind !== "definition" && url[0] !== "#",
    onProgress: async () => await giveWay() ?? true,
  });
  const items: Html[] = [];
  let more = 0;
  for await (const { page, facts, links } of backlinks) {
    if (items.length === MOST_PAGES) {
      more++;
      continue;
    }
    const path = pathWithin(root, page)!;
    const sentences = (await sentencesOf(workspace, page, links)).map((
      sentence,
    ) => markup`<p dir="auto">${sentence}</p>`);
    const title = facts.title || titleFromName(page);
    items.push(
      markup`<li><a href="${
        urlOf(base, path)
      }" title="${path}">${title}</a>${sentences}</li>`,
    );
  }
  if (items.length === 0) {
    return markup`<p class="pv-muted">No other page in this folder links here.</p>`;
  }
  return markup`<ul>${items}</ul>${
    more > 0 &&
    markup`<p class="pv-muted">And ${plural(more, "more page")}.</p>`
  }`;
}
