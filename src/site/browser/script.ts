/**
 * A reader's script is the source of these functions. A bundler may rename all
 * that is around them, so each uses nothing from outside itself.
 */

import { setUpAnchors } from "./anchors.ts";
import { setUpDiagrams } from "./diagrams.ts";

/** `own` is the address of the server's own routes, in which every sign is encoded. */
export function readerScript(own: string): string {
  return `(${setUpAnchors})();\n(${setUpDiagrams})("${own}mermaid.js");\n`;
}
