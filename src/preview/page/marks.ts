/** What the script needs to find in a document: the links of each rule, and the blocks that nothing closes. */

import type { Pipeline } from "../../render/build_renderer.ts";
import { unclosedBlocks } from "../../render/source/unclosed_blocks.ts";

export function addMarks({ md, settings }: Pipeline): void {
  const indexes = new Map<unknown, number>(
    settings.rules.map(({ source }, index) => [source, index]),
  );
  md.core.ruler.push("preview_marks", ({ tokens }) => {
    for (const { children } of tokens) {
      for (const token of children ?? []) {
        const index = token.meta && indexes.get(token.meta.rule);
        if (typeof index === "number") {
          token.attrSet("data-rule", String(index));
        }
      }
    }
    for (const opener of unclosedBlocks(tokens)) {
      opener.attrSet("data-unclosed", "");
    }
  });
}
