/**
 * A reader's script is the source of these functions. A bundler may rename all
 * that is around them, so each uses nothing from outside itself.
 */

import { setUpAnchors } from "./anchors.ts";
import { setUpDiagrams } from "./diagrams.ts";

export const READER_SCRIPT: string = [setUpAnchors, setUpDiagrams]
  .map((setUp) => `(${setUp})();\n`).join("");
