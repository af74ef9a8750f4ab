/** Loads the renderer's slow parts when the first document needs them. */

import type { Token } from "markdown-it";
import { EMOJI_CODE } from "../render/emoji.ts";
import { readLabel } from "../render/fences.ts";
import { FRONT_MATTER_OPENER } from "../render/front_matter.ts";
import { hasRawHtml } from "../render/html/filter.ts";
import type { Libraries } from "../render/libraries.ts";

export const libraries: Libraries = {};

export async function loadToParse(markdown: string): Promise<void> {
  if (FRONT_MATTER_OPENER.test(markdown)) {
    libraries.parseYaml ??=
      (await import("../render/libraries/yaml.ts")).parseYaml;
  }
  if (!libraries.emoji && markdown.search(EMOJI_CODE) >= 0) {
    libraries.emoji = (await import("../render/libraries/emoji.ts")).emoji;
  }
}

export async function loadHtmlParser(): Promise<void> {
  libraries.html ??= await import("../render/libraries/html_parser.ts");
}

/** All that drawing needs but colours. */
export async function loadToDraw(tokens: readonly Token[]): Promise<void> {
  if (!libraries.html && hasRawHtml(tokens)) await loadHtmlParser();
  const isMath = ({ tag, children }: Token): boolean =>
    tag === "math" || Boolean(children?.some(isMath));
  if (!libraries.createTypesetter && tokens.some(isMath)) {
    libraries.createTypesetter =
      (await import("../render/libraries/typeset.ts")).createTypesetter;
  }
}

export function languagesIn(tokens: readonly Token[]): string[] {
  return tokens.filter(({ type }) => type === "fence")
    .map(({ info }) => readLabel(info).language)
    .filter((name) => name !== "" && name !== "mermaid");
}

export async function loadGrammars(languages: string[]): Promise<void> {
  if (languages.length === 0) return;
  const { highlight, hasGrammar } = await import(
    "../render/libraries/highlight.ts"
  );
  libraries.highlight = highlight;
  if (!languages.every(hasGrammar)) {
    (await import("../render/libraries/more_grammars.ts")).addMoreGrammars();
  }
}
