/** The files by which another site generator shows itself. */

import { namesIn } from "../../workspace/files/names.ts";
import { unlessUnreadable } from "../../workspace/files/files.ts";
import { childOf, parentOf, upward } from "../../workspace/files/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";

const CONFIGURATION = new RegExp(
  `^(?:${
    [
      /mkdocs\.ya?ml|zensical\.toml|book\.toml|_quarto\.yml|docfx\.json|mint\.json/,
      /(?:docusaurus|astro|eleventy|rspress|gatsby)[.-]config\.[cm]?[jt]s/,
      /\.vitepress|\.vuepress|\.eleventy\.c?js/,
      /hugo\.(?:toml|ya?ml|json)|_config\.(?:ya?ml|toml|ts)|_sidebar\.md|conf\.py/,
    ].map(({ source }) => source).join("|")
  })$`,
);
/** A generator's own repository has many sites that are not its manual. */
const SAMPLE =
  /(?:^|\/)(?:_*tests?_*|_*fixtures?_*|testdata|examples?|templates?|vendor)(?:\/|$)/i;

/** The path of the outermost one that lies beside or above some of these pages. */
export async function generatorFileIn(
  workspace: Workspace,
  top: string,
  pages: readonly string[],
): Promise<string | undefined> {
  const folders = [...new Set(pages.flatMap((path) => upward(parentOf(path))))]
    .filter((folder) => !SAMPLE.test(folder))
    .sort((left, right) => left.length - right.length);
  for (const folder of folders) {
    const names =
      (await unlessUnreadable(namesIn(workspace, childOf(top, folder))))?.all;
    // Hugo and Zola also take a file whose name tells nothing.
    const name = [...names ?? []].find((one) =>
      CONFIGURATION.test(one) ||
      (/^config(?:\.toml|\.ya?ml)?$/.test(one) && names!.has("content"))
    );
    if (name) return childOf(folder, name);
  }
}
