/** Writes a new URL in the style of the link that it is for. */

import { encodeComponent, encodeNames } from "../../rules/encode_url.ts";
import { PAGE_ENDING } from "../../rules/presets/wiki.ts";
import {
  decodeName,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
  relativePath,
} from "../../workspace/files/paths.ts";
import { splitUrl } from "../../workspace/links/follow.ts";
import {
  finderFor,
  shortestWikiName,
} from "../../workspace/links/wiki_names.ts";
import type { Link } from "../../workspace/page_facts.ts";
import { mountOf } from "../mounts.ts";
import type { LinkInPage } from "../subject.ts";
import type { Named } from "./file_names.ts";

export interface NewUrl {
  /** As a parser gives it. */
  url: string;
  /** As it is to stand in the page. */
  typed: string;
}

/** A sign that means nothing in Markdown, HTML or the path of a URL. */
const HARMLESS = /^[@+=]$/;
/** These keep their meaning only where the link has shown that they do. */
const IF_SHOWN = /^[ ,()']$/;

/** These may stand in a URL, but would end it in Markdown or HTML. */
export function encodeBrackets(url: string): string {
  return url.replace(
    /[()'|]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Takes encoded text, and leaves plain what the link leaves plain. */
function spellLike({ typedUrl = "" }: Link, encoded: string): string {
  const encodesLetters = /%[89a-f][\da-f]/i.test(typedUrl);
  const hasLoneBracket = /[()]/.test(encoded.replace(/\([^()]*\)/g, ""));
  function plainOf(code: string): string {
    const character = decodeName(code);
    const mayBePlain = HARMLESS.test(character) ||
      (IF_SHOWN.test(character) && typedUrl.includes(character) &&
        !(hasLoneBracket && "()".includes(character))) ||
      (!encodesLetters && /^[\p{L}\p{N}\p{M}]+$/u.test(character));
    return mayBePlain ? character : code;
  }
  return encodeBrackets(encoded).replace(
    /(?:%[89A-F][\dA-F])+|%[\dA-F]{2}/g,
    plainOf,
  );
}

/** Its path, and its query and fragment. With an escape or an entity, those cannot be told apart as typed. */
function typedParts(link: Link): [string, string] {
  const { typedUrl, url } = link;
  if (link.rule && typedUrl) {
    // A wiki name may hold a "?".
    const end = typedUrl.search(/#|$/);
    return [typedUrl.slice(0, end), typedUrl.slice(end)];
  }
  return splitUrl(
    typedUrl === undefined || /\\|&#/.test(typedUrl)
      ? encodeBrackets(url)
      : typedUrl,
  );
}

/** With the ending and the final `/` that the link has. */
function withEndingLike(typed: string, { file, isFolder }: Named): string {
  const slash = typed.endsWith("/") ? "/" : "";
  if (isFolder || !isPage(file) || isPage(typed.replace(/\/$/, ""))) {
    return file + slash;
  }
  return file.replace(PAGE_ENDING, /\.html$/.test(typed) ? ".html" : "") +
    slash;
}

function pathTo(
  { scope, page, link }: LinkInPage,
  meant: Named,
): string | undefined {
  const [typed] = splitUrl(link.url);
  const target = withEndingLike(typed, meant);
  if (typed[0] === "/") {
    const mount = mountOf(scope, meant.file);
    return mount &&
      mount.base + encodeNames(pathWithin(mount.root, target) ?? "");
  }
  // By way of its folder, since a page with no ending may have the name of a folder on the way.
  const bare = target.replace(/\/$/, "");
  const way = meant.isFolder
    ? relativePath(parentOf(page), bare) || "."
    : `${relativePath(parentOf(page), parentOf(bare))}/${nameOf(bare)}`.replace(
      /^\//,
      "",
    );
  const lead = typed.startsWith("./") && !/^\.\.?(?:\/|$)/.test(way)
    ? "./"
    : "";
  return lead + encodeNames(way) + target.slice(bare.length);
}

/** A name that finds the file: with its folders, if the link has some. */
async function wikiNameOf(
  { workspace, scope: { root }, page, link }: LinkInPage,
  { file }: Named,
): Promise<string | undefined> {
  const path = pathWithin(root, file);
  if (!path) return undefined;
  const whole = isPage(link.missingName!)
    ? path
    : path.replace(PAGE_ENDING, "");
  const findPaths = await finderFor(workspace, root);
  const name = shortestWikiName(
    findPaths,
    whole,
    path,
    pathWithin(root, page) ?? "",
  );
  return name && link.missingName!.includes("/") ? whole : name;
}

/** The link with another file, and its own query and fragment. Nothing, if it has no way to name that. */
export async function withFile(
  subject: LinkInPage,
  meant: Named,
): Promise<NewUrl | undefined> {
  const { page, link } = subject;
  const [[, rest], [, typedRest]] = [splitUrl(link.url), typedParts(link)];
  if (link.missingName !== undefined) {
    const name = await wikiNameOf(subject, meant);
    const url = encodeNames(relativePath(parentOf(page), meant.file)) + rest;
    return name === undefined ? undefined : { url, typed: name + typedRest };
  }
  const path = pathTo(subject, meant);
  return path === undefined
    ? undefined
    : { url: path + rest, typed: spellLike(link, path) + typedRest };
}

export function withAnchor(
  link: Link,
  { url, typed }: NewUrl,
  id: string,
): NewUrl {
  const encoded = encodeComponent(id);
  const anchorless = (one: string): string => one.replace(/#[^]*/, "");
  return {
    url: `${anchorless(url)}#${encoded}`,
    typed: `${anchorless(typed)}#${spellLike(link, encoded)}`,
  };
}

export function asItIs(link: Link): NewUrl {
  return { url: link.url, typed: typedParts(link).join("") };
}
