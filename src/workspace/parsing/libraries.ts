/** Loads the renderer's large libraries when the first document needs them. */

import type { Token } from "markdown-it";
import { budgetOf } from "../../render/budget.ts";
import type { Parsed } from "../../render/build_renderer.ts";
import { EMOJI_CODE } from "../../render/emoji.ts";
import { readLabel } from "../../render/fences.ts";
import { frontMatterFormat } from "../../render/front_matter.ts";
import { hasRawHtml } from "../../render/html/filter.ts";
import { TAG_WITH_ATTRIBUTE } from "../../render/html/urls.ts";
import type { DataFormat, Libraries } from "../../render/libraries.ts";
import { RAW_HEADING } from "../../render/raw_headings.ts";

/** The libraries that have been loaded so far. All workspaces share them. */
export const libraries: Libraries = {};

async function loadHtmlParser(): Promise<void> {
  libraries.html ??= await import("../../render/libraries/html_parser.ts");
}

export async function loadFormat(name: "yaml" | "toml"): Promise<DataFormat> {
  return libraries[name] ??= name === "yaml"
    ? await import("../../render/libraries/yaml.ts")
    : await import("../../render/libraries/toml.ts");
}

export async function loadForFrontMatter(markdown: string): Promise<void> {
  const name = frontMatterFormat(markdown)?.name;
  if (name && !libraries[name]) await loadFormat(name);
}

/** Loads the libraries that are needed to parse this text. */
export async function loadToParse(markdown: string): Promise<void> {
  await loadForFrontMatter(markdown);
  if (!libraries.emoji && markdown.search(EMOJI_CODE) >= 0) {
    libraries.emoji = (await import("../../render/libraries/emoji.ts")).emoji;
  }
  // Other raw HTML is not read until it is drawn.
  if (
    !libraries.html &&
    (TAG_WITH_ATTRIBUTE.test(markdown) || RAW_HEADING.test(markdown))
  ) {
    await loadHtmlParser();
  }
}

export async function loadForRawHtml(tokens: readonly Token[]): Promise<void> {
  if (!libraries.html && hasRawHtml(tokens)) await loadHtmlParser();
}

function isMath({ tag, children }: Token): boolean {
  return tag === "math" || Boolean(children?.some(isMath));
}

/**
 * Loads the libraries that are needed to make HTML of these tokens: maths, and
 * the grammars of code unless the page is to have no colours.
 */
export async function loadToDraw({ tokens, env }: Parsed): Promise<void> {
  if (!libraries.createTypesetter && tokens.some(isMath)) {
    libraries.createTypesetter =
      (await import("../../render/libraries/typeset.ts")).createTypesetter;
  }
  if (budgetOf(env).colours === 0) return;
  await loadGrammars(
    tokens.filter(({ type }) => type === "fence")
      .map(({ info }) => readLabel(info).language)
      .filter((name) => name !== "" && name !== "mermaid"),
  );
}

export async function loadGrammars(languages: string[]): Promise<void> {
  if (languages.length === 0) return;
  const { highlight, hasGrammar } = await import(
    "../../render/libraries/highlight.ts"
  );
  libraries.highlight = highlight;
  if (!languages.every(hasGrammar)) {
    (await import("../../render/libraries/more_grammars.ts")).addMoreGrammars();
  }
}
