/** What can be known of a site generator. `table.ts` has a row for each. */

import type { StringValue } from "../../render/libraries.ts";
import type { Range } from "../../shape/places.ts";

/** A way to pull another file's text into a page. */
export interface IncludeSyntax {
  /** Where each path stands in a page's text. */
  find(text: string): Range[];
  /**
   * Whether it counts inside code: `always`, `never`, or `if found`, where a
   * missing file may be an example.
   */
  inCode: "always" | "never" | "if found";
  /**
   * The sign, such as `@/`, after which a path starts at the folder of the
   * site's pages.
   */
  fromPages?: RegExp;
  /** Its paths start at the site's `includeFolders`, and not at the page. */
  usesIncludeFolders?: boolean;
}

/** Reads the generator's settings. Each path starts at the generator's folder. Nothing in them is run. */
export interface SettingsReader {
  /** The name of the file that shows the generator. */
  name: string;
  /** A file's text, or `""` if there is no such file. */
  textOf(path: string): Promise<string>;
  /** The strings in a YAML or TOML file. None, if it does not parse. */
  stringsOf(path: string): Promise<StringValue[]>;
  isFolder(path: string): Promise<boolean>;
}

/** A version of a manual, and the address at which it is served. */
export interface Version {
  folder: string;
  address: string;
}

/** What a generator's settings say. Each folder is a path from the generator's. */
export interface SiteSettings {
  /** The folder of the pages. */
  pages?: string;
  /**
   * A subfolder whose pages are served at the top too, as those of the first
   * language are.
   */
  atTop?: string;
  /** The folder whose files are at `/`. */
  static?: string;
  /** Where an include is looked for, in order. */
  includeFolders?: string[];
  /** The entries of its navigation, in its own file. Each is a path from `pages`. */
  navigation?: StringValue[];
  /** The folders whose pages it puts in a navigation or a list, though nothing names them. */
  listed?: string[];
  /** The whole URL at which it is published. */
  url?: string;
  /** The versions of the manual. The one that is being written comes first. */
  versions?: Version[];
}

export interface Generator {
  name: string;
  /** The name of the file or folder by which it shows itself. */
  file: RegExp;
  /** A folder that must lie beside that, where the name alone tells nothing. */
  beside?: string;
  /** The paths of its other files, such as sidebars, which name pages by a short path or an id. */
  ownFiles?: RegExp;
  /** `init` takes the folder of its pages for the root, even if no link shows that. */
  impliesRoot?: boolean;
  /** It keeps the number of `02-guide` in an address. */
  keepsNumbers?: boolean;
  /** Only the address of a folder's page ends in "/". */
  marksFolderPages?: boolean;
  /** The heading "vi.fn" is "#vi-fn", where GitHub has "#vifn". */
  hyphenatesAnchors?: boolean;
  /**
   * For the value at an index in one of its own files: the addresses at which
   * that may start, the likeliest first.
   */
  basesOfValue?(text: string, index: number): string[];
  includes?: IncludeSyntax[];
  readSettings?(reader: SettingsReader): SiteSettings | Promise<SiteSettings>;
}
