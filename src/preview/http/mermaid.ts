/** Mermaid's script, from Deno's own copy of the package. */

import { textResponse } from "./responses.ts";

/** In full, since a module from JSR has no import map. */
export const MERMAID = "npm:@mermaid-js/tiny@^11.17.2/dist/mermaid.tiny.js";

/** Never called: naming the package is what makes Deno fetch it. It runs only in the browser. */
export function nameMermaid(): Promise<unknown> {
  return import("npm:@mermaid-js/tiny@^11.17.2/dist/mermaid.tiny.js");
}

export async function serveMermaid(): Promise<Response> {
  const code = await Deno.readTextFile(new URL(import.meta.resolve(MERMAID)));
  const response = textResponse(200, code, "text/javascript");
  response.headers.set("cache-control", "max-age=3600");
  return response;
}
