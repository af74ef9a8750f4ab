import type MarkdownItClass from "markdown-it";
import { describe } from "../shape/wording.ts";
import type { MarkdownItHost } from "./types.ts";

/**
 * For what the package's declarations name. The CommonJS types of markdown-it 14 export no such type.
 *
 * @ignore
 */
export type MarkdownIt = InstanceType<typeof MarkdownItClass>;

/** The instance with its full type, which serves for 14 too in what we use. */
export function asMarkdownIt(host: MarkdownItHost, plugin: string): MarkdownIt {
  if (host?.core && host.block && host.renderer) return host as MarkdownIt;
  throw new TypeError(
    `Cannot add ${plugin} to ${describe(host)}: write md.use(${plugin}, …)`,
  );
}
