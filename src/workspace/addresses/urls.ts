/** What can be told from the text of a URL alone. */

import {
  decodeName,
  joinPath,
  nameOf,
  parentOf,
  pathWithin,
} from "../files/paths.ts";

/** A URL that is longer, or has more names in its path, is not followed or learned from. */
const LONGEST_URL = 2048;
const MAX_NAMES = 64;

export function isTooLong(url: string): boolean {
  return url.length > LONGEST_URL ||
    (url.length > MAX_NAMES && url.split("/").length > MAX_NAMES);
}

export function isRemote(url: string): boolean {
  return /^\s*(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i.test(url);
}

export function isRelative(url: string): boolean {
  return url[0] !== "/" && !isRemote(url);
}

/**
 * Whether a path has an ending such as `.md` or `.png`. One with none, or with
 * `.html`, may be any address of a site.
 */
export function hasFileEnding(path: string): boolean {
  return /\.(?!html?$)\w+$/.test(nameOf(path));
}

/** The id that a URL names, or `""`. */
export function anchorIn(url: string): string {
  return decodeName(url.replace(/^[^#]*#?/, ""));
}

/** A URL's path, and its query and fragment. */
export function splitUrl(url: string): [string, string] {
  const end = url.search(/[?#]|$/);
  return [url.slice(0, end), url.slice(end)];
}

/** The file that a relative link names, if it goes up past the root on its way. A browser would stop there. */
export function fileBeyond(
  root: string,
  page: string,
  url: string,
): string | undefined {
  if (!url.includes("..") || !isRelative(url)) return undefined;
  let file = parentOf(page);
  let hasLeft = false;
  for (const name of splitUrl(url)[0].split("/")) {
    file = joinPath(file, decodeName(name));
    hasLeft ||= pathWithin(root, file) === undefined;
  }
  return hasLeft ? file : undefined;
}
