/** Blocks with attributes: `::: #id .class key=value`. */

import { attempt, FUNCTION } from "../../shape/checks.ts";
import { asMarkdownIt } from "../host.ts";
import type { DivOptions, MarkdownItHost } from "../types.ts";
import { checkBlockOptions, rendererFor } from "./block_options.ts";
import { addBlockKind, type BlockKind } from "./block_rule.ts";
import { allowByDefault, parseAttributes } from "./div_attributes.ts";

/**
 * The markdown-it plugin for `:::` blocks with an id, classes and attributes.
 * It takes the arguments of markdown-it-div.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import MarkdownIt from "markdown-it";
 * import { div } from "@x/linkify-rules";
 *
 * assertEquals(
 *   new MarkdownIt().use(div).render("::: #intro .wide\nHello\n:::"),
 *   '<div id="intro" class="wide">\n<p>Hello</p>\n</div>\n',
 * );
 * ```
 */
export function div(md: MarkdownItHost, options?: DivOptions): void {
  const host = asMarkdownIt(md, "div");
  const settings = options ?? {};
  attempt("Cannot add divs", () => {
    checkBlockOptions(settings, { allowAttribute: FUNCTION });
  });
  const { validate } = settings;
  const allow = settings.allowAttribute ?? allowByDefault(host);
  const attributesOf: BlockKind["attributesOf"] = (info) =>
    parseAttributes(info, allow);

  addBlockKind(host, {
    marker: settings.marker || ":",
    isFallback: true,
    tag: "div",
    openType: "container",
    closeType: "container",
    attributesOf,
    accept(params: string, markup: string): string | undefined {
      const info = params.trim();
      return !validate || validate(info, markup) ? info : undefined;
    },
  });
  host.renderer.rules.container = rendererFor(
    settings,
    attributesOf,
  );
}
