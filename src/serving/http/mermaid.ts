/** Mermaid's script, from Deno's own copy of the package. */

import { readModule } from "../../disk/files.ts";

/**
 * The script's full specifier, since a module from JSR has no import map. The
 * version is exact, since it names the content for a browser's cache.
 */
export const MERMAID = "npm:@mermaid-js/tiny@11.17.2/dist/mermaid.tiny.js";

/** Never called: naming the package is what makes Deno fetch it. It runs only in the browser. */
export function nameMermaid(): Promise<unknown> {
  return import("npm:@mermaid-js/tiny@11.17.2/dist/mermaid.tiny.js");
}

/** A module that no bundler has seen, and so has Deno's own resolver. */
const RESOLVER =
  "data:text/javascript,export default (name) => import.meta.resolve(name)";

export async function readMermaid(): Promise<string> {
  try {
    return await readModule(import.meta.resolve(MERMAID));
  } catch {
    // Vite's development server puts its own in place of Deno's.
    const { default: resolve } = await import(/* @vite-ignore */ RESOLVER);
    return await readModule(resolve(MERMAID));
  }
}
