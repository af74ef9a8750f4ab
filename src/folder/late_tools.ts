/** Loads the renderer's slow parts when the first document needs them. */

import type { Token } from "markdown-it";
import { EMOJI_CODE } from "../render/emoji.ts";
import { readLabel } from "../render/fences.ts";
import { FRONT_MATTER_OPENER } from "../render/front_matter.ts";
import type { Libraries } from "../render/libraries.ts";

export const libraries: Libraries = {};

export async function loadToolsToParse(markdown: string): Promise<void> {
  if (FRONT_MATTER_OPENER.test(markdown)) {
    libraries.parseYaml ??=
      (await import("../render/libraries/yaml.ts")).parseYaml;
  }
  if (!libraries.emoji && markdown.search(EMOJI_CODE) >= 0) {
    libraries.emoji = (await import("../render/libraries/emoji.ts")).emoji;
  }
}

export async function loadToolsToDraw(tokens: readonly Token[]): Promise<void> {
  const languages = tokens.filter(({ type }) => type === "fence").map((
    { info },
  ) => readLabel(info).language);
  await loadGrammars(
    languages.filter((name) => name !== "" && name !== "mermaid"),
  );
  const isMath = ({ tag, children }: Token): boolean =>
    tag === "math" || Boolean(children?.some(isMath));
  if (!libraries.createTypesetter && tokens.some(isMath)) {
    libraries.createTypesetter =
      (await import("../render/libraries/typeset.ts")).createTypesetter;
  }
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
