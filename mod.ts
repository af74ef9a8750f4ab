/**
 * Turns a team's shorthand (`OPS-41`, `go/setup`, `@sam`, `#12`) into links,
 * as a plugin for markdown-it 14 and 15 or in plain text, and adds `:::` blocks.
 *
 * @example
 * ```ts
 * import MarkdownIt from "markdown-it";
 * import { linkifyRules } from "@x/linkify-rules";
 *
 * const md = new MarkdownIt().use(linkifyRules, [{ prefix: "go/" }]);
 * md.render("Read go/setup.");
 * ```
 *
 * @module
 */

export {
  linkifyRules,
  linkifyRules as default,
} from "./src/plugins/links/linkify_rules.ts";
export { container } from "./src/plugins/blocks/container.ts";
export { div } from "./src/plugins/blocks/div.ts";
export type {
  BlockOptions,
  BlockToken,
  ContainerOptions,
  DivOptions,
  MarkdownItHost,
} from "./src/plugins/types.ts";
export {
  createLinkifier,
  type Linkifier,
  type LinkMatch,
} from "./src/rules/linkifier.ts";
export type {
  LinkifyOptions,
  Preset,
  Rule,
  RuleFunction,
  RulesOptions,
} from "./src/rules/types.ts";
