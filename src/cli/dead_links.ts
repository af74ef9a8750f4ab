/** Follows a page's links as a browser does in the preview. */

import { posix } from "node:path";
import { nearestFiles } from "../folder/near_files.ts";
import {
  decodeName,
  type Entry,
  isMedia,
  isPage,
  parentOf,
  urlOf,
} from "../folder/paths.ts";
import {
  climbOut,
  indexPageIn,
  pathUnder,
  resolveUrl,
} from "../folder/resolve.ts";
import type { Target } from "../render/source/targets.ts";
import { nearMiss } from "../shape/wording.ts";
import type { Project } from "./project.ts";

const ORIGIN = "http://preview.invalid";
const MAX_REDIRECTS = 4;
/** Each suggestion reads every file's name, so past this many there are none. */
const MAX_SUGGESTIONS = 200;

/** Where a URL ends up: a page, something with no anchors to check, or nowhere. */
type Destination = Entry | "fine" | "dead";

/** `anchorsOf` gives nothing for a page that cannot be read. */
export function createLinkChecker(
  project: Project,
  anchorsOf: (page: Entry) => Promise<string[] | undefined>,
): (page: string, target: Target) => Promise<string | undefined> {
  const { mount } = project;
  const destinations = new Map<string, Destination>();
  const anchorSets = new WeakMap<string[], Set<string>>();
  let suggestions = 0;

  async function follow(pathname: string, hops = 0): Promise<Destination> {
    const found = resolveUrl(mount, pathname);
    switch (found.kind) {
      case "redirect":
        return hops < MAX_REDIRECTS ? await follow(found.to, hops + 1) : "dead";
      case "file":
        return isPage(found.entry.path) ? found.entry : "fine";
      case "folder":
        return await indexPageIn(mount, found.entry.path) ?? "fine";
      case "app":
        // The app may have any page, but its pictures are in the static folder.
        return mount.staticRoot && isMedia(pathname) ? "dead" : "fine";
      default:
        return found.kind === "missing" ? "dead" : "fine";
    }
  }

  async function nearFile(page: string, pathname: string): Promise<string> {
    const path = pathUnder(mount, pathname);
    if (path === undefined || suggestions++ >= MAX_SUGGESTIONS) return "";
    const files = (await project.index()).files().filter((file) =>
      isMedia(file) === isMedia(path)
    );
    const [near] = nearestFiles(path, files);
    return near
      ? `; did you mean ${
        JSON.stringify(posix.relative(`/${parentOf(page)}`, `/${near}`))
      }?`
      : "";
  }

  return async (page, { url, isPicture, rule }) => {
    const typed = climbOut(mount, page, url);
    const target = typed === null
      ? null
      : URL.parse(typed ?? url, ORIGIN + urlOf(mount.base, page));
    if (target?.origin !== ORIGIN) return undefined;
    const { pathname, hash } = target;
    // A rule's "/issues/12" is another part of the site.
    if (rule && url[0] === "/" && !isPage(pathname) && !isMedia(pathname)) {
      return undefined;
    }
    if (!destinations.has(pathname)) {
      destinations.set(pathname, await follow(pathname));
    }
    const destination = destinations.get(pathname)!;
    const shown = JSON.stringify(decodeName(url).slice(0, 200));
    if (destination === "dead") {
      return `${
        isPicture ? "missing picture" : "dead link"
      } ${shown}${await nearFile(page, pathname)}`;
    }
    const id = decodeName(hash.slice(1)).toLowerCase().replace(
      /^user-content-/,
      "",
    );
    // Browsers know "#top", and GitHub "#readme" and lines.
    if (
      destination === "fine" ||
      /^(?:top|readme|l\d+(?:-l\d+)?|:~:.*)?$/.test(id)
    ) return undefined;
    const anchors = await anchorsOf(destination);
    if (!anchors) return undefined;
    if (!anchorSets.has(anchors)) {
      anchorSets.set(
        anchors,
        new Set(anchors.map((anchor) => anchor.toLowerCase())),
      );
    }
    if (anchorSets.get(anchors)!.has(id)) return undefined;
    const near = suggestions++ < MAX_SUGGESTIONS &&
      nearMiss(id, anchors.slice(0, 2000));
    return `dead anchor ${shown}${near ? `; did you mean "#${near}"?` : ""}`;
  };
}
