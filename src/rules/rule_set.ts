/** A list of rules, and the part of it that holds on each page. Each such part is compiled once. */

import type { CompiledRule } from "./compile_rule.ts";
import { createMatcher, type Matcher, type Running } from "./matcher.ts";
import type { PagePaths } from "./page_paths.ts";
import { isWikiRule } from "./presets/wiki.ts";

export interface Subset {
  rules: readonly CompiledRule[];
  matcher: Matcher;
  /** The prefixes of the `wiki` preset, if it is among them. */
  wiki: string[];
}

/**
 * The part of `env` that says which page it is. Our own hosts may give
 * `isInside` instead, and so decide on each `paths` themselves.
 */
export interface PageEnv {
  pagePath?: unknown;
  isInside?: unknown;
}

/** All the rules, wherever they apply. `on` gives those of one page. */
export interface RuleSet extends Subset {
  on(env: PageEnv): Subset;
  /** For each `paths`, the rules of a page that fits only those. */
  variants(): Subset[];
  running: Running;
}

export function createRuleSet(all: readonly CompiledRule[]): RuleSet {
  const running: Running = { rule: undefined };
  const distinct = new Map<string, PagePaths>();
  for (const { paths } of all) if (paths) distinct.set(paths.key, paths);
  const known = new Map<string, Subset>();

  function subsetWhere(isInside: (paths: PagePaths) => boolean): Subset {
    const keys = [...distinct.values()].filter(isInside).map(({ key }) => key);
    const name = keys.join();
    if (!known.has(name)) {
      const rules = all.filter(({ paths }) =>
        !paths || keys.includes(paths.key)
      );
      known.set(name, {
        rules,
        matcher: createMatcher(rules, running),
        wiki: rules.filter(isWikiRule).map(({ prefix }) => prefix),
      });
    }
    return known.get(name)!;
  }

  const whole = subsetWhere(() => true);
  let last: { pagePath: unknown; subset: Subset } | undefined;

  function on({ pagePath, isInside }: PageEnv): Subset {
    if (distinct.size === 0) return whole;
    if (typeof isInside === "function") {
      return subsetWhere(isInside as (paths: PagePaths) => boolean);
    }
    if (!last || last.pagePath !== pagePath) {
      const path = typeof pagePath === "string" &&
        pagePath.normalize().replaceAll("\\", "/").replace(/^\.?\//, "");
      const subset = subsetWhere(({ fits }) => Boolean(path && fits(path)));
      last = { pagePath, subset };
    }
    return last.subset;
  }

  function variants(): Subset[] {
    if (distinct.size === 0) return [whole];
    return [...distinct.values()].map((own) =>
      subsetWhere((paths) => paths === own)
    );
  }

  return { ...whole, on, variants, running };
}

/** The `env` for a text that counts as being on this rule's pages, as its examples do. */
export function insideOf({ paths }: CompiledRule): PageEnv {
  return { isInside: ({ key }: PagePaths) => key === paths?.key };
}
