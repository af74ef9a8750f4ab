/**
 * A reader's script is the source of these functions. A bundler may rename all
 * that is around them, so each uses nothing from outside itself.
 */

import { setUpAnchors } from "./anchors.ts";
import { setUpCopyButtons } from "./copy_buttons.ts";
import { setUpDiagrams } from "./diagrams.ts";
import { setUpPanels } from "./panels.ts";

/**
 * The script that each reader's browser gets. `mermaidUrl` is a path in which
 * `<` is encoded, so it may stand in a `<script>`.
 */
export function readerScript(mermaidUrl: string): string {
  return [
    `(${setUpPanels})();`,
    `(${setUpCopyButtons})();`,
    `(${setUpDiagrams})(${JSON.stringify(mermaidUrl)}, (${setUpAnchors})());`,
    "",
  ].join("\n");
}
