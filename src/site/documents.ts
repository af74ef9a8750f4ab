/** Renders a document for a page, and keeps it while all that it rests on stays the same. */

import type { Token } from "markdown-it";
import type { Parsed, Pipeline } from "../render/build_renderer.ts";
import { type AdjustTag, isRawHtml } from "../render/html/filter.ts";
import { urlsIn } from "../render/html/urls.ts";
import type { Page } from "../render/types.ts";
import { splice } from "../shape/places.ts";
import { parentOf } from "../workspace/files/paths.ts";
import {
  languagesIn,
  libraries,
  loadGrammars,
  loadToDraw,
} from "../workspace/libraries.ts";
import {
  type Outcome,
  type PageSource,
  parsePage,
  runBounded,
} from "../workspace/parse_page.ts";
import { pipelineFor, scopeAt } from "../workspace/scope.ts";
import { addressFor, mayMove } from "./addresses.ts";
import { addTagMarkup } from "./page/document_markup.ts";
import type { Incoming } from "./server.ts";

export interface RuleLink {
  /** The rule as it was configured. */
  rule: unknown;
  url: string;
}

export interface Rendered {
  page?: Page;
  links: RuleLink[];
  /** Why there is no page, or one without rules. */
  problem?: string;
  /** What ran out, if there is no page. */
  cause?: "budget" | "time";
}

interface Made extends Rendered {
  /** What it was told: the page of each wiki name, and the address of each link that may move. */
  names: Map<string, string | undefined>;
  addresses: Map<string, string>;
  lacksColours?: boolean;
}

export interface KeptDocument {
  text: string;
  pipeline: Pipeline;
  made: Promise<Made>;
}

type Place = Pick<Incoming, "server" | "mount" | "isHurried">;

function urlAttributeOf({ type }: Token): string | undefined {
  return type === "link_open" ? "href" : type === "image" ? "src" : undefined;
}

function rawUrlsIn(token: Token): string[] {
  return (isRawHtml(token) ? libraries.html!.readPieces(token.content) : [])
    .flatMap((tag) =>
      tag.kind === "open"
        ? tag.attributes.flatMap((one) => urlsIn(tag.name, one)).map((
          { url },
        ) => url)
        : []
    );
}

/** Gives each link its address on this server. */
async function placeLinks(
  place: Place,
  file: string,
  { tokens, env }: Parsed,
  made: Made,
): Promise<void> {
  const { addresses, links } = made;
  for (const block of tokens) {
    for (const token of block.children ?? [block]) {
      const name = urlAttributeOf(token);
      if (!name && !isRawHtml(token)) continue;
      const urls = name ? [String(token.attrGet(name))] : rawUrlsIn(token);
      for (const url of urls.filter(mayMove)) {
        if (!addresses.has(url)) {
          addresses.set(url, await addressFor(place, file, url));
        }
        if (name) token.attrSet(name, addresses.get(url)!);
      }
      if (token.meta?.rule) {
        links.push({ rule: token.meta.rule, url: urls[0]! });
      }
    }
  }
  const adjustTag: AdjustTag = (tag) => {
    for (const attribute of tag.attributes) {
      const edits = urlsIn(tag.name, attribute).map(({ url, offset }) => ({
        from: offset,
        to: offset + url.length,
        source: addresses.get(url) ?? url,
      }));
      attribute.value = splice(attribute.value, edits);
    }
    addTagMarkup(tag);
  };
  env.adjustTag = adjustTag;
}

async function make(
  place: Place,
  source: PageSource,
  own: Pipeline,
): Promise<Made> {
  const { workspace } = place.server;
  const parse = (other?: Pipeline): ReturnType<typeof parsePage<Parsed>> =>
    parsePage(
      workspace,
      source,
      (pipeline, env) => (other ?? pipeline).parse(source.text, env),
    );
  let pipeline = own;
  let parsed = await parse();
  const made: Made = {
    links: [],
    names: parsed.names.answers,
    addresses: new Map(),
  };
  if (parsed.problem !== undefined && parsed.cause === "rule") {
    made.problem = `${parsed.problem} No rule is applied.`;
    parsed = await parse(
      pipeline = pipelineFor(workspace, { ...own.settings, rules: [] }),
    );
  }
  let outcome = parsed as Outcome<object>;
  const { result } = parsed;
  if (result) {
    const languages = languagesIn(result.tokens);
    made.lacksColours = place.isHurried && !libraries.highlight &&
      languages.length > 0;
    await Promise.all([
      loadToDraw(result.tokens),
      made.lacksColours || loadGrammars(languages),
    ]);
    await placeLinks(place, source.file, result, made);
    outcome = runBounded(
      workspace,
      pipeline,
      source,
      () => pipeline.draw(result),
    );
  }
  return outcome.problem === undefined
    ? { ...made, page: outcome.result as Page }
    : {
      ...made,
      links: [],
      problem: outcome.problem,
      cause: outcome.cause === "budget" ? "budget" : "time",
    };
}

async function stillHolds(
  place: Place,
  source: PageSource,
  { names, addresses, lacksColours }: Made,
): Promise<boolean> {
  if (lacksColours && !place.isHurried) return false;
  for (const [url, address] of addresses) {
    if (await addressFor(place, source.file, url) !== address) return false;
  }
  if (names.size === 0) return true;
  const now = await parsePage(
    place.server.workspace,
    source,
    (_pipeline, _env, { findPage }) => [...names.keys()].map(findPage),
  );
  return [...names].every(([name, answer]) =>
    now.names.answers.get(name) === answer
  );
}

export async function renderDocument(
  place: Place,
  source: PageSource,
): Promise<Rendered> {
  const { workspace, documents } = place.server;
  const { file, text } = source;
  const { pipeline } = await scopeAt(workspace, parentOf(file));
  const kept = documents.get(file);
  if (kept?.text === text && kept.pipeline === pipeline) {
    const made = await kept.made.catch(() => undefined);
    if (made && await stillHolds(place, source, made)) return made;
  }
  // Kept from the start, since each tab that shows a page asks for it after a save.
  const entry = { text, pipeline, made: make(place, source, pipeline) };
  documents.set(file, entry, 2 * text.length);
  const made = await entry.made;
  if (documents.get(file) === entry) {
    const { html = "", headings = [] } = made.page ?? {};
    const parts = headings.length + made.links.length + made.addresses.size +
      made.names.size;
    documents.set(file, entry, 2 * (text.length + html.length) + 256 * parts);
  }
  return made;
}
