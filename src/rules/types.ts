/**
 * Computes a rule's `url`, `text` or `title` in code. It gets the match as
 * typed, the tail's groups by number and by name (`0` is the whole tail), and
 * markdown-it's `env`.
 *
 * @example
 * ```ts
 * import type { RuleFunction } from "@x/linkify-rules";
 *
 * const url: RuleFunction<string | false> = (_match, groups) =>
 *   groups[0] === "sam" && "/people/sam";
 * ```
 */
export type RuleFunction<Result = string> = (
  match: string,
  groups: Readonly<Record<string | number, string>>,
  env: Record<string, unknown>,
) => Result;

/**
 * One kind of shorthand, and the link that it becomes.
 *
 * @example
 * ```ts
 * import type { Rule } from "@x/linkify-rules";
 *
 * const ticket: Rule = {
 *   prefix: "OPS-",
 *   tail: /\d+/,
 *   url: "https://tracker.example.com/%PREFIX%%TAIL%",
 * };
 * ```
 */
export interface Rule {
  /** Literal text. Without it the tail alone is the pattern. */
  prefix?: string;
  /** What follows the prefix. The default is a URL path. */
  tail?: string | RegExp;
  /** The target. A function declines the match by returning `false`. */
  url?: string | RuleFunction<string | false>;
  /**
   * The file to link to, from the configuration's folder, such as
   * `adr/%TAIL%-*.md`. If none fits, `url` counts. With your own markdown-it or
   * remark, give the paths as `files` and the page's as `pagePath` in `env`.
   */
  file?: string | readonly string[];
  /** The link's text. The default is the match as typed. */
  text?: string | RuleFunction;
  /** The link's `title` attribute. */
  title?: string | RuleFunction;
  /** Further attributes, such as `class`, `target` and `rel`. */
  attrs?: Record<string, string>;
  /** Shown in messages and in the preview's inspector. */
  name?: string;
  /** Which parts must have the case as written. The default is `"tail"`. */
  matchCase?: "tail" | "all" | "none";
  /** `false` also matches inside words. */
  boundary?: boolean;
  /** Its matches stay text, and no later rule gets them. */
  ignore?: boolean;
  /**
   * The pages on which it holds, as patterns of `.gitignore`. The page is
   * `env.pagePath`, and without that the rule makes no link. With several
   * lists, a page must fit each.
   */
  paths?: readonly string[] | readonly (readonly string[])[];
  /** Text and the URL that it must link to, or `null` for no link. */
  examples?: Record<string, string | null>;
}

/**
 * Stands in a list of rules for the references of a well-known service.
 *
 * @example
 * ```ts
 * import type { Preset } from "@x/linkify-rules";
 *
 * const github: Preset = { preset: "github", repository: "acme/site" };
 * ```
 */
export type Preset =
  & Pick<Rule, "attrs" | "matchCase" | "paths">
  & (
    | {
      preset: "github";
      repository: string;
      host?: string;
      kinds?: readonly ("issues" | "commits" | "mentions" | "urls")[];
    }
    | {
      preset: "gitlab";
      project: string;
      host?: string;
      kinds?: readonly (
        | "issues"
        | "commits"
        | "mentions"
        | "urls"
        | "epics"
        | "snippets"
      )[];
    }
    | {
      preset: "jira";
      url: string;
      projects: readonly string[];
      kinds?: readonly "issues"[];
    }
    | {
      preset: "wiki";
      url?: string;
      kinds?: readonly ("pages" | "files" | "embeds")[];
    }
  );

/**
 * Which bare URLs and e-mail addresses become links.
 *
 * @example
 * ```ts
 * import type { LinkifyOptions } from "@x/linkify-rules";
 *
 * const linkify: LinkifyOptions = {
 *   fuzzyLink: true,
 *   tlds: ["onion"],
 *   schemas: { "git:": "http:", "ftp:": null },
 * };
 * ```
 */
export interface LinkifyOptions {
  /** Link host names that have no scheme, such as `example.com`. */
  fuzzyLink?: boolean;
  /** With `fuzzyLink`, link IPv4 addresses too. */
  fuzzyIP?: boolean;
  /** Link e-mail addresses that have no `mailto:`. */
  fuzzyEmail?: boolean;
  /** End a link at `---`. */
  "---"?: boolean;
  /** Top-level domains to know beside the default ones. */
  tlds?: readonly string[];
  /** A schema and the one that it is read like, or `null` to disable it. */
  schemas?: Record<string, string | null>;
}

/**
 * The options of `linkifyRules` and `createLinkifier`.
 *
 * @example
 * ```ts
 * import type { RulesOptions } from "@x/linkify-rules";
 *
 * const options: RulesOptions = {
 *   rules: [{ prefix: "go/" }],
 *   onError: (error) => console.warn(error.message),
 * };
 * ```
 */
export interface RulesOptions {
  /** At one position, the first rule that fits wins. */
  rules?: readonly (Rule | Preset)[];
  /** Turns bare URLs on, and says which. */
  linkify?: LinkifyOptions | boolean;
  /** `false` makes no rule links in headings. */
  headings?: boolean;
  /** Gets each bad rule's error, which is then not thrown. */
  onError?: (error: Error) => void;
}
