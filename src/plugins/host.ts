import type { MarkdownIt } from "markdown-it";
import { describe } from "../shape/wording.ts";
import type { MarkdownItHost } from "./types.ts";

/** The instance with its full type, which serves for 14 too in what we use. */
export function asMarkdownIt(host: MarkdownItHost, plugin: string): MarkdownIt {
  if (host?.core && host.block && host.renderer) return host as MarkdownIt;
  throw new TypeError(
    `Cannot add ${plugin} to ${describe(host)}: write md.use(${plugin}, …)`,
  );
}
