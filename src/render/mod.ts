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

import MarkdownIt from "markdown-it";
import { parseConfig } from "../config/settings.ts";
import type { Config } from "../config/types.ts";
import { envCompleterFor } from "../plugins/project.ts";
import { attempt, isRecord } from "../shape/checks.ts";
import { buildRenderer } from "./build_renderer.ts";
import { expand } from "./source/write_links.ts";
import { findReferences } from "./source/references.ts";
import { emoji } from "./libraries/emoji.ts";
import { highlight } from "./libraries/highlight.ts";
import * as html from "./libraries/html_parser.ts";
import { addMoreGrammars } from "./libraries/more_grammars.ts";
import * as toml from "./libraries/toml.ts";
import { createTypesetter } from "./libraries/typeset.ts";
import * as yaml from "./libraries/yaml.ts";
import { checkRendererOptions } from "./options.ts";
import type { Renderer, RendererOptions } from "./types.ts";

export type { Config } from "../config/types.ts";
export { CSS } from "./styles.ts";
export type {
  Expansion,
  Heading,
  Page,
  Reference,
  Renderer,
  RendererOptions,
} from "./types.ts";

/**
 * Makes a renderer from the configuration, or from a whole `deno.json` or
 * `settings.json` that holds it. It throws if the configuration is bad. Unless
 * `html` is `true`, it is safe for Markdown from strangers.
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
  options: RendererOptions = {},
): Renderer {
  attempt("Cannot make the renderer", () => {
    // As the callback of `map`, it gets an index here.
    if (typeof options !== "number") checkRendererOptions(options);
  });
  addMoreGrammars();
  const libraries = {
    highlight,
    createTypesetter,
    emoji,
    html,
    yaml,
    toml,
  };
  const pipeline = buildRenderer(new MarkdownIt(), parseConfig(config), {
    libraries,
  });
  for (const plugin of options.plugins ?? []) plugin(pipeline.md);
  const complete = envCompleterFor(config, pipeline.settings.rules);
  // As the callback of `map`, each function gets an index in place of `env`.
  const envFor = (markdown: string, env: unknown): unknown =>
    complete && typeof markdown === "string"
      ? complete(isRecord(env) ? env : {}, markdown)
      : env;
  return {
    render: (markdown, env) =>
      pipeline.draw(pipeline.parse(markdown, envFor(markdown, env))),
    renderInline: (markdown, env) =>
      pipeline.draw(pipeline.parseInline(markdown, envFor(markdown, env))).html,
    references: (markdown, env) =>
      findReferences(pipeline, markdown, envFor(markdown, env)),
    expand: (markdown, env) =>
      expand(pipeline, markdown, envFor(markdown, env)),
  };
}
