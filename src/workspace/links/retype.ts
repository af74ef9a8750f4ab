/** Types a new URL as the link that it is for is typed: with its escapes, its query and its fragment. */

import { encodeComponent, encodeNames } from "../../rules/encode_url.ts";
import type { PageInScope } from "../addresses/types.ts";
import { splitUrl } from "../addresses/urls.ts";
import {
  decodeName,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
  relativePath,
  withoutPageEnding,
} from "../files/paths.ts";
import { finderFor } from "../links/wiki_names.ts";
import type { Link } from "../pages/page_facts.ts";

export interface NewUrl {
  /** The URL as a parser would give it. */
  url: string;
  /** The URL as it is to stand in the page. */
  typed: string;
}

/** A sign that means nothing in Markdown, HTML or the path of a URL. */
const HARMLESS = /^[@+=]$/;
/**
 * Signs that are left unencoded only if the old URL has them so, which shows
 * that they work there.
 */
const IF_SHOWN = /^[ ,()']$/;

/** Encodes the signs that may stand in a URL, but would end it in Markdown or HTML. */
export function encodeBrackets(url: string): string {
  return url.replace(
    /[()'|]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/**
 * Decodes those characters of an encoded text that the link's author leaves
 * plain too.
 */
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

/**
 * Splits a link's URL into its path, and its query and fragment. With an escape
 * or an entity, those cannot be told apart as typed.
 */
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

/** A name that finds the file: with its folders and its ending, if `like` has those. */
export async function wikiNameOf(
  { workspace, scope: { root }, page }: PageInScope,
  file: string,
  like: string,
): Promise<string | undefined> {
  const path = pathWithin(root, file);
  if (!path) return undefined;
  const from = pathWithin(root, page) ?? "";
  const whole = isPage(like) ? path : withoutPageEnding(path);
  const findPaths = await finderFor(workspace, root);
  const way = relativePath(parentOf(from), whole);
  const anchored = like[0] === "/"
    ? `/${whole}`
    : way.startsWith("../")
    ? way
    : `./${way}`;
  const names = /^\.{0,2}\//.test(like)
    ? [anchored]
    : [...like.includes("/") ? [] : [nameOf(whole)], whole, anchored];
  return names.find((name) =>
    !/[[\]|#]/.test(name) && findPaths(name, from)[0] === path
  );
}

/** The link with another path, and its own query and fragment. */
export function withPath(link: Link, path: string): NewUrl {
  const [[, rest], [, typedRest]] = [splitUrl(link.url), typedParts(link)];
  return { url: path + rest, typed: spellLike(link, path) + typedRest };
}

/** A wiki link with another name, which finds the file at `way` from the page. */
export function withWikiName(link: Link, name: string, way: string): NewUrl {
  const [[, rest], [, typedRest]] = [splitUrl(link.url), typedParts(link)];
  return { url: encodeNames(way) + rest, typed: name + typedRest };
}

/** The same URL with another anchor. */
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

/** The link's present URL. */
export function asItIs(link: Link): NewUrl {
  return { url: link.url, typed: typedParts(link).join("") };
}
