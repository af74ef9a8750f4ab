/**
 * Compares a written link with the file that its text names, for rules with
 * `file`. `[ADR-3](0004-cache.md)` is such a wrong link.
 */

import { insideOf } from "../rules/rule_set.ts";
import { foldName } from "../shape/names.ts";
import { splitUrl } from "../workspace/addresses/urls.ts";
import { checkoutOf } from "../workspace/git/checkout.ts";
import type { FileTemplate } from "../rules/file_template.ts";
import { fileReferenceIn } from "../rules/references/file_reference.ts";
import {
  childOf,
  parentOf,
  pathOfUrl,
  pathWithin,
} from "../workspace/files/paths.ts";
import { pathsOfMatch } from "../workspace/links/rule_files.ts";
import type { LinkInPage } from "./link_in_page.ts";

const FORGE_FILE = /^https?:\/\/.+?\/(?:blob|tree|src\/branch)\/[^/]+\/(.+)/;

/** The one file that the link's text names, if there is one. */
export async function namedFile(
  { workspace, scope: { config }, link: { reference } }: LinkInPage,
): Promise<string | undefined> {
  const paths = reference &&
    await pathsOfMatch(workspace, config, reference.rule, reference.values);
  return paths?.length === 1 ? childOf(config.folder!, paths[0]!) : undefined;
}

/** The values in a path that fits the template, as they are spelt there. */
export function valuesInPath(
  { patternWith }: FileTemplate,
  path: string,
): string[] {
  const pattern = new RegExp(
    `^${patternWith(() => "((?<!\\d)\\d+(?![a-z\\d])|[^/]+?)")}`,
    "d",
  );
  const places = pattern.exec(foldName(path))?.indices?.slice(1) ?? [];
  return places.map((place) => path.normalize().slice(...place!));
}

/** The file that a URL such as GitHub's `…/blob/main/adr/0004-x.md` shows, if it is in this checkout. */
export async function fileOnForge(
  { workspace, page, link }: LinkInPage,
): Promise<string | undefined> {
  const path = pathOfUrl(FORGE_FILE.exec(splitUrl(link.url)[0])?.[1] ?? "");
  const top = path && await checkoutOf(workspace, parentOf(page));
  return top ? childOf(top, path) : undefined;
}

/**
 * Finds out whether `file` is another record than the link's text names. It
 * then gives the value in the text and the one in the file's name, such as 3
 * and 0004.
 */
export async function otherValueIn(
  { workspace, scope: { config, pipeline }, link: { reference } }: LinkInPage,
  file: string,
): Promise<{ named: string; found: string } | undefined> {
  const path = config.folder && pathWithin(config.folder, file);
  if (!reference || !path) return undefined;
  const { rule, typed, values } = reference;
  const leadsThere = async (tried: string[][]): Promise<boolean> =>
    (await pathsOfMatch(workspace, config, rule, tried)).includes(path);
  if (await leadsThere(values)) return undefined;
  const { matcher } = pipeline.linker.on(insideOf(rule));
  for (const [at, template] of rule.files.entries()) {
    for (const [index, found] of valuesInPath(template, path).entries()) {
      const named = values[at]![index]!;
      const start = typed.toLowerCase().lastIndexOf(named.toLowerCase());
      // A README beside the records is not one of them, since the rule would not take its name.
      for (const value of start < 0 ? [] : [found, found.replace(/^0+/, "")]) {
        const text = typed.slice(0, start) + value +
          typed.slice(start + named.length);
        const other = fileReferenceIn(matcher, text);
        if (other?.rule === rule && await leadsThere(other.values)) {
          return { named, found };
        }
      }
    }
  }
}
