import type { LinkifyOptions, Preset, Rule } from "../rules/types.ts";

/**
 * The value of `"markdown-linkify"` in `deno.json`.
 *
 * @example
 * ```ts
 * import type { Config } from "@x/linkify-rules/render";
 *
 * const config: Config = {
 *   rules: [{ prefix: "go/" }],
 *   containers: { aside: { title: "Aside" }, spoiler: false },
 * };
 * ```
 */
export interface Config {
  /** The rules and presets. In a file, an entry may also stand for the rules of another. */
  rules?: readonly (Rule | Preset)[];
  /** Which bare URLs become links; `false` for none. */
  linkify?: LinkifyOptions | boolean;
  /** Containers to add or change; `false` removes a built-in one. */
  containers?: Record<string, { title?: string; details?: boolean } | boolean>;
  /** Whether any other `:::` block is a div, or the only attributes that blocks may have. */
  divs?: boolean | { attributes?: readonly string[] };
  /** `false` makes no rule links in headings. */
  headings?: boolean;
  /** Whether `$…$` is maths. The default is `false`, but not in the preview. */
  math?: boolean;
  /** Whether `:smile:` is an emoji. The default is `false`, but not in the preview. */
  emoji?: boolean;
  /** Whether `!!!`, `???` and `===` open the notes and tabs of MkDocs. The default is `false`, but not in the preview. */
  admonitions?: boolean;
  /** Where the pages stand, and how the site shows them. */
  site?: {
    /** The folder of the pages. */
    root?: string;
    /** Its address. */
    base?: string;
    /** The folder whose files are at `/`. */
    static?: string;
    /** The site's name. The default is the start page's title. */
    title?: string;
    /** The language of a page that names none. The default is `en`. */
    lang?: string;
    /** The pages and folders that come first in their folder, by their paths from the root. */
    order?: readonly string[];
  };
  /** How links are judged. */
  check?: {
    /** The paths that are left out, as in `.gitignore`. */
    ignore?: readonly string[];
    /** The codes of the warnings that are left out. */
    off?: readonly string[];
    /** Further folders of pages or files, by their address. */
    mounts?: Record<string, string>;
    /** Another generator builds the pages, so its kinds of address and anchor count too. */
    lenient?: boolean;
  };
  /** For editors. */
  $schema?: string;
  /** Whether raw HTML passes, or only its `"safe"` part. The default is `false`, but not in the preview. */
  html?: boolean | "safe";
  /** Whether quotes and dashes are typeset. The default is `false`. */
  typographer?: boolean;
}
