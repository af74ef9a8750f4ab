/** Reads a repository's pages for its first configuration. */

import { type Learned, learnRules } from "../../config/learn/learn_rules.ts";
import { parseConfig } from "../../config/settings.ts";
import type { Config } from "../../config/types.ts";
import { homeFolder, lstat, toSystem } from "../../disk/paths.ts";
import { childOf, pathWithin } from "../../workspace/files/paths.ts";
import { remotesOf } from "../../workspace/git/config.ts";
import { bestRoot, type RootChoice } from "../../workspace/links/roots.ts";
import { type PageFacts, readFacts } from "../../workspace/page_facts.ts";
import { select, type Selection } from "../selection.ts";
import { shown, tell, withProgress } from "../terminal.ts";

export interface Survey extends Learned {
  site: Config["site"];
}

const STATIC_NAMES = ["public", "static"];

/** A symbolic link may lead out of the configuration's folder, which `site` may not. */
function isRealFolder(file: string): boolean {
  return lstat(file)?.isDirectory ?? false;
}

/** The pages under a folder, all with this configuration. */
export function selectWith(folder: string, config: Config): Promise<Selection> {
  return select({
    paths: [toSystem(folder)],
    config: parseConfig(config),
    verb: "read",
    skipsIgnored: "unless named",
  });
}

async function chooseSite(
  { workspace }: Selection,
  pages: Map<string, PageFacts>,
  folder: string,
): Promise<Config["site"]> {
  const roots = [childOf(folder, "docs"), folder].filter(isRealFolder);
  const usual: RootChoice = { root: roots[0]! };
  const others = roots.flatMap((root) => {
    const statics = [...new Set([root, folder, ...roots])]
      .flatMap((parent) => STATIC_NAMES.map((name) => childOf(parent, name)))
      .filter(isRealFolder);
    const plain = root === usual.root ? [] : [{ root }];
    return [...statics.map((staticRoot) => ({ root, staticRoot })), ...plain];
  });
  const { root, staticRoot } = await bestRoot<RootChoice>(workspace, pages, [
    usual,
    ...others,
  ]);
  if (roots.length === 1 && !staticRoot) return undefined;
  return {
    root: pathWithin(folder, root) || ".",
    ...staticRoot && { static: pathWithin(folder, staticRoot) },
  };
}

/** A page that cannot be read is named and skipped. */
export async function survey(folder: string): Promise<Survey> {
  const selection = await selectWith(folder, {});
  const { workspace, pages } = selection;
  const read = new Map<string, PageFacts>();
  for (const page of withProgress(pages)) {
    const facts = await readFacts(workspace, page, true);
    if (typeof facts === "string") tell(`Skipped ${shown(page)}. ${facts}`);
    else read.set(page, facts);
  }
  const written = [...read.values()].flatMap(({ numberedLinks }) =>
    numberedLinks
  );
  const remotes = await remotesOf(workspace, folder, homeFolder());
  return {
    ...learnRules(written, remotes),
    site: await chooseSite(selection, read, folder),
  };
}
