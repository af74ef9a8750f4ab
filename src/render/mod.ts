/**
 * A ready renderer: GitHub's Markdown, containers, divs and your rules.
 *
 * @example
 * ```ts
 * import { createRenderer } from "@x/linkify-rules/render";
 *
 * const renderer = createRenderer({ rules: [{ prefix: "go/" }] });
 * const { html, title } = renderer.render("# Start\n\nRead go/setup.");
 * ```
 *
 * @module
 */

import { parseConfig } from "../config/settings.ts";
import type { Config } from "../config/types.ts";
import { buildRenderer } from "./build_renderer.ts";
import { highlight } from "./highlight.ts";
import type { Renderer } from "./types.ts";

export type { Config } from "../config/types.ts";
export type { Heading, Page, Renderer } from "./types.ts";

/**
 * Makes a renderer from the configuration, or from a whole `deno.json` or
 * `settings.json` that holds it. It throws if the configuration is bad. Unless
 * `html` is on, it is safe for Markdown from strangers.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createRenderer } from "@x/linkify-rules/render";
 *
 * const page = createRenderer().render("---\ndraft: true\n---\n# Hello");
 * assertEquals(page.html, '<h1 id="hello">Hello</h1>\n');
 * assertEquals(page.frontMatter, { draft: true });
 * ```
 */
export function createRenderer(
  // The type of imported JSON is too wide for `Config`.
  config: Config | Record<string, unknown> = {},
): Renderer {
  const { render } = buildRenderer(parseConfig(config), highlight);
  return { render: (markdown) => render(markdown) };
}
