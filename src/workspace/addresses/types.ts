/** An address has a start, a mount in whose folder it ends, and a spelling of the file's path there. */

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
  /** If no way finds a file, this one says that the link is dead. The others only make it alive. */
  owns: boolean;
  /** Nothing, if the URL does not lead into the mount. */
  read(typed: string): string | undefined;
  write(path: string, isFolder: boolean): string;
}

/** Where a URL begins. */
export interface Start {
  name: string;
  /** Whether a URL's path can begin there. */
  fits(from: PageInScope, typed: string): boolean;
  ways(from: PageInScope, typed: string): Way[] | Promise<Way[]>;
}

/** A path in a mount. */
export interface Asked {
  workspace: Workspace;
  mount: Mount;
  path: string;
}

/** How a path names a file. */
export interface Spelling {
  name: string;
  /** It is the file's path as it is, so it names any file and not only a page. */
  isPath?: boolean;
  /** The page says it itself, so it has to be read, and an index page need not stand for its folder. */
  isInFrontMatter?: boolean;
  /** Only some generators spell so. */
  isLenient?: boolean;
  /** Most generators spell so, where a link does not show whether its own does. */
  isUsual?: boolean;
  fits(mount: Mount): boolean;
  read(asked: Asked, wantsFolder: boolean): Promise<Entry[]>;
  /** Takes a file's path, and gives those that may name it, with no ending, the best first. */
  write(asked: Asked): string[] | Promise<string[]>;
}

/** How a link names its file, and so how another link like it is written. */
export interface Style {
  start: Start;
  mount: Mount;
  spelling: Spelling;
  /** `own` is the file's own, such as `.md`. */
  ending: "own" | "html" | "none";
  /** It leads to a page by way of that page's folder. */
  namesFolder?: boolean;
  /** The URL's path as it was read. Its `./`, its `index` and its last `/` are kept. */
  like: string;
}

export interface Found {
  kind: "file" | "folder";
  file: string;
  /** The page that shows there. */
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
  /** `unknown` is another host, the app around the pages, what may not be shown, or what is absent only here. */
  kind: "dead" | "unknown";
  /** In the order of the tables. */
  tried: Tried[];
}

export type Destination = Found | NotFound;
