/**
 * The rules as a plugin for remark, and so for Astro, Docusaurus and MDX.
 *
 * @example
 * ```ts
 * import { remark } from "npm:remark@15";
 * import { remarkLinkifyRules } from "@x/linkify-rules/remark";
 *
 * remark().use(remarkLinkifyRules, { rules: [{ prefix: "go/" }] });
 * ```
 *
 * @module
 */

import { compileOptions } from "../../rules/compile_options.ts";
import { createRuleSet } from "../../rules/rule_set.ts";
import { acceptUrl } from "../../rules/script_url.ts";
import type { Preset, Rule, RulesOptions } from "../../rules/types.ts";
import { relativePath } from "../../shape/relative_path.ts";
import { fileFinderIn } from "../file_list.ts";
import { envCompleterFor, projectOf } from "../project.ts";
import { createQuietText, MAY_BE_QUIET } from "../quiet_text.ts";
import { linkTree } from "./link_tree.ts";
import { prepareWikiLinks } from "./wiki_nodes.ts";

function isAbsolute(path: string): boolean {
  return /^(?:[a-z]:)?[/\\]/i.test(path);
}

/** A file's path from its own `cwd`. Both are paths of the system. */
function pathOf(
  { path, cwd = "" }: { path?: string; cwd?: string },
): string | undefined {
  const [file, folder] = [path, cwd].map((one) => one?.replaceAll("\\", "/"));
  return file && isAbsolute(file) ? relativePath(folder!, file) : file;
}

/**
 * Makes the links that the markdown-it plugin makes. It takes options or just
 * the list of rules, and throws if a rule is bad. Functions get `file.data` as
 * their `env`. The page is `file.data.pagePath`, or else the file's own path.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { remark } from "npm:remark@15";
 * import { remarkLinkifyRules } from "@x/linkify-rules/remark";
 *
 * const file = remark().use(remarkLinkifyRules, [{ prefix: "go/" }]).processSync("go/a");
 * assertEquals(String(file), "[go/a](http://go/a)\n");
 * ```
 */
export function remarkLinkifyRules(
  options?: Omit<RulesOptions, "linkify"> | readonly (Rule | Preset)[],
): (
  tree: { type: string },
  file?: { data?: object; path?: string; cwd?: string },
) => undefined {
  const { rules, headings, linkify } = compileOptions(options);
  if (linkify) {
    throw new TypeError(
      'Cannot add rules: "linkify" is for markdown-it; in remark, remark-gfm links bare URLs',
    );
  }
  const ruleSet = createRuleSet(rules);
  const complete = envCompleterFor(options, rules);
  const hasProject = projectOf(options) !== undefined;
  return (tree, file) => {
    const data = (file?.data ?? {}) as Record<string, unknown>;
    // The parser's offsets do not count a BOM.
    const source = String(file ?? "").replace(/^\ufeff/, "");
    const { path, cwd = "" } = file ?? {};
    const own = path && (isAbsolute(path) || !cwd ? path : `${cwd}/${path}`);
    // Loaded rules know where their paths start. For others, that is the file's `cwd`.
    const pagePath = data.pagePath ??
      (hasProject ? undefined : pathOf(file ?? {}));
    const given = { ...data, pagePath };
    const page = complete?.(given, source, own) ?? given;
    const env = hasProject ? page : data;
    const { matcher, wiki } = ruleSet.on(page);
    const host = {
      env,
      findFile: fileFinderIn(page),
      acceptUrl,
      urlFinder: undefined,
      definitionOf: wiki.length > 0 ? prepareWikiLinks(tree, wiki) : undefined,
    };
    linkTree(tree, {
      matcher,
      host,
      headings,
      source,
      closedDepth: 0,
      quiet: MAY_BE_QUIET.test(source) ? createQuietText(false) : undefined,
    });
  };
}

export default remarkLinkifyRules;
