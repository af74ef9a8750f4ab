/** The files by which a site generator shows itself, and the few things that depend on which it is. */

import { unlessUnreadable } from "../files/files.ts";
import { namesIn } from "../files/names.ts";
import { childOf, nameOf, parentOf, upward } from "../files/paths.ts";
import { checkoutOf } from "../git/checkout.ts";
import {
  type Query,
  statOf,
  untilChange,
  type Workspace,
} from "../workspace.ts";

const CONFIGURATION = new RegExp(
  `^(?:${
    [
      /mkdocs\.ya?ml|(?:zensical|book|zola)\.toml|_quarto\.yml|docfx\.json|mint\.json/,
      /(?:docusaurus|astro|eleventy|rspress|gatsby)[.-]config\.[cm]?[jt]s/,
      /\.vitepress|\.vuepress|\.eleventy\.c?js/,
      /hugo\.(?:toml|ya?ml|json)|_config\.(?:ya?ml|toml|ts)|_sidebar\.md|conf\.py/,
    ].map(({ source }) => source).join("|")
  })$`,
);
const KEEPS_NUMBERS = /^(?:\.v\w+press|mkdocs|zensical|book|hugo)\b/;

/** The name of a generator's file in a folder. */
export const generatorFileAt: Query<Promise<string | undefined>> = untilChange(
  async (workspace, folder) => {
    const names = (await unlessUnreadable(namesIn(workspace, folder)))?.all;
    // Hugo and Zola also take a file whose name tells nothing.
    return [...names ?? []].find((one) =>
      CONFIGURATION.test(one) ||
      (/^config(?:\.toml|\.ya?ml)?$/.test(one) && names!.has("content"))
    );
  },
);

/** The nearest generator's file beside or above a page, in its checkout. */
export async function generatorOf(
  workspace: Workspace,
  page: string,
): Promise<string | undefined> {
  const top = await checkoutOf(workspace, parentOf(page)) ?? workspace.cwd;
  for (const folder of upward(parentOf(page))) {
    const name = await generatorFileAt(workspace, folder);
    if (name) return childOf(folder, name);
    if (folder === top) break;
  }
}

export async function isInVitePress(
  workspace: Workspace,
  page: string,
): Promise<boolean> {
  const marks = upward(parentOf(page)).map((folder) =>
    statOf(workspace, childOf(folder, ".vitepress"))
  );
  return (await Promise.all(marks)).some(Boolean);
}

/** Whether "02-guide" is known to stay so in an address. */
export async function keepsNumbers(
  workspace: Workspace,
  page: string,
): Promise<boolean> {
  return KEEPS_NUMBERS.test(nameOf(await generatorOf(workspace, page) ?? ""));
}
