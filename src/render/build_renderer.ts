/** Assembles markdown-it and its plugins for checked settings. */

import MarkdownItFactory, { type MarkdownIt } from "markdown-it";
import type { Settings } from "../config/settings.ts";
import { linkBareUrls } from "../plugins/links/host_urls.ts";
import { addLinkRule, createLinker } from "../plugins/links/link_rule.ts";
import type { Matcher } from "../rules/matcher.ts";
import { describe } from "../shape/wording.ts";
import { addBlocks } from "./blocks.ts";
import { footnotes } from "./footnotes.ts";
import { splitFrontMatter } from "./front_matter.ts";
import { alerts, taskLists, wwwLinks } from "./github_syntax.ts";
import { headingIds } from "./headings.ts";
import type { Heading, Page } from "./types.ts";

export type Highlight = (code: string, language: string) => string;

export interface Pipeline {
  md: MarkdownIt;
  matcher: Matcher;
  render(markdown: string, env?: Record<string, unknown>): Page;
}

// Some grammars are quadratic, and all are far slower than Markdown. Code
// past these sizes is shown without colours.
const MAX_HIGHLIGHTED_BLOCK = 20_000;
const MAX_HIGHLIGHTED_PAGE = 200_000;
const LONG_LINE = /^.{1000}/m;

export function buildRenderer(
  settings: Settings,
  highlight: Highlight,
): Pipeline {
  let budget = 0;
  const md = new MarkdownItFactory({
    html: settings.html ?? false,
    typographer: settings.typographer,
    highlight(code: string, language: string): string {
      const limit = Math.min(budget, MAX_HIGHLIGHTED_BLOCK);
      if (!language || code.length > limit || LONG_LINE.test(code)) return "";
      budget -= code.length;
      return highlight(code, language);
    },
  });
  md.use(headingIds).use(taskLists).use(alerts).use(footnotes);
  addBlocks(md, settings);

  // markdown-it 14 links "notes.md" by default, and 15 does not.
  md.linkify.set({ fuzzyLink: false });
  if (settings.linkify?.fuzzyLink === undefined) wwwLinks(md);
  if (settings.linkify) linkBareUrls(md, settings.linkify);
  const linker = createLinker(settings);
  const { matcher } = linker;
  if (settings.rules.length > 0) addLinkRule(md, () => linker);

  function render(markdown: string, env: Record<string, unknown> = {}): Page {
    if (typeof markdown !== "string") {
      throw new TypeError(`Cannot render ${describe(markdown)}: not text`);
    }
    budget = MAX_HIGHLIGHTED_PAGE;
    const { data, body, unparsed } = splitFrontMatter(
      markdown.replace(/^\ufeff/, ""),
    );
    const lead = unparsed === undefined
      ? ""
      : `<pre class="front-matter-error"><code>${
        md.utils.escapeHtml(unparsed)
      }</code></pre>\n`;
    const html = lead + md.render(body, env);
    const headings = env.headings as Heading[];
    const title = ["string", "number"].includes(typeof data.title)
      ? String(data.title)
      : headings.find(({ level }) => level === 1)?.text;
    return { html, title, headings, frontMatter: data };
  }

  return { md, matcher, render };
}
