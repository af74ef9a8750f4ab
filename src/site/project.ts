/** Tells loaded rules where a generator's page lies, and which files are around it. A render cannot wait, so it reads the disk at once. */

import { grantBudget } from "../render/budget.ts";
import { splitFrontMatter } from "../render/front_matter.ts";
import { SYNC_DISK } from "../disk/node_reader.ts";
import { pathsFitting, urlAmong } from "../plugins/file_list.ts";
import type { EnvForPage } from "../plugins/project.ts";
import type { Libraries } from "../render/libraries.ts";
import { encodeNames } from "../rules/encode_url.ts";
import type { FindFile } from "../rules/file_template.ts";
import { foldName } from "../shape/names.ts";
import {
  childOf,
  isHiddenFile,
  isPage,
  isScratchFile,
  isSkippedFolder,
  joinPath,
  parentOf,
  pathWithin,
  relativePath,
} from "../workspace/files/paths.ts";
import {
  aliasesIn,
  createPageFinder,
  nearestFirst,
} from "../workspace/links/find_page.ts";

/**
 * How long a list of files is kept. A server that runs for long must see new
 * files, and a build must not list them for each page.
 */
const FRESH_MS = 2000;

/** Where VitePress, Lume and Eleventy say which file they render. */
const FILE_IN_ENV = [["realPath"], ["path"], [
  "data",
  "page",
  "src",
  "entry",
  "src",
], ["page", "inputPath"]];

function fileIn(env: object): string | undefined {
  return FILE_IN_ENV.map((keys) =>
    keys.reduce<unknown>((value, key) => Object(value)[key], env)
  )
    .find((value): value is string =>
      typeof value === "string" && value !== ""
    );
}

/** Works each key out once, and again when that answer has grown old. */
function fresh<Value>(find: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, { value: Value; until: number }>();
  return (key) => {
    const start = performance.now();
    if (start > (known.get(key)?.until ?? -1)) {
      const value = find(key);
      // A slow answer is kept for longer.
      known.set(key, {
        value,
        until: start + FRESH_MS + 20 * (performance.now() - start),
      });
    }
    return known.get(key)!.value;
  };
}

/**
 * Lets loaded rules find their page and their files. `top` is the
 * configuration's folder, and `root` the path of its `site.root`. Wiki names
 * need `libraries` to read front matter.
 */
export function projectAt(
  top: string,
  root: string,
  libraries: Libraries | undefined,
): EnvForPage {
  /** The paths from `top` of the files under a folder. With `lead`, only those on the way to that folder, in any letter case, and in it. */
  function pathsUnder(folder: string, lead = ""): string[] {
    return SYNC_DISK.list(childOf(top, folder)).flatMap(
      ({ name, isFolder }) => {
        const path = childOf(folder, name);
        if (!isFolder) {
          return isHiddenFile(name) || isScratchFile(name) ? [] : [path];
        }
        const folded = `${foldName(path)}/`;
        const isWanted = !isSkippedFolder(name) &&
          (folded.startsWith(lead) || lead.startsWith(folded));
        return isWanted ? pathsUnder(path, lead) : [];
      },
    );
  }
  const pathsNear = fresh((folder) =>
    pathsUnder("", folder && foldName(folder).replace(/\/?$/, "/"))
  );
  const finderIn = fresh((folder) =>
    createPageFinder(
      pathsUnder(folder).map((path) => pathWithin(folder, path) ?? path),
    )
  );
  const aliasesUnder = fresh((folder) => {
    const pairs = pathsUnder(folder).filter(isPage).flatMap((path) => {
      const text = SYNC_DISK.textOf(childOf(top, path));
      const { data } = splitFrontMatter(
        text,
        libraries!,
        grantBudget({}, text.length),
      );
      return aliasesIn(data).map((name) => ({
        name,
        path: pathWithin(folder, path) ?? path,
      }));
    });
    return (wanted: string): string[] =>
      pairs.filter(({ name }) => name === wanted).map(({ path }) => path);
  });

  function fileFinderFor(page: string): FindFile {
    return ({ files }, values) =>
      urlAmong(
        files.flatMap((template, at) =>
          pathsFitting(pathsNear(template.folder), template, values[at]!)
        ),
        page,
      );
  }

  function pageFinderFor(page: string): (name: string) => string | undefined {
    const folder = pathWithin(root, page) === undefined ? "" : root;
    const from = pathWithin(folder, page) ?? page;
    return (name) => {
      const path = finderIn(folder)(name, from)[0] ??
        (name.includes("#")
          ? undefined
          : nearestFirst(aliasesUnder(folder)(foldName(name)), from)[0]);
      return path && encodeNames(relativePath(parentOf(from), path));
    };
  }

  return (env, given) => {
    const file = given ?? fileIn(env);
    const ofHost = file && relativePath(top, SYNC_DISK.fileNamed(file));
    const { pagePath = ofHost, files } = env;
    if (typeof pagePath !== "string") return {};
    // A path that names no file, such as one from the generator's own folder, would give wrong links.
    const page = pagePath === ofHost || !ofHost ||
        SYNC_DISK.exists(joinPath(top, pagePath))
      ? pagePath
      : ofHost;
    // From outside the configuration's folder, the way back is not known.
    if (page.startsWith("../")) return { pagePath };
    return {
      pagePath,
      ...!files && !env.findFile && { findFile: fileFinderFor(page) },
      ...libraries && !env.findPage && { findPage: pageFinderFor(page) },
    };
  };
}
