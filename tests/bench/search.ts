/**
 * How well the search finds a page, beside MiniSearch as VitePress sets it up.
 * Each short link that a manual's authors wrote to another of its pages is a
 * question: its text should find that page. It takes folders.
 * Each name in the manual's inline code is a question too, up to 400 of them: the
 * first result must have it, and open at a section that does, or at a page's top.
 * A link has up to four words. As a slip, the middle letter of the longest is left out.
 */

import MiniSearch from "npm:minisearch@^7.2.0";
import { createSite } from "../../src/site/mod.ts";
import { linksOf, mainOf, textOf } from "../support/html.ts";
import { clientOf } from "../support/site.ts";
import { openManuals } from "./manuals.ts";
import { printHead, printRow } from "./measure.ts";

const MAX_WORDS = 4;
/** These say nothing of their page. */
const NO_QUESTION =
  /^(?:(?:see |click |read )?(?:here|this|more|link|docs|documentation|this \w+))$|\.md\b|:\/\//i;
const MAX_NAMES = 400;
/** Such as `max_size`, `readFile`, `vi.fn` or `--watch`. */
const API_NAME =
  /(?<!<pre>)<code>(?=[^<]*(?:[_.-]|[a-z][A-Z]))(-{0,2}[A-Za-z][\w.-]{2,58}\w)<\/code>/g;
const HEADING = /<h([1-6])[^>]*>(.*?)<\/h\1>/s;

/** With the middle letter of its longest word left out, if that has five or more. */
function misspelt(query: string) {
  const [word] = (query.match(/[a-z]{5,}/gi) ?? []).sort((left, right) =>
    right.length - left.length
  );
  if (!word) return undefined;
  const middle = word.length >> 1;
  return query.replace(word, word.slice(0, middle) + word.slice(middle + 1));
}

/** VitePress indexes each section by itself, with the headings above it. */
function sectionsOf(page: string, html: string) {
  const [lead = "", ...rest] = html.split(HEADING);
  const sections = [{ page, title: "", titles: "", text: textOf(lead) }];
  const above: string[] = [];
  for (let at = 0; at < rest.length; at += 3) {
    const [level, title] = [Number(rest[at]), textOf(rest[at + 1]!)];
    above.length = level - 1;
    sections.push({
      page,
      title,
      titles: above.join(" "),
      text: textOf(rest[at + 2]!),
    });
    above.push(title);
  }
  return sections.map((section) => ({ ...section, id: crypto.randomUUID() }));
}

async function openManual(dir: string) {
  const site = createSite({ dir, config: {} });
  const get = clientOf(site.fetch);
  const pages = await site.pages();
  const pathOf = (url: string) =>
    url.replace(/[?#].*/, "").replace(/\.(?:mdx?|html)$/, "").replace(
      /(?:index|README)$/,
      "",
    ).replace(/\/$/, "");
  const known = new Set(pages.map(({ url }) => pathOf(url)));
  const mini = new MiniSearch({
    fields: ["title", "titles", "text"],
    storeFields: ["page"],
    searchOptions: {
      fuzzy: 0.2,
      prefix: true,
      boost: { title: 4, text: 2, titles: 1 },
    },
  });
  const questions = new Map<string, { query: string; page: string }>();
  const htmls = new Map<string, string>();
  for (const { url, title } of pages) {
    const html = mainOf((await get(url)).text);
    htmls.set(pathOf(url), html);
    mini.addAll(
      sectionsOf(
        pathOf(url),
        html.includes("<h1") ? html : `<h1>${title}</h1>${html}`,
      ),
    );
    for (const [query = "", href = ""] of linksOf(html)) {
      const target = URL.parse(href, `http://manual${url}`);
      const page = target?.host === "manual" && pathOf(target.pathname);
      const isShort = /\p{L}{3}/u.test(query) &&
        query.split(/\s+/).length <= MAX_WORDS;
      if (
        !page || page === pathOf(url) || !known.has(page) || !isShort ||
        NO_QUESTION.test(query)
      ) continue;
      questions.set(`${query.toLowerCase()} ${page}`, { query, page });
    }
  }
  const engines = {
    async ours(query: string) {
      const { text } = await get(`/?q=${encodeURIComponent(query)}`);
      return linksOf(mainOf(text)).map(([, url]) => pathOf(url!));
    },
    mini: (
      query: string,
    ) => [...new Set(mini.search(query).map(({ page }) => page))],
  };
  const names = [
    ...new Set(
      [...htmls.values()].flatMap((html) =>
        [...html.matchAll(API_NAME)].map(([, name]) => name!)
      ),
    ),
  ];
  const step = Math.ceil(names.length / MAX_NAMES);

  /** Whether the first result has the name where it opens. */
  async function findsName(name: string) {
    const { text } = await get(`/?q=${encodeURIComponent(name)}`);
    const [, url = ""] = linksOf(mainOf(text))[0] ?? [];
    const html = htmls.get(pathOf(url)) ?? "";
    const id = decodeURIComponent(url.split("#")[1] ?? "");
    const shown = id
      ? html.split(/(?=<h[1-6][ >])/).find((part) =>
        part.split(">")[0]!.includes(` id="${id}"`)
      )
      : html;
    return textOf(shown ?? "").toLowerCase().includes(name.toLowerCase());
  }
  const found: boolean[] = [];
  for (const name of names.filter((_, at) => at % step === 0)) {
    found.push(await findsName(name));
    if (!found.at(-1) && Deno.env.get("VERBOSE")) console.error(name);
  }
  return { questions: [...questions.values()], engines, found };
}

/** Where each engine has the right page, from 0, and -1 if nowhere. */
type Places = { ours: number; mini: number }[];

function printScores(
  name: string,
  typed: Places,
  slipped: Places,
  found: boolean[],
) {
  const names = `${found.filter(Boolean).length} of ${found.length}`;
  if (typed.length === 0) return printRow(name, "0", "", "", "", names);
  const share = (places: Places, within: number) =>
    (["ours", "mini"] as const).map((engine) => {
      const hits = places.filter((place) =>
        place[engine] >= 0 && place[engine] < within
      );
      return `${Math.round(100 * hits.length / places.length)}%`;
    }).join(" : ");
  printRow(
    name,
    String(typed.length),
    share(typed, 1),
    share(typed, 3),
    share(slipped, 3),
    names,
  );
}

using all = await openManuals();
printHead(
  "Manual (ours : MiniSearch)",
  "Questions",
  "First",
  "First three",
  "With a letter missing",
  "Names that the first result has",
);
const totals = {
  typed: [] as Places,
  slipped: [] as Places,
  found: [] as boolean[],
};
for (const { name, dir } of all.manuals) {
  const { questions, engines, found } = await openManual(dir);
  const [typed, slipped]: [Places, Places] = [[], []];
  for (const { query, page } of questions) {
    const placesFor = async (asked: string) => ({
      ours: (await engines.ours(asked)).indexOf(page),
      mini: engines.mini(asked).indexOf(page),
    });
    typed.push(await placesFor(query));
    const slip = misspelt(query);
    if (slip) slipped.push(await placesFor(slip));
  }
  printScores(name, typed, slipped, found);
  totals.found.push(...found);
  totals.typed.push(...typed);
  totals.slipped.push(...slipped);
}
printScores("All", totals.typed, totals.slipped, totals.found);
