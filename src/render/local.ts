/** The renderer of the preview, the commands and the editor, which read files that their user trusts. */

// The build in one file, which loads sooner.
import MarkdownIt from "markdown-it/browser";
import type { StateBlock } from "markdown-it";
import type { Settings } from "../config/settings.ts";
import type { PageFinder } from "../rules/find_page.ts";
import { isWikiRule } from "../rules/presets/wiki.ts";
import { buildRenderer, type Env, type Pipeline } from "./build_renderer.ts";
import type { Libraries } from "./libraries.ts";

/** Four million tokens, which a default heap holds. */
const CEILING = 32_000_000;
const MAY_HOLD_URL = /[:@/.]\S/;
const MODULE_LINE = /(?:import|export)\s/y;

/** In `.mdx`, such a block ends at the first blank line outside its brackets. */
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
  state.line = line;
  return true;
}

export function buildLocalRenderer(
  settings: Settings,
  libraries: Libraries,
): Pipeline {
  const { html = true, math = true, emoji = true } = settings;
  const pipeline = buildRenderer(
    new MarkdownIt(),
    { ...settings, html, math, emoji },
    { libraries, ceiling: CEILING },
  );
  pipeline.md.block.ruler.before("table", "module_code", skipModuleCode);
  // No plugin adds a schema here, so most text can be spared linkify-it's slow search.
  const { linkify } = pipeline.md;
  const test = linkify.test.bind(linkify);
  linkify.test = (text) => MAY_HOLD_URL.test(text) && test(text);
  return pipeline;
}

export function isMdx(path: string): boolean {
  return /\.mdx$/i.test(path);
}

/** Whether rendering this text may ask `env.findPage`, which needs a list of all files. */
export function looksUpPages({ rules }: Settings, markdown: string): boolean {
  return rules.some(isWikiRule) && markdown.includes("[[");
}

/** The `env` for the page at `path`. */
export function pageEnv(path: string, finder: PageFinder | undefined): Env {
  return {
    isMdx: isMdx(path),
    findPage: finder && ((name: string) => finder(name, path)),
  };
}
