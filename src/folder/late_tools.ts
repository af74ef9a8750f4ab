/** Loads the renderer's slow parts when the first document needs them. */

import type { Token } from "markdown-it";
import { EMOJI_CODE } from "../render/emoji.ts";
import { readLabel } from "../render/fences.ts";
import { FRONT_MATTER_OPENER } from "../render/front_matter.ts";
import type { Tools } from "../render/tools.ts";

export const tools: Tools = {};

export async function loadToolsToParse(markdown: string): Promise<void> {
  if (FRONT_MATTER_OPENER.test(markdown)) {
    tools.parseYaml ??= (await import("../render/tools/yaml.ts")).parseYaml;
  }
  if (!tools.emoji && markdown.search(EMOJI_CODE) >= 0) {
    tools.emoji = (await import("../render/tools/emoji.ts")).emoji;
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
  if (!tools.createTypesetter && tokens.some(isMath)) {
    tools.createTypesetter =
      (await import("../render/tools/typeset.ts")).createTypesetter;
  }
}

export async function loadGrammars(languages: string[]): Promise<void> {
  if (languages.length === 0) return;
  const { highlight, hasGrammar } = await import(
    "../render/tools/highlight.ts"
  );
  tools.highlight = highlight;
  if (!languages.every(hasGrammar)) {
    (await import("../render/tools/more_grammars.ts")).addMoreGrammars();
  }
}
