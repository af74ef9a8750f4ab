/** What of a folder the site may show. */

import { mayBeConfigFile } from "../workspace/config.ts";
import { pathWithin } from "../workspace/files/paths.ts";

// Windows drops a final dot or space from a name.
const PRIVATE_NAME =
  /(?:^|\/)(?:\.|node_modules[. ]*(?:\/|$)|(?:deno\.lock|package(?:-lock)?\.json)$)/i;

export function isPublicIn(folder: string, file: string): boolean {
  const path = pathWithin(folder, file);
  return path !== undefined && !PRIVATE_NAME.test(path) &&
    !mayBeConfigFile(file.toLowerCase());
}
