/** What of a folder the site may show, going by its name alone. */

import { mayBeConfigFile } from "../workspace/config/config.ts";
import { isUnderDrafts } from "../workspace/pages/draft.ts";
import {
  isMedia,
  isPage,
  nameOf,
  pathWithin,
} from "../workspace/files/paths.ts";

// Windows drops a final dot or space from a name.
const PRIVATE_NAME =
  /(?:^|\/)(?:\.|node_modules[. ]*(?:\/|$)|(?:deno\.lock|package(?:-lock)?\.json)$)/i;
/** What editors, patches and merges leave beside any file. */
const COPY =
  /(?:~|^#.*#|\.(?:bak|backup|orig|rej|save|sw[a-p]|tmp)|___jb_\w+___)[. ]*$/i;
/** A page's name with more after it, as in "a.md.old". It may hold a draft, and is not read as one. */
const AFTER_PAGE_NAME = /\.(?:md|markdown|mdx)[^\p{L}\p{N}]/iu;
/** The endings of files that are made from a page, such as "a.md.pdf". */
const MADE_FROM_PAGE = /\.(?:html?|pdf)$/i;

function isEditorsCopy(name: string): boolean {
  return COPY.test(name) ||
    (AFTER_PAGE_NAME.test(name) && !isPage(name) && !isMedia(name) &&
      !MADE_FROM_PAGE.test(name));
}

export function isPublicIn(
  folder: string,
  file: string,
  showsDrafts: boolean,
): boolean {
  const path = pathWithin(folder, file);
  return path !== undefined && !PRIVATE_NAME.test(path) &&
    !mayBeConfigFile(file.toLowerCase()) && !isEditorsCopy(nameOf(path)) &&
    (showsDrafts || !isUnderDrafts(`${path}/`));
}
