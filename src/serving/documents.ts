/**
 * Renders documents, and caches each while all that it rests on stays the same.
 * So a change to one file renders no other page again, and twenty tabs that
 * ask for a saved page share one render.
 */

import { LRUCache } from "lru-cache";
import type { Pipeline } from "../render/build_renderer.ts";
import type { Page } from "../render/types.ts";
import type { Outcome } from "../workspace/parsing/deadline.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { type Answers, areCurrent } from "../workspace/links/lookups.ts";
import {
  type PageSource,
  renderPage,
} from "../workspace/parsing/parse_page.ts";
import { plainPipelineAt, scopeAt } from "../workspace/scope.ts";
import { perWorkspace } from "../workspace/workspace.ts";
import { addressFor, fromBase, mayNeedAddress } from "./addresses.ts";
import { placeLinks, type ShownRuleLink } from "./document_links.ts";
import type { Incoming } from "./http/incoming.ts";

/** One render, and what it was told about other files. */
interface Rendering {
  outcome: Outcome<Page>;
  links: ShownRuleLink[];
  /** Why it was made without rules, if it was. */
  ruleProblem?: string;
  answers: Answers;
  /** The address that each link got, if it may need another than was typed. */
  addresses: Map<string, string>;
}

const CACHE_BYTES = 16 * 1024 * 1024;
/** About what a heading, a link or the entry itself weighs. */
const OBJECT_BYTES = 256;

const cacheOf = perWorkspace(() =>
  new LRUCache<
    string,
    { text: string; pipeline: Pipeline; rendering: Promise<Rendering> }
  >({ maxSize: CACHE_BYTES })
);

async function render(
  incoming: Incoming,
  source: PageSource,
  linkBase: string | undefined,
): Promise<Rendering> {
  const { workspace } = incoming.server;
  const addresses = new Map<string, string>();
  async function addressOf(url: string): Promise<string> {
    if (mayNeedAddress(url) && !addresses.has(url)) {
      addresses.set(url, await addressFor(incoming, source.file, url));
    }
    const address = addresses.get(url) ?? url;
    return linkBase ? fromBase(address, linkBase) : address;
  }
  let links: ShownRuleLink[] = [];
  const { lookups, ...rest } = await renderPage(
    workspace,
    source,
    async (parsed, { libraries }) => {
      links = await placeLinks(parsed, libraries.html, addressOf);
    },
  );
  const outcome: Outcome<Page> = rest;
  if (outcome.result || outcome.cause !== "rule") {
    return { outcome, links, answers: lookups.answers, addresses };
  }
  const pipeline = await plainPipelineAt(workspace, parentOf(source.file));
  return {
    ...await render(incoming, { ...source, pipeline }, linkBase),
    ruleProblem: `${outcome.problem} No rule is applied.`,
  };
}

async function stillHolds(
  incoming: Incoming,
  file: string,
  { answers, addresses }: Rendering,
): Promise<boolean> {
  for (const [url, address] of addresses) {
    if (await addressFor(incoming, file, url) !== address) return false;
  }
  return await areCurrent(incoming.server.workspace, file, answers);
}

/**
 * Whether a render may be cached. A text that exceeds the budget always will,
 * but any other failure may pass.
 */
function mayBeCached({ outcome }: Rendering): boolean {
  return outcome.result !== undefined || outcome.cause === "budget";
}

function sizeOf(text: string, rendering?: Rendering): number {
  if (!rendering) return 2 * text.length + OBJECT_BYTES;
  const { outcome, links, answers, addresses } = rendering;
  const answered = [...answers.values()].reduce(
    (sum, { size }) => sum + size,
    0,
  );
  const { html = "", headings = [] } = outcome.result ?? {};
  const objects = headings.length + links.length + answered + addresses.size;
  return 2 * (text.length + html.length) + OBJECT_BYTES * (objects + 4);
}

export async function renderDocument(
  incoming: Incoming,
  source: PageSource,
  linkBase: string | undefined,
): Promise<Rendering> {
  const { workspace } = incoming.server;
  const { file, text } = source;
  if (source.parse) return await render(incoming, source, linkBase);
  const cache = cacheOf(workspace, "");
  const key = `${file}\0${linkBase ?? ""}`;
  const { pipeline } = await scopeAt(workspace, parentOf(file));
  const cached = cache.get(key);
  if (cached?.text === text && cached.pipeline === pipeline) {
    const known = await cached.rendering.catch(() => undefined);
    if (known && await stillHolds(incoming, file, known)) return known;
  }
  const entry = {
    text,
    pipeline,
    rendering: render(incoming, source, linkBase),
  };
  cache.set(key, entry, { size: sizeOf(text) });
  const rendering = await entry.rendering;
  if (cache.peek(key) === entry) {
    cache.delete(key);
    if (mayBeCached(rendering)) {
      cache.set(key, entry, { size: sizeOf(text, rendering) });
    }
  }
  return rendering;
}
