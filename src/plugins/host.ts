/**
 * The host's types. markdown-it 14 and 15 declare theirs apart, and neither is
 * assignable to the other, so the public ones say only what both have.
 */

import type { MarkdownIt } from "markdown-it";
import { describe } from "../rules/shape.ts";

/**
 * An instance of markdown-it 14 or 15.
 *
 * @example
 * ```ts
 * import MarkdownIt from "markdown-it";
 * import type { MarkdownItHost } from "@x/linkify-rules";
 *
 * const md: MarkdownItHost = new MarkdownIt();
 * ```
 */
export interface MarkdownItHost {
  /** The core parser. */
  core: object;
  /** The block parser. */
  block: object;
  /** The renderer. */
  renderer: object;
}

/** The instance with its full type, which serves for 14 too in what we use. */
export function asMarkdownIt(host: MarkdownItHost, plugin: string): MarkdownIt {
  if (host?.core && host.block && host.renderer) return host as MarkdownIt;
  throw new TypeError(
    `Cannot add ${plugin} to ${describe(host)}: write md.use(${plugin}, …)`,
  );
}
