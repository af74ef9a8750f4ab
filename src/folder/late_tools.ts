/** Loads the renderer's slow parts when the first document needs them. */

import { EMOJI_CODE } from "../render/emoji.ts";
import { FRONT_MATTER_OPENER } from "../render/front_matter.ts";
import type { Tools } from "../render/tools.ts";

export const tools: Tools = {};

const NEEDS = {
  parseYaml: [FRONT_MATTER_OPENER, () => import("../render/tools/yaml.ts")],
  highlight: [
    /(?:```|~~~)[ \t]*[\w{]/,
    () => import("../render/tools/highlight.ts"),
  ],
  createTypesetter: [
    /\$\$|\$\S[^$]*?(?<=\S)\$|\$\S\$|(?:```|~~~)[ \t]*math/,
    () => import("../render/tools/typeset.ts"),
  ],
  emoji: [
    new RegExp(EMOJI_CODE.source),
    () => import("../render/tools/emoji.ts"),
  ],
} satisfies Record<keyof Tools, [RegExp, () => Promise<Tools>]>;

/** Reading a document takes fewer tools than showing it. */
export async function loadTools(
  markdown: string,
  purpose: "read" | "show",
): Promise<void> {
  for (const [name, [sign, load]] of Object.entries(NEEDS)) {
    const isWanted = purpose === "show" || name === "parseYaml" ||
      name === "emoji";
    if (isWanted && !(name in tools) && sign.test(markdown)) {
      Object.assign(tools, await load());
    }
  }
}

export async function loadGrammars(_languages: string[]): Promise<void> {
  Object.assign(tools, await NEEDS.highlight[1]());
}
