/** What `container` and `div` have in common. */

import type { RendererRule } from "markdown-it";
import {
  checkShape,
  checkValue,
  FUNCTION,
  matching,
  OBJECT,
  type Shape,
} from "../rules/shape.ts";

/**
 * What `render` reads of a markdown-it token.
 *
 * @example
 * ```ts
 * import type { BlockToken } from "@x/linkify-rules";
 *
 * const render = (tokens: BlockToken[], index: number) =>
 *   tokens[index]?.nesting === 1 ? "<aside>\n" : "</aside>\n";
 * ```
 */
export interface BlockToken {
  /** `container_NAME_open`, `container_NAME_close`, or `container` for a div. */
  type: string;
  /** 1 for the opening token, -1 for the closing one. */
  nesting: number;
  /** The text after the opening marker. */
  info: string;
  /** The run of markers. */
  markup: string;
  /** Sets an attribute. */
  attrSet(name: string, value: string): void;
  /** Adds to an attribute, such as `class`. */
  attrJoin(name: string, value: string): void;
}

/**
 * The options that `container` and `div` share.
 *
 * @example
 * ```ts
 * import type { BlockOptions } from "@x/linkify-rules";
 *
 * const options: BlockOptions = { marker: "!" };
 * ```
 */
export interface BlockOptions {
  /** Whether the text after the marker opens a block. */
  validate?(params: string, markup: string): unknown;
  /** A markdown-it renderer rule for the opening and the closing token. */
  render?(
    tokens: BlockToken[],
    index: number,
    options: object,
    env: unknown,
    renderer: {
      renderToken(tokens: BlockToken[], index: number, options: object): string;
    },
  ): string;
  /** What is repeated three or more times. The default is `:`. */
  marker?: string;
}

const MARKER = matching(/^(?:\S[^\n\r]*)?$/, `text such as ":"`);

/** Other keys pass, as they do in the plugins that these replace. */
export function checkBlockOptions(options: unknown, more: Shape): void {
  checkValue(options, OBJECT, "options");
  const shape = {
    validate: FUNCTION,
    render: FUNCTION,
    marker: MARKER,
    ...more,
  };
  const known = Object.entries(options as object)
    .filter(([key, value]) => Object.hasOwn(shape, key) && value !== null);
  checkShape(Object.fromEntries(known), shape);
}

/**
 * The user's `render`, or else a rule that renders a token with further
 * attributes. These are not left on the token, so it can be rendered twice.
 */
export function rendererFor(
  { render }: BlockOptions,
  attributesOf: (info: string) => (readonly [string, string])[],
): RendererRule {
  if (render) return render as RendererRule;
  return (tokens, index, options, _env, renderer) => {
    const token = tokens[index]!;
    const { attrs } = token;
    if (token.nesting === 1) {
      const joined = new Map(attrs);
      for (const [name, value] of attributesOf(token.info)) {
        const before = joined.get(name);
        joined.set(name, before === undefined ? value : `${before} ${value}`);
      }
      token.attrs = [...joined];
    }
    const html = renderer.renderToken(tokens, index, options);
    token.attrs = attrs;
    return html;
  };
}
