/** The files that are in use though nothing links to them, since a tool or a reader finds them by their name or their place. */

import { isReleaseNotes } from "../../init/rules/release_notes.ts";
import { isUnderDrafts } from "../../workspace/pages/draft.ts";
import { unlessUnreadable } from "../../workspace/files/files.ts";
import {
  isIndexPage,
  isPage,
  nameOf,
  pathWithin,
} from "../../workspace/files/paths.ts";
import { frontMatterOf } from "../../workspace/pages/front_matter.ts";
import { orderIn } from "../../workspace/pages/page_listing.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/**
 * The folders of tests, templates and vendored code. Those name their files in
 * ways of their own.
 */
const NOT_CONTENT =
  /(?:^|\/)(?:[_.]*(?:[\w-]+[-_])?(?:tests?|e2e|specs?|fixtures?|snapshots?|templates?)_*|testdata|testsuite|archetypes|vendor(?:ed)?|third[-_]?party)\//i;

const CONVENTIONAL_PAGES = [
  // Such as SUMMARY.md, SECURITY.md and AGENTS.md, also with a language.
  /^[A-Z][A-Z_-]+(?:[._-][a-z]{2}(?:[-_]\w+)?)?\.\w+$/,
  /^(?:readme\b.*|_?index|home|404|summary|licen[cs]e|copying|notice|authors|contributing|code[-_]of[-_]conduct|security|support|governance)(?:[._-][a-z]{2}(?:[-_]\w+)?)?\.\w+$/i,
  /^_(?:sidebar|navbar|footer|header|coverpage|404)\.\w+$/i,
  // A pattern of routes, such as "[slug].md".
  /\[.+\]/,
];
/** A tool's own folder, or one whose pages a blog lists by their date. */
const CONVENTIONAL_PLACE =
  /(?:^|\/)(?:\.[^/]+\/|(?:_?posts|blog)\/|\d{4}-\d\d-\d\d)/i;
/** A key in the front matter that gives a page its place in a list or a menu. */
const LISTING_KEY =
  /(?:order|rank|position|weight|navigation)$|^(?:(?:pub)?date|menus?|parent)$/i;

/** The pictures that browsers, themes and forges ask for by name. */
const CONVENTIONAL_PICTURE =
  /^(?:favicon|apple-|android-chrome|mstile|safari-pinned|social-?(?:preview|card)|(?:og|opengraph|twitter)[-_](?:image|card)|(?:icon|logo|cover|featured?|thumbnail|banner)\d*\.)/i;

async function isExemptPage(
  workspace: Workspace,
  file: string,
  path: string,
): Promise<boolean> {
  const isConventional = isIndexPage(path) || isReleaseNotes(path) ||
    isUnderDrafts(path) ||
    CONVENTIONAL_PLACE.test(path) ||
    CONVENTIONAL_PAGES.some((form) => form.test(nameOf(path)));
  if (isConventional) return true;
  const own = await unlessUnreadable(frontMatterOf(workspace, file));
  return !own || own.isDraft || orderIn(own.data) !== undefined ||
    Object.keys(own.data).some((key) => LISTING_KEY.test(key));
}

/** Whether a file is of a kind that is never reported as unused. `top` is the repository's. */
export async function isExempt(
  workspace: Workspace,
  top: string,
  file: string,
): Promise<boolean> {
  const path = pathWithin(top, file)!;
  if (NOT_CONTENT.test(path)) return true;
  return isPage(path)
    ? await isExemptPage(workspace, file, path)
    : CONVENTIONAL_PICTURE.test(nameOf(path));
}
