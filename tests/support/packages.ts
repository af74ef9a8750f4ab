// Packages for tests only are named where they are imported. In deno.json they
// would be downloaded by everyone who runs the preview from a clone.
import MarkdownIt15 from "markdown-it";
// @ts-types="npm:@types/markdown-it@^14.2.0"
import MarkdownIt14 from "npm:markdown-it@^14.3.3";

export { MarkdownIt14, MarkdownIt15 };

/** Both hosts, under the types of 15. */
export const HOSTS = [
  ["15", MarkdownIt15],
  ["14", MarkdownIt14 as unknown as typeof MarkdownIt15],
] as const;
