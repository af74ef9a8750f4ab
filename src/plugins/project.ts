/** What rules need to know beside a page's text: which page it is, and which files there are. */

import type { CompiledRule } from "../rules/compile_rule.ts";
import { createMatcher } from "../rules/matcher.ts";

type Env = Record<string, unknown>;

/** `loadRules` puts an `EnvForPage` under this key of each entry that needs one. A spread copies it, and JSON does not show it. */
export const PROJECT: unique symbol = Symbol.for("linkify-rules.project");

/** Gives what to add to a page's `env`. `file` is the page's, if the host says it outside `env`. */
export type EnvForPage = (env: Env, file?: string) => Env;

/** Gives the `env` with which to link a text. */
export type CompleteEnv = (env: Env, text: string, file?: string) => Env;

/** The `EnvForPage` that loaded rules carry. Nothing, if they have none or come from several configurations. */
export function projectOf(options: unknown): EnvForPage | undefined {
  const entries: { [PROJECT]?: EnvForPage }[] = Array.isArray(options)
    ? options
    : Object(options).rules ?? [];
  const all = new Set(entries.flatMap((entry) => entry?.[PROJECT] ?? []));
  return all.size === 1 ? [...all][0] : undefined;
}

/**
 * Makes the function that adds the page and the files to `env`, and warns once
 * if a rule matches and cannot link. Nothing, if no rule needs it. `options`
 * are as the user gave them, and `rules` what they were compiled to.
 */
export function envCompleterFor(
  options: unknown,
  rules: readonly CompiledRule[],
): CompleteEnv | undefined {
  const project = projectOf(options);
  let unwarned = rules.filter(({ paths, files }) => paths || files.length > 0);
  if (!project && unwarned.length === 0) return undefined;
  return (given, text, file) => {
    const env: Env = project ? { ...given, ...project(given, file) } : given;
    const hasPage = typeof env.pagePath === "string" || env.isInside;
    const hasFiles = env.findFile || (hasPage && env.files);
    const lacking = unwarned.filter(({ paths, files }) =>
      (paths && !hasPage) || (files.length > 0 && !hasFiles)
    );
    const host = {
      env,
      acceptUrl: String,
      urlFinder: undefined,
      findFile: () => "/",
    };
    const [match] = lacking.length > 0
      ? createMatcher(lacking).findAll(text, host)
      : [];
    if (match) {
      unwarned = [];
      console.warn(
        `linkify-rules: "${
          text.slice(match.start, match.end)
        }" is not linked as its rule says, since ${
          hasPage ? "the list of files" : "the page's path"
        } is not known. ${
          project
            ? "Set env.pagePath"
            : 'Take the rules from loadRules(), or set env.pagePath and, for "file", env.files'
        }.`,
      );
    }
    return env;
  };
}
