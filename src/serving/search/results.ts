/** The page of search results. */

import { giveWay } from "../../disk/turns.ts";
import { plural } from "../../shape/wording.ts";
import { unlessUnreadable } from "../../workspace/files/files.ts";
import { locate } from "../../workspace/files/locate.ts";
import { type Content, errorContent } from "../content.ts";
import type { Incoming } from "../http/incoming.ts";
import { type Html, markup } from "../page/markup.ts";
import { pageTitle, pageUrl } from "../titles.ts";
import { excerptOf } from "./excerpt.ts";
import { sectionsIn } from "./indexed_page.ts";
import { isPathOf } from "./matches.ts";
import { type Hit, rank, type Ranking } from "./ranking.ts";
import { searchIndexOf } from "./search_index.ts";
import type { Section } from "./sections.ts";
import {
  findTerm,
  fold,
  MAX_QUERY,
  phraseOf,
  termsOf,
  withoutVowelMarks,
} from "./terms.ts";

const PART_SIZE = 20;

function countIn(text: string, terms: string[]): number {
  const [folded, cased] = [fold(text), withoutVowelMarks(text)];
  return terms.filter((term) => findTerm(folded, term, 0, cased) >= 0).length;
}

/**
 * The section at which a result opens: the one whose heading is the query, or
 * else the first with the most terms.
 */
function bestSection(
  sections: Section[],
  terms: string[],
  phrases: string[],
): Section | undefined {
  const named = sections.find(({ heading, text }) =>
    phrases.includes(phraseOf(heading)) &&
    countIn(`${heading} ${text}`, terms) > 0
  );
  if (named) return named;
  const scores = sections.map(({ heading, text }) =>
    2 * countIn(`${heading} ${text}`, terms) + countIn(heading, terms) +
    (text === "" ? 0 : 0.5)
  );
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return sections[scores.indexOf(best)];
}

/** One search result as HTML. Nothing, if the site itself would not show the page by now. */
async function resultItem(
  incoming: Incoming,
  { page, lacks, phrases, words: terms }: Hit,
): Promise<Html | undefined> {
  const { server: { workspace }, mount } = incoming;
  const entry = await locate(workspace, mount.root, page.path);
  if (!entry) return undefined;
  const title = await pageTitle(workspace, entry.file);
  const sections = sectionsIn(page);
  // Who asks for a page by its title, its name or its path wants its top.
  const isNamed = terms.some((term) => isPathOf(page.path, term)) ||
    [page.title, ...page.names].some((name) => phrases.includes(name));
  const { id = "", heading = "", text = "" } = isNamed
    ? { text: sections.find(({ text }) => text !== "")?.text }
    : bestSection(sections, terms, phrases) ?? {};
  const anchor = id && `#${encodeURIComponent(id.toWellFormed())}`;
  const url = await pageUrl(incoming, page.path) + anchor;
  const label = heading && heading !== title.normalize()
    ? `${title} › ${heading}`
    : title;
  const note = lacks.length > 0 &&
    markup`<p><small dir="ltr">Without ${quoted(lacks)}</small></p>`;
  return markup`<li><a href="${url}">${label}</a><p>${
    excerptOf(text, terms)
  }</p>${note}</li>`;
}

/**
 * Words in quotes, each kept apart from the text around it. Our own words are
 * English, and a reader's may run the other way.
 */
function quoted(words: string[]): Html[] {
  return words.map((word, index) => {
    const isolated = /^[ -~]*$/.test(word) ? word : markup`<bdi>${word}</bdi>`;
    return markup`${index > 0 && ", "}“${isolated}”`;
  });
}

function summaryOf(query: string, { hits, guesses }: Ranking): Html {
  if (hits.length === 0) return markup`No page found for ${quoted([query])}.`;
  const also = guesses.length > 0 &&
    markup` Also searched for ${quoted(guesses)}.`;
  return markup`${plural(hits.length, "page")} found for ${
    quoted([query])
  }.${also}`;
}

function pager(typed: string, part: number, { hits }: Ranking): Html | false {
  const link = (to: number, label: string): Html =>
    markup`<a href="?${
      String(new URLSearchParams({ q: typed, page: String(to) }))
    }">${label}</a>`;
  const last = Math.ceil(hits.length / PART_SIZE);
  const previous = part > 1 && last > 0 &&
    link(Math.min(part - 1, last), "← Previous results");
  const next = part < last && link(part + 1, "More results →");
  return (previous || next) &&
    markup`<p data-parts dir="ltr">${previous} ${next}</p>`;
}

export async function searchContent(
  incoming: Incoming,
  typed: string,
): Promise<Content> {
  if (typed.length > MAX_QUERY) {
    const cause = `Cannot search for more than ${MAX_QUERY} characters.`;
    return errorContent(400, "Search too long", cause);
  }
  const query = typed.trim();
  if (termsOf(query).length === 0) {
    const view =
      markup`<h1>Search</h1><p><span dir="ltr">Type a word into the search box.</span></p>`;
    return { kind: "content", title: "Search", view };
  }
  const { server, part } = incoming;
  const ranking = rank(await searchIndexOf(server), query);
  const items: Html[] = [];
  for (
    const hit of ranking.hits.slice((part - 1) * PART_SIZE, part * PART_SIZE)
  ) {
    await giveWay();
    const item = await unlessUnreadable(resultItem(incoming, hit));
    if (item) items.push(item);
  }
  const list = items.length > 0 && markup`<ol data-results>${items}</ol>`;
  return {
    kind: "content",
    title: `Search: ${query}`,
    view: markup`<h1>Search</h1><p><span dir="ltr">${
      summaryOf(query, ranking)
    }</span></p>${list}${pager(typed, part, ranking)}`,
  };
}
