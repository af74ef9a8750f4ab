/** Renders Markdown for the preview: within bounds, and with its links. */

import type { Settings } from "../../config/settings.ts";
import { runBounded } from "../../folder/deadline.ts";
import {
  libraries,
  loadToolsToDraw,
  loadToolsToParse,
} from "../../folder/late_tools.ts";
import { decodeName } from "../../folder/paths.ts";
import { climbOut, type Mount } from "../../folder/resolve.ts";
import type { Env, Pipeline } from "../../render/build_renderer.ts";
import { buildLocalRenderer, pageEnv } from "../../render/local.ts";
import { attributesIn, isTarget } from "../../render/source/targets.ts";
import type { Page } from "../../render/types.ts";
import type { PageFinder } from "../../rules/find_page.ts";
import { splice } from "../../shape/places.ts";
import { OWN_FOLDER } from "./html.ts";

export interface RuleLink {
  /** The index in `settings.rules`. */
  rule: number;
  url: string;
}

export interface Rendered {
  page?: Page;
  links: RuleLink[];
  /** Why there is no page, or one without rules. */
  problem?: string;
  refusal?: { status: number; title: string };
}

/** Where a document stands. */
export interface Whereabouts {
  file: string;
  mount: Mount;
  finder: PageFinder | undefined;
}

interface Renderer {
  pipeline: Pipeline;
  /** Each tab that shows a page asks for it after a save. */
  recent: {
    markdown: string;
    place: string;
    finder: unknown;
    rendered: Promise<Rendered>;
  }[];
}

const RECENT_PAGES = 4;
// The page's policy stops scripts. These tags would still take over the page
// around the document, or swallow the rest of it, so they show as text. So does
// a form, whose fields take the place of its own properties.
const FILTERED_TAG = new RegExp(
  "<(?=/?(?:script|iframe|object|embed|base|link|meta|main|body|html|head|form|" +
    "frameset|textarea|xmp|noembed|noframes|plaintext)(?:[\\s/>]|$))",
  "gi",
);

const renderers = new WeakMap<Settings, Renderer>();

/** A link that leaves the folder leads to a page that says so. */
function redirected(url: string, env: Env): string {
  const { file, mount } = env.where as Whereabouts;
  const target = climbOut(mount, file, url);
  return target === null
    ? `${mount.base}${OWN_FOLDER}outside?to=${
      encodeURIComponent(decodeName(url).toWellFormed())
    }`
    : target ?? url;
}

function filterHtml(html: string, env: Env): string {
  const edits = (html.includes("..") ? [...attributesIn(html)] : []).filter(
    isTarget,
  )
    .map(({ value, index }) => ({
      from: index,
      to: index + value.length,
      source: redirected(value, env),
    }));
  return splice(html, edits).replace(FILTERED_TAG, "&lt;");
}

function createPipeline(settings: Settings): Pipeline {
  const pipeline = buildLocalRenderer(settings, libraries);
  const { core, renderer: { rules }, utils } = pipeline.md;
  const indexes = new Map<unknown, number>(
    settings.rules.map(({ source }, index) => [source, index]),
  );
  core.ruler.push("preview_links", ({ tokens, env }) => {
    for (const { children } of tokens) {
      for (const token of children ?? []) {
        if (token.type !== "link_open" && token.type !== "image") continue;
        const name = token.type === "image" ? "src" : "href";
        const url = String(token.attrGet(name));
        token.attrSet(name, redirected(url, env));
        const rule = indexes.get(token.meta?.rule);
        if (rule === undefined) continue;
        token.attrSet("data-rule", String(rule));
        (env.links as RuleLink[]).push({ rule, url });
      }
    }
  });
  rules.html_block = rules.html_inline = (tokens, index, _options, env) =>
    filterHtml(tokens[index]!.content, env!);
  const fence = rules.fence!;
  rules.fence = (tokens, index, ...rest) => {
    const { info, content } = tokens[index]!;
    const html = fence(tokens, index, ...rest);
    return /^\s*mermaid(?!\S)/i.test(info)
      ? `<div data-diagram="${utils.escapeHtml(content)}">${html}</div>\n`
      : html;
  };
  return pipeline;
}

async function renderBounded(
  pipeline: Pipeline,
  markdown: string,
  where: Whereabouts,
): Promise<Rendered> {
  const links: RuleLink[] = [];
  const env = { ...pageEnv(where.file, where.finder), links, where };
  const parsed = runBounded(
    pipeline,
    markdown,
    () => pipeline.parse(markdown, env),
  );
  if (parsed.result) await loadToolsToDraw(parsed.result.tokens);
  const outcome = parsed.problem === undefined
    ? runBounded(pipeline, markdown, () => pipeline.draw(parsed.result))
    : parsed;
  if (outcome.problem === undefined) return { page: outcome.result, links };
  const { problem, cause } = outcome;
  if (cause === "rule") {
    const plain = createPipeline({ ...pipeline.settings, rules: [] });
    return {
      ...await renderBounded(plain, markdown, where),
      problem: `${problem} No rule is applied.`,
    };
  }
  const refusal = cause === "time"
    ? { status: 503, title: "Page too slow" }
    : { status: 413, title: "Page over its budget" };
  return { links: [], problem, refusal };
}

export async function renderDocument(
  markdown: string,
  settings: Settings,
  where: Whereabouts,
): Promise<Rendered> {
  await loadToolsToParse(markdown);
  if (!renderers.has(settings)) {
    renderers.set(settings, { pipeline: createPipeline(settings), recent: [] });
  }
  const { pipeline, recent } = renderers.get(settings)!;
  const { finder } = where;
  const place = JSON.stringify(where);
  const known = recent.find((one) =>
    one.markdown === markdown && one.place === place && one.finder === finder
  );
  if (known) return known.rendered;
  const rendered = renderBounded(pipeline, markdown, where);
  if (recent.push({ markdown, place, finder, rendered }) > RECENT_PAGES) {
    recent.shift();
  }
  return rendered;
}
