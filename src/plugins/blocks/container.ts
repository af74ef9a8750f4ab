/** Named blocks: `::: note`. */

import type { StateBlock, Token } from "markdown-it";
import { attempt, BOOLEAN, checkValue, STRING } from "../../shape/checks.ts";
import { describe } from "../../shape/wording.ts";
import { asMarkdownIt, type MarkdownIt } from "../host.ts";
import type { ContainerOptions, MarkdownItHost } from "../types.ts";
import { checkBlockOptions, rendererFor } from "./block_options.ts";
import { addBlockKind } from "./block_rule.ts";
import { afterName, type Head, readHead } from "./container_head.ts";
import {
  type AllowAttribute,
  allowByDefault,
  parseAttributes,
} from "./div_attributes.ts";

/**
 * The markdown-it plugin for one named `:::` block. It takes the arguments of
 * markdown-it-container.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import MarkdownIt from "markdown-it";
 * import { container } from "@x/linkify-rules";
 *
 * const md = new MarkdownIt().use(container, "note");
 * assertEquals(
 *   md.render("::: note\nMind the gap\n:::"),
 *   '<div class="note">\n<p>Mind the gap</p>\n</div>\n',
 * );
 * ```
 */
export function container(
  md: MarkdownItHost,
  name: string,
  options?: ContainerOptions,
): void {
  const host = asMarkdownIt(md, "container");
  const settings = options ?? {};
  attempt(`Cannot add the container ${describe(name)}`, () => {
    checkValue(name, STRING, "name");
    checkBlockOptions(settings, { title: STRING, details: BOOLEAN });
  });
  addContainer(host, name, settings, allowByDefault(host));
}

/** The plugin, for options that are checked already. */
export function addContainer(
  host: MarkdownIt,
  name: string,
  settings: ContainerOptions,
  allow: AllowAttribute,
): void {
  const { title, details, validate } = settings;
  const hasHead = Boolean(details) || typeof title === "string";
  const isNamed = (params: string): boolean =>
    afterName(params, name, hasHead) !== undefined;
  const headOf = (info: string): Head =>
    readHead(afterName(info, name, true) ?? ` ${info}`);

  function attributesOf(info: string): [string, string][] {
    const own = hasHead
      ? parseAttributes(`{${headOf(info).attributes}}`, allow, "open")
      : [];
    return [
      ["class", name],
      ...own.filter(([key]) => details || key !== "open"),
    ];
  }

  function pushHead(state: StateBlock, open: Token): void {
    const { title: words, after } = headOf(open.info);
    if (!words && !title) return;
    const tag = details ? "summary" : "p";
    const head = state.push("container-title_open", tag, 1);
    if (!details) head.attrSet("class", "container-title");
    const inline = state.push("inline", "", 0);
    inline.content = words;
    inline.children = [];
    inline.meta = { after };
    const [line] = open.map!;
    head.map = [line, line + 1];
    inline.map = [line, line + 1];
    if (!words) {
      const text = new state.Token("text", "", 0);
      text.content = title!;
      inline.children.push(text);
    }
    state.push("container-title_close", tag, -1);
  }

  const openType = `container_${name}_open`;
  const closeType = `container_${name}_close`;
  addBlockKind(host, {
    marker: settings.marker || ":",
    isFallback: false,
    tag: details ? "details" : "div",
    openType,
    closeType,
    attributesOf,
    accept: (params, markup) =>
      (validate ?? isNamed)(params, markup) ? params : undefined,
    pushHead: hasHead ? pushHead : undefined,
  });
  const render = rendererFor(settings, attributesOf);
  host.renderer.rules[openType] = host.renderer.rules[closeType] = render;
}
