/** Assembles markdown-it and its plugins for checked settings. */

import type { MarkdownIt, Token } from "markdown-it";
import type { Settings } from "../config/settings.ts";
import { linkBareUrls } from "../plugins/links/host_urls.ts";
import {
  addLinker,
  createLinker,
  type Linker,
} from "../plugins/links/link_rule.ts";
import { describe } from "../shape/wording.ts";
import { admonitions } from "./admonitions.ts";
import { addBlocks } from "./blocks.ts";
import {
  budgetOf,
  grantBudget,
  meterInlineTokens,
  meterParser,
} from "./budget.ts";
import { emojiCodes } from "./emoji.ts";
import { withEquationNumbers } from "./equation_numbers.ts";
import { fences } from "./fences.ts";
import { footnotes } from "./footnotes.ts";
import { splitFrontMatter } from "./front_matter.ts";
import { alerts, taskLists, wwwLinks } from "./github_syntax.ts";
import { headingIds } from "./headings.ts";
import { createHtmlFilter } from "./html/filter.ts";
import { math } from "./math.ts";
import type { Libraries } from "./libraries.ts";
import type { Heading, Page } from "./types.ts";

export type Env = Record<string, unknown>;

export interface Parsed {
  tokens: Token[];
  /** This document's own copy of `env`. */
  env: Env;
  /** The document after its front matter. */
  body: string;
  /** Front matter that does not parse, as it was typed. */
  unparsed: string | undefined;
}

/**
 * A markdown-it that is set up for one configuration. A render has two steps:
 * `parse` makes tokens, and `draw` makes HTML of them.
 */
export interface Pipeline {
  md: MarkdownIt;
  settings: Settings;
  linker: Linker;
  libraries: Libraries;
  parse(markdown: string, env?: unknown): Parsed;
  /** Parses one line of text, with no blocks and no front matter. */
  parseInline(markdown: string, env?: unknown): Parsed;
  draw(parsed: Parsed): Page;
}

export interface PipelineOptions {
  /**
   * The large libraries. They are looked up at each render, so they may be
   * filled in late.
   */
  libraries: Libraries;
  /** The most that any document's budget may be. */
  ceiling?: number;
  /** Raw HTML must run no script, and stay within the document's element. */
  isContained?: boolean;
}

/**
 * A copy of the caller's `env`. markdown-it notes a document's definitions in
 * it, and they must not outlive the document.
 */
function copyOfEnv(env: unknown): Env {
  // As the callback of `map`, a render gets an index here.
  if (typeof env !== "object" || !env) return {};
  const copy: Env = Object.assign(
    Object.create(Object.getPrototypeOf(env)),
    env,
  );
  if (copy.references) copy.references = { ...copy.references };
  return copy;
}

/**
 * A title or a label from the front matter as plain text. Code in it loses its
 * backticks.
 */
export function titleText(value: unknown): string {
  return String(value).replace(/(?<!`)(`+)([^`]{1,200})\1(?!`)/g, "$2");
}

/** A parsed document's title: that of its front matter, or else its first level 1 heading. */
export function titleOf(
  { typedTitle: title, headings }: Env,
): string | undefined {
  return typeof title === "string" || typeof title === "number"
    ? titleText(title)
    : (headings as Heading[]).find(({ level }) => level === 1)?.text;
}

export function buildRenderer(
  md: MarkdownIt,
  settings: Settings,
  { libraries, ceiling, isContained }: PipelineOptions,
): Pipeline {
  md.set({
    html: Boolean(settings.html),
    typographer: settings.typographer,
  });
  const policy = settings.html === "safe"
    ? "safe"
    : settings.html && isContained && "contained";
  // Only HTML that the filter writes anew can be given an id.
  md.use(meterParser).use(headingIds, policy ? libraries : undefined).use(
    taskLists,
  ).use(alerts).use(footnotes)
    .use(fences, libraries);
  if (ceiling) meterInlineTokens(md);
  if (settings.math) math(md, libraries);
  if (settings.emoji) emojiCodes(md, libraries);
  if (settings.admonitions) admonitions(md);
  addBlocks(md, settings, { isContained });
  const filter = policy && createHtmlFilter(md, policy, libraries);

  // markdown-it 14 links "notes.md" by default, and 15 does not.
  md.linkify.set({ fuzzyLink: false });
  if (settings.linkify?.fuzzyLink === undefined) wwwLinks(md);
  if (settings.linkify) linkBareUrls(md, settings.linkify);
  const linker = createLinker(settings);
  if (settings.rules.length > 0) addLinker(md, linker);

  function envFor(markdown: string, given: unknown): Env {
    if (typeof markdown !== "string") {
      throw new TypeError(`Cannot render ${describe(markdown)}: not text`);
    }
    const env = copyOfEnv(given);
    grantBudget(env, markdown.length, ceiling);
    return env;
  }

  function parseInline(markdown: string, given?: unknown): Parsed {
    const env = Object.assign(envFor(markdown, given), {
      frontMatter: {},
      headings: [],
    });
    return {
      tokens: md.parseInline(markdown, env),
      env,
      body: markdown,
      unparsed: undefined,
    };
  }

  function parse(markdown: string, given?: unknown): Parsed {
    const env = envFor(markdown, given);
    const { data, asTyped, body, unparsed } = splitFrontMatter(
      markdown,
      libraries,
      budgetOf(env),
    );
    env.frontMatter = data;
    env.typedTitle = typeof data.title === "number"
      ? asTyped().title
      : data.title;
    return { tokens: md.parse(body, env), env, body, unparsed };
  }

  function draw({ tokens, env, unparsed }: Parsed): Page {
    const lead = unparsed === undefined
      ? ""
      : `<pre class="front-matter-error"><code>${
        md.utils.escapeHtml(unparsed)
      }</code></pre>\n`;
    const render = (): string => md.renderer.render(tokens, md.options, env);
    const drawn = filter ? filter(tokens, env, render) : render();
    const html = lead + (settings.math ? withEquationNumbers(drawn) : drawn);
    const headings = env.headings as Heading[];
    const frontMatter = env.frontMatter as Env;
    const title = titleOf(env);
    return { html, title, headings, frontMatter };
  }

  return { md, settings, linker, libraries, parse, parseInline, draw };
}
