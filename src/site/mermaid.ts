/** Mermaid's script, from Deno's own copy of the package. */

import { readModule } from "../disk/files.ts";

/** In full, since a module from JSR has no import map. */
export const MERMAID = "npm:@mermaid-js/tiny@^11.17.2/dist/mermaid.tiny.js";

/** Never called: naming the package is what makes Deno fetch it. It runs only in the browser. */
export function nameMermaid(): Promise<unknown> {
  return import("npm:@mermaid-js/tiny@^11.17.2/dist/mermaid.tiny.js");
}

export function readMermaid(): Promise<string> {
  return readModule(import.meta.resolve(MERMAID));
}
