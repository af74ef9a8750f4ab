/** What `container` and `div` have in common. */

import type { RendererRule, Token } from "markdown-it";
import {
  checkShape,
  checkValue,
  FUNCTION,
  matching,
  OBJECT,
  type Shape,
} from "../../shape/checks.ts";
import type { BlockOptions } from "../types.ts";
import type { BlockKind } from "./block_rule.ts";

const MARKER = matching(/^(?:\S[^\n\r]*)?$/, `text such as ":"`);

/**
 * Checks the options that we know. Other keys pass, as they do in the plugins
 * that these replace.
 */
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
  attributesOf: BlockKind["attributesOf"],
): RendererRule {
  if (render) return render as RendererRule;
  return (tokens, index, options, _env, renderer) => {
    const token = tokens[index]!;
    const { attrs } = token;
    if (token.nesting === 1) {
      token.attrs = [...joinAttributes(token, attributesOf(token.info))];
    }
    const html = renderer.renderToken(tokens, index, options);
    token.attrs = attrs;
    return html;
  };
}

/**
 * The token's attributes, with the document's `own` in place of those that the
 * host has set. Classes add up.
 */
function joinAttributes(
  token: Token,
  own: readonly (readonly [string, string])[],
): Map<string, string | number> {
  const joined = new Map(token.attrs);
  const seen = new Set(["class"]);
  for (const [name, value] of own) {
    const before = seen.has(name) ? joined.get(name) : undefined;
    joined.set(name, before === undefined ? value : `${before} ${value}`);
    seen.add(name);
  }
  // The renderer gives a block another id if its own is taken.
  if (token.meta?.uniqueId) joined.set("id", String(token.meta.uniqueId));
  return joined;
}
