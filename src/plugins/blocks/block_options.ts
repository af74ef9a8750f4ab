/** What `container` and `div` have in common. */

import type { RendererRule } from "markdown-it";
import {
  checkShape,
  checkValue,
  FUNCTION,
  matching,
  OBJECT,
  type Shape,
} from "../../shape/checks.ts";
import type { BlockOptions } from "../types.ts";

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
