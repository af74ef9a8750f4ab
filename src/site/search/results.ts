/** The page of search results. */

import { plural } from "../../shape/wording.ts";
import { childOf } from "../../workspace/files/paths.ts";
import { untilChange } from "../../workspace/workspace.ts";
import { type Content, problem } from "../content.ts";
import { type Html, markup } from "../page/markup.ts";
import { shownPages } from "../published.ts";
import type { Incoming } from "../server.ts";
import { pageUrl } from "../titles.ts";
import { type PageWords, type Section, wordsOf } from "./page_words.ts";
import { findTerm, fold, termsOf } from "./terms.ts";

const MAX_QUERY = 200;
const RESULTS_PAGE = 20;
/** Characters before the match, and in all. */
const LEAD = 60;
const EXCERPT = 200;

/** After a change, only the pages that changed are read again. */
const indexUnder = untilChange(async (workspace, root) => {
  const index: [string, PageWords][] = [];
  for (const path of await shownPages(workspace, root)) {
    index.push([path, await wordsOf(workspace, childOf(root, path))]);
  }
  return index;
});

function countIn(folded: string, terms: string[]): number {
  return terms.filter((term) => findTerm(folded, term) >= 0).length;
}

/** The part of a text from `from` to `to`, with its terms marked. */
function marked(
  text: string,
  folded: string,
  terms: string[],
  from: number,
  to: number,
): Html {
  const parts: (Html | string)[] = [];
  for (let at = from; at < to;) {
    const [start, term] = terms.map((one) =>
      [findTerm(folded, one, at), one] as const
    )
      .filter(([index]) => index >= 0 && index < to).sort((left, right) =>
        left[0] - right[0]
      )[0] ?? [to, ""];
    parts.push(
      text.slice(at, start),
      term && markup`<mark>${text.slice(start, start + term.length)}</mark>`,
    );
    at = start + term.length;
  }
  return markup`${parts}`;
}

function excerpt(text: string, terms: string[]): Html {
  const folded = fold(text);
  const first = Math.min(
        text.length,
        ...terms.map((term) => findTerm(folded, term)).filter((at) => at >= 0),
      ) % text.length || 0;
  // At a space, if one is near.
  const cutNear = (at: number): number =>
    at <= 0 || at >= text.length
      ? Math.max(0, Math.min(at, text.length))
      : at + text.slice(at, at + 20).indexOf(" ") + 1;
  const from = cutNear(first - LEAD);
  const to = cutNear(from + EXCERPT);
  return markup`${from > 0 && "… "}${
    marked(text, folded.slice(0, to + MAX_QUERY), terms, from, to)
  }${to < text.length && "…"}`;
}

function resultItem(
  url: string,
  { title, sections }: PageWords,
  terms: string[],
): Html {
  const scored = (JSON.parse(new TextDecoder().decode(sections)) as Section[])
    .map((section) => {
      const [, heading, text] = section;
      return {
        section,
        score: 2 * countIn(fold(`${heading} ${text}`), terms) +
          countIn(fold(heading), terms) + Math.sign(text.length) / 2,
      };
    });
  const [id, heading, text] =
    scored.reduce((best, one) => one.score > best.score ? one : best).section;
  const anchor = id && `#${encodeURIComponent(id.toWellFormed())}`;
  const label = heading && heading !== title ? `${title} › ${heading}` : title;
  return markup`<li><a href="${url}${anchor}">${label}</a><p>${
    excerpt(text, terms)
  }</p></li>`;
}

export async function searchContent(
  { server: { workspace }, mount, url }: Incoming,
  query: string,
): Promise<Content> {
  if (query.length > MAX_QUERY) {
    return problem(
      400,
      "Search too long",
      `Cannot search for more than ${MAX_QUERY} characters.`,
    );
  }
  const terms = termsOf(query);
  const index = terms.length > 0 ? await indexUnder(workspace, mount.root) : [];
  const found = index.filter(([, { inPage }]) =>
    terms.every((term) => findTerm(inPage, term) >= 0)
  )
    .map(([path, words]) => ({
      path,
      words,
      score: 3 * countIn(words.inTitle, terms) +
        countIn(words.inHeadings, terms),
    }))
    .sort((left, right) => right.score - left.score);
  const part = Math.max(1, Number(url.searchParams.get("page")) | 0);
  const items: Html[] = [];
  for (
    const { path, words } of found.slice(
      (part - 1) * RESULTS_PAGE,
      part * RESULTS_PAGE,
    )
  ) {
    items.push(resultItem(await pageUrl(workspace, mount, path), words, terms));
  }
  const summary = terms.length === 0
    ? "Type a word into the search box."
    : `${
      found.length > 0 ? plural(found.length, "page") : "No page"
    } found for “${query.trim()}”.`;
  const more = found.length > part * RESULTS_PAGE &&
    markup`<p><a href="?${
      String(new URLSearchParams({ q: query, page: String(part + 1) }))
    }">More results →</a></p>`;
  return {
    kind: "content",
    title: terms.length > 0 ? `Search: ${query.trim()}` : "Search",
    view: markup`<h1>Search</h1><p>${summary}</p>${
      items.length > 0 && markup`<ol data-results>${items}</ol>`
    }${more}`,
  };
}
