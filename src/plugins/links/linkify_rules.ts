import { compileOptions } from "../../rules/compile_options.ts";
import type { Preset, Rule, RulesOptions } from "../../rules/types.ts";
import { asMarkdownIt } from "../host.ts";
import { envCompleterFor } from "../project.ts";
import type { MarkdownItHost } from "../types.ts";
import { linkBareUrls } from "./host_urls.ts";
import { addLinker, createLinker } from "./link_rule.ts";

/**
 * The markdown-it plugin that turns shorthand into links. It takes options or
 * just the list of rules, and throws if a rule is bad.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import MarkdownIt from "markdown-it";
 * import { linkifyRules } from "@x/linkify-rules";
 *
 * const md = new MarkdownIt().use(linkifyRules, {
 *   rules: [{ prefix: "#", tail: "\\d+", url: "/issues/%TAIL%" }],
 * });
 * assertEquals(md.renderInline("See #12"), 'See <a href="/issues/12">#12</a>');
 * ```
 */
export function linkifyRules(
  md: MarkdownItHost,
  options?: RulesOptions | readonly (Rule | Preset)[],
): void {
  const host = asMarkdownIt(md, "linkifyRules");
  const compiled = compileOptions(options);
  if (compiled.linkify) linkBareUrls(host, compiled.linkify);
  if (compiled.rules.length === 0) return;
  const linker = createLinker(compiled);
  const complete = envCompleterFor(options, compiled.rules);
  if (complete) {
    // The caller may use its `env` again for another page, so that stays as it is.
    const completed = new WeakMap<object, Record<string, unknown>>();
    host.core.ruler.before(
      "inline",
      "linkify_env",
      ({ env, src, inlineMode }) => {
        // A host renders titles by themselves, with no page, and that is no mistake.
        completed.set(env, complete(env, inlineMode ? "" : src));
      },
    );
    linker.envFor = (env) =>
      completed.get(env) ?? env as Record<string, unknown>;
  }
  addLinker(host, linker);
}
