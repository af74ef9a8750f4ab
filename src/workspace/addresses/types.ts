/**
 * The terms in which a link is resolved. `/docs/guide/setup` has a start (the
 * top of the site), ends in a mount (the folder at `/docs/`), and has a
 * spelling of the file's path there (`guide/setup` for `guide/setup.md`).
 */

import type { Entry } from "../files/locate.ts";
import type { Mount, Scope } from "../scope.ts";
import type { Workspace } from "../workspace.ts";

/** A page, under the configuration by which its links are read. */
export interface PageInScope {
  workspace: Workspace;
  scope: Scope;
  page: string;
}

/** One reading of a URL's path, as a path in one folder. */
export interface Way {
  mount: Mount;
  /**
   * If no way finds a file, the link is dead only if a way that owns it was
   * tried. The others can only make it alive.
   */
  owns: boolean;
  /** The path in the mount that a URL names. Nothing, if the URL does not lead there. */
  read(typed: string): string | undefined;
  /** The URL for a path in the mount. */
  write(path: string, isFolder: boolean): string;
}

/** Where a URL begins. */
export interface Start {
  name: string;
  /** Whether a URL's path can begin there. */
  fits(from: PageInScope, typed: string): boolean;
  /** The readings of a URL from this start. */
  ways(from: PageInScope, typed: string): Way[] | Promise<Way[]>;
}

/** A path in a mount. */
export interface PathInMount {
  workspace: Workspace;
  mount: Mount;
  path: string;
}

/** How a path names a file. */
export interface Spelling {
  name: string;
  /**
   * This spelling is the file's own path, so it can name any file and not only
   * a page.
   */
  isPath?: boolean;
  /**
   * The address stands in the page's front matter. So the page has to be read,
   * and an index page need not stand for its folder.
   */
  isInFrontMatter?: boolean;
  /** Only some generators spell so, and it counts only with `lenient`. */
  isLenient?: boolean;
  /**
   * Most generators spell so. It is used for a new URL if the old one does not
   * show the spelling.
   */
  isUsual?: boolean;
  /** Whether the files of this mount can be named so. */
  fits(mount: Mount): boolean;
  /** The files that a path names in this spelling. */
  read(asked: PathInMount, wantsFolder: boolean): Promise<Entry[]>;
  /** The paths that name a file in this spelling, with no ending, the best first. */
  write(asked: PathInMount): string[] | Promise<string[]>;
}

/** How a link names its file, and so how another link like it is written. */
export interface Style {
  start: Start;
  mount: Mount;
  spelling: Spelling;
  /** The URL's ending. `own` is the file's own, such as `.md`. */
  ending: "own" | "html" | "none";
  /** The URL names a page by that page's folder, as `guide/` does. */
  namesFolder?: boolean;
  /**
   * The path of the URL that has this style. A new URL keeps its `./`, its
   * `index` and its last `/`.
   */
  like: string;
}

/** The file or folder that a link leads to. */
export interface Found {
  kind: "file" | "folder";
  file: string;
  /** The page that a reader sees there: the file itself, or a folder's own page. */
  page?: string;
  /** The file as the link names it, if that is by way of a symbolic link. */
  via?: string;
  style: Style;
}

/** A file that a link would name in one style, and that is not there. */
export interface Tried {
  file: string;
  style: Style;
  owns: boolean;
}

export interface NotFound {
  /**
   * `unknown` is a link to another host, to the app around the pages, to what
   * may not be shown, or to what only this checkout lacks.
   */
  kind: "dead" | "unknown";
  /** The files that were looked for, in the order of `STARTS`. */
  tried: Tried[];
}

export type Destination = Found | NotFound;
