/** The renderer for a workspace's files, in every host. */

// The build in one file, which loads sooner.
import MarkdownIt from "markdown-it/browser";
import type { StateBlock } from "markdown-it";
import type { Settings } from "../config/settings.ts";
import { NORMAL_URL } from "../plugins/links/accept_url.ts";
import { buildRenderer, type Pipeline } from "./build_renderer.ts";
import { componentBlocks } from "./components/component_blocks.ts";
import type { Libraries } from "./libraries.ts";
import { skipProse } from "./source/skip_prose.ts";
import { noteUndefinedLabels } from "./source/undefined_labels.ts";
import { keepDefinitions } from "./source/url_ranges.ts";

/** The largest budget for a page: four million tokens, which a default heap holds. */
const CEILING = 32_000_000;
const MAY_HOLD_URL = /[:@/.]\S/;
/** A quick test for a bare URL, unless the configuration adds other kinds. */
const MAY_HOLD_USUAL_URL = /\/\/|[^\s([]@|www\.|mailto:/i;
/** The URL of a link that is written out, which needs no further search. */
const LINKED_URL =
  /(?<=[\s(]<|^<)https?:\/\/[\w./#-]+>|(?<=\]\()https?:\/\/[\w.-]+(?:\/[\w./#:?=&%-]*)?\)/g;
const MODULE_LINE = /(?:import|export)\s/y;

/**
 * A block rule that passes over `import` and `export`. In `.mdx`, such a block
 * ends at the first blank line outside its brackets. Its first line and the one
 * after it are added to `env.moduleLines`.
 */
function skipModuleCode(
  state: StateBlock,
  first: number,
  endLine: number,
): boolean {
  if (!state.env.isMdx || state.level > 0) return false;
  MODULE_LINE.lastIndex = state.bMarks[first]!;
  if (!MODULE_LINE.test(state.src)) return false;
  let depth = 0;
  let line = first;
  for (; line < endLine && (depth > 0 || !state.isEmpty(line)); line++) {
    const text = state.src.slice(state.bMarks[line], state.eMarks[line]);
    // A bracket in a string must not hide the rest of the page.
    if (line > first && state.isEmpty(line - 1) && /^[^\s)\]}]/.test(text)) {
      break;
    }
    depth += text.split(/[([{]/).length - text.split(/[)\]}]/).length;
  }
  ((state.env.moduleLines ??= []) as number[][]).push([first, line]);
  state.line = line;
  return true;
}

export function buildLocalRenderer(
  settings: Settings,
  libraries: Libraries,
  hasPlugins = false,
): Pipeline {
  const { html = true, math = true, emoji = true, admonitions = true } =
    settings;
  const pipeline = buildRenderer(
    new MarkdownIt(),
    { ...settings, html, math, emoji, admonitions },
    { libraries, ceiling: CEILING, isContained: true },
  );
  pipeline.md.block.ruler.before("table", "module_code", skipModuleCode);
  componentBlocks(pipeline.md);
  noteUndefinedLabels(pipeline.md);
  keepDefinitions(pipeline.md);
  // Most text can be spared linkify-it's slow search.
  const { linkify } = pipeline.md;
  const test = linkify.test.bind(linkify);
  const isUsual = !hasPlugins && !settings.linkify?.fuzzyLink &&
    !settings.linkify?.schemas;
  linkify.test = (text) =>
    (isUsual
      ? MAY_HOLD_USUAL_URL.test(text) &&
        MAY_HOLD_USUAL_URL.test(text.replace(LINKED_URL, ""))
      : MAY_HOLD_URL.test(text)) &&
    test(text);
  skipProse(pipeline);
  const normalizeLink = pipeline.md.normalizeLink.bind(pipeline.md);
  pipeline.md.normalizeLink = (url) =>
    NORMAL_URL.test(url) ? url : normalizeLink(url);
  return pipeline;
}

export function isMdx(path: string): boolean {
  return /\.mdx$/i.test(path);
}
