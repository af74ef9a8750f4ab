/** Compares a link that someone wrote out with the one that a rule makes of its text. */

import type { Host, Matcher, RuleMatch } from "../matcher.ts";
import { acceptUrl } from "../script_url.ts";
import { parseForgeUrl, valuesOf } from "./forge_url.ts";

export interface WrittenLink {
  /** All of it, without markup. */
  text: string;
  url: string;
}

/** What a link's text names, and what its URL has in that place. */
export interface Mismatch {
  named: string;
  found: string;
}

const PLAIN_HOST: Host = { env: {}, acceptUrl, urlFinder: undefined };
const VALUE_CHARACTER = /[\p{L}\p{N}%]/u;

/** The match, if it is all of the text. */
export function wholeMatch(
  matcher: Matcher,
  text: string,
): RuleMatch | undefined {
  if (!matcher.mayMatch(text)) return undefined;
  const [match] = matcher.findAll(text, PLAIN_HOST);
  return match?.start === 0 && match.end === text.length ? match : undefined;
}

/** Without what makes no difference: the scheme, `www.`, a final `/`, and `pull` for `issues`. */
export function plainUrl(url: string): string {
  return url
    .replace(
      /^https?:\/\/(?:www\.)?([^/?#]*)/i,
      (_, host) => `//${host.toLowerCase()}`,
    )
    .replace(/\/pull\//, "/issues/")
    .replace(/\/(?=[?#]|$)/, "");
}

/** The same, and without a fragment or a query that the rule's URL does not have. */
function comparable(url: string, ruleUrl: string): string {
  let rest = ruleUrl.includes("#") ? url : url.replace(/#.*/, "");
  if (!ruleUrl.includes("?")) rest = rest.replace(/\?[^#]*/, "");
  return plainUrl(rest);
}

/** Whether both lead to the same thing. */
export function agrees(url: string, ruleUrl: string): boolean {
  if (comparable(url, ruleUrl) === plainUrl(ruleUrl)) return true;
  const [named, other] = [parseForgeUrl(ruleUrl), parseForgeUrl(url)];
  return named !== undefined && other !== undefined &&
    named.host === other.host &&
    named.repository.toLowerCase() === other.repository.toLowerCase() &&
    valuesOf(named, other).isSame;
}

/** The one stretch in which two texts differ, widened to whole words. */
function differenceOf(named: string, found: string): Mismatch {
  const shorter = Math.min(named.length, found.length);
  let start = 0;
  while (start < shorter && named[start] === found[start]) start++;
  let tail = 0;
  while (
    tail < shorter - start && named.at(-1 - tail) === found.at(-1 - tail)
  ) tail++;
  const isNumber = /\d/.test(`${named[start] ?? ""}${found[start] ?? ""}`);
  // In "rfc2119", the value is the number alone.
  const inValue = isNumber ? /\d/ : VALUE_CHARACTER;
  while (start > 0 && inValue.test(named[start - 1]!)) start--;
  while (tail > 0 && inValue.test(named.at(-tail)!)) tail--;
  return {
    named: named.slice(start, named.length - tail),
    found: found.slice(start, found.length - tail),
  };
}

/** In any letter case. A hash may be cut short, also each one of a range. */
function isSameValue(named: string, found: string): boolean {
  const shortened = (value: string): string =>
    value.toLowerCase().replace(/\b(?=\d*[a-f])([\da-f]{7})[\da-f]*\b/g, "$1");
  return shortened(named) === shortened(found);
}

/**
 * If the text is a match of a rule, and the URL is what that rule makes of
 * another value. On GitHub and GitLab, the repository makes no difference.
 */
export function mismatchIn(
  matcher: Matcher,
  { text, url }: WrittenLink,
): Mismatch | undefined {
  const match = wholeMatch(matcher, text);
  if (!match || agrees(url, match.url)) return undefined;
  const [ruleForge, forge] = [parseForgeUrl(match.url), parseForgeUrl(url)];
  if (ruleForge && ruleForge.host === forge?.host) {
    const { named, other, isSame } = valuesOf(ruleForge, forge);
    return other === undefined || isSame ? undefined : { named, found: other };
  }

  const written = comparable(url, match.url);
  const difference = differenceOf(plainUrl(match.url), written);
  // A rule may pad a number with zeros.
  const [named, found] = [difference.named, difference.found]
    .map((value) => value.replace(/^0+(?=\d)/, "")) as [string, string];
  const at = text.toLowerCase().lastIndexOf(named.toLowerCase());
  if (!named || !found || at < 0) return undefined;
  if (isSameValue(named, found)) return undefined;
  const other = wholeMatch(
    matcher,
    text.slice(0, at) + found + text.slice(at + named.length),
  );
  const hasRulesForm = other !== undefined && plainUrl(other.url) === written;
  return hasRulesForm ? { named, found } : undefined;
}
