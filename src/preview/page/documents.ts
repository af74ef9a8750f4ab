/** Renders Markdown for the preview: within a deadline, and with its links. */

import type { MarkdownIt, StateCore } from "markdown-it";
import type { Settings } from "../../config/settings.ts";
import { loadTools, tools } from "../../folder/late_tools.ts";
import {
  buildRenderer,
  type Pipeline,
  withLocalDefaults,
} from "../../render/build_renderer.ts";
import type { Page } from "../../render/types.ts";
import { labelRule } from "../../rules/compile_options.ts";
import { deadlineFor, runWithin } from "./deadline.ts";

export interface RuleLink {
  /** The index in `settings.rules`. */
  rule: number;
  url: string;
}

export interface Rendered {
  /** Absent if it is too slow even without rules. */
  page: Page | undefined;
  links: RuleLink[];
  /** Set when the deadline passed. */
  problem?: string;
}

interface Renderer {
  pipeline: Pipeline;
  /** Each tab that shows a page asks for it after a save. */
  recent: Map<string, Rendered>;
}

const RECENT_PAGES = 4;
// The page's policy stops scripts. These tags would still take over the page
// around the document, or swallow the rest of it, so they show as text.
const FILTERED_TAG = new RegExp(
  "<(?=/?(?:script|iframe|object|embed|base|link|meta|main|body|html|head|" +
    "frameset|textarea|xmp|noembed|noframes|plaintext)(?:[\\s/>]|$))",
  "gi",
);

const renderers = new WeakMap<Settings, Renderer>();

function createPipeline(settings: Settings): Pipeline {
  const pipeline = buildRenderer(withLocalDefaults(settings), { tools });
  filterTags(pipeline.md);
  const indexes = new Map<unknown, number>(
    settings.rules.map(({ source }, index) => [source, index]),
  );
  pipeline.md.core.ruler.push("list_rule_links", (state: StateCore) => {
    for (const { children } of state.tokens) {
      for (const token of children ?? []) {
        const rule = indexes.get(token.meta?.rule);
        if (rule === undefined) continue;
        token.attrSet("data-rule", String(rule));
        const url = String(token.attrGet("href"));
        (state.env.links as RuleLink[]).push({ rule, url });
      }
    }
  });
  return pipeline;
}

function filterTags(md: MarkdownIt): void {
  const { rules } = md.renderer;
  rules.html_block = rules.html_inline = (tokens, index) =>
    tokens[index]!.content.replace(FILTERED_TAG, "&lt;");
}

function renderInTime(pipeline: Pipeline, markdown: string): Rendered {
  const links: RuleLink[] = [];
  pipeline.linker.matcher.running = undefined;
  const page = runWithin(
    deadlineFor(markdown),
    () => pipeline.render(markdown, { links }),
  );
  return { page, links: page ? links : [] };
}

/** Without `colours`, the highlighter is not loaded for this text. */
export async function renderDocument(
  markdown: string,
  settings: Settings,
  colours = true,
): Promise<Rendered> {
  await loadTools(markdown, colours ? "show" : "read");
  if (!renderers.has(settings)) {
    const pipeline = createPipeline(settings);
    renderers.set(settings, { pipeline, recent: new Map() });
  }
  const { pipeline, recent } = renderers.get(settings)!;
  const known = recent.get(markdown);
  if (known) return known;

  let rendered = renderInTime(pipeline, markdown);
  if (!rendered.page) {
    const { running } = pipeline.linker.matcher;
    const time = `Rendering stopped after ${
      Number((deadlineFor(markdown) / 1000).toFixed(1))
    } s`;
    rendered = running
      ? {
        ...renderInTime(createPipeline({ ...settings, rules: [] }), markdown),
        problem: `${time} while ${labelRule(running)}` +
          ` was running, so no rule is applied. Its "tail" may backtrack.`,
      }
      : { ...rendered, problem: `${time}. No rule was running.` };
  }
  if (recent.size >= RECENT_PAGES) recent.delete(recent.keys().next().value!);
  recent.set(markdown, rendered);
  return rendered;
}
