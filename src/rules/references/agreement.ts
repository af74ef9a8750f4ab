/** Compares a link that someone wrote out with the one that a rule makes of its text. */

import type { Host, Matcher, RuleMatch } from "../matcher.ts";
import { acceptUrl } from "../script_url.ts";
import { parseForgeUrl, valuesOf } from "./forge_url.ts";

export interface WrittenLink {
  /** The link's whole text, without markup. */
  text: string;
  url: string;
}

/** What a link's text names, and what its URL has in that place. */
export interface Mismatch {
  named: string;
  found: string;
  /** The URL that fits the text. */
  namedUrl: string;
}

type Difference = Omit<Mismatch, "namedUrl">;

const PLAIN_HOST: Host = { env: {}, acceptUrl, urlFinder: undefined };
const IN_WORD = /[\p{L}\p{N}%]/u;
const IN_NAME = /[^/?#&=]/;
/** A commit's hash in full, or one with a letter. Any other digits are a number. */
const HASH = /\b(?:[\da-f]{40}|(?=\d*[a-f])[\da-f]{7,40})\b/gi;

/** The match, if it is all of the text. */
export function wholeMatch(
  matcher: Matcher,
  text: string,
): RuleMatch | undefined {
  if (!matcher.mayMatch(text)) return undefined;
  const [match] = matcher.findAll(text, PLAIN_HOST);
  return match?.start === 0 && match.end === text.length ? match : undefined;
}

/**
 * A URL without what makes no difference: the scheme, `www.`, a final `/`, and
 * `pull` or Gitea's `pulls` for `issues`.
 */
export function plainUrl(url: string): string {
  return url
    .replace(
      /^https?:\/\/(?:www\.)?([^/?#]*)/i,
      (_, host) => `//${host.toLowerCase()}`,
    )
    .replace(/\/pulls?\//, "/issues/")
    .replace(/\/(?=[?#]|$)/, "");
}

/**
 * Like `plainUrl`, and also without a fragment or a query that the rule's URL
 * does not have.
 */
function comparable(url: string, ruleUrl: string): string {
  let rest = ruleUrl.includes("#") ? url : url.replace(/#.*/, "");
  if (!ruleUrl.includes("?")) rest = rest.replace(/\?[^#]*/, "");
  return plainUrl(rest);
}

/** The URL with each hash cut to 7 characters, since a text or a URL may shorten them. */
function withShortHashes(url: string): string {
  return url.replace(HASH, (hash) => hash.slice(0, 7).toLowerCase());
}

/** Whether a written URL leads to the same thing as a rule's. */
export function agrees(url: string, ruleUrl: string): boolean {
  const [written, made] = [comparable(url, ruleUrl), plainUrl(ruleUrl)];
  if (written === made) return true;
  const isRange = made.includes("...");
  if (isRange && withShortHashes(written) === withShortHashes(made)) {
    return true;
  }
  const [named, other] = [parseForgeUrl(ruleUrl), parseForgeUrl(url)];
  return named !== undefined && other !== undefined &&
    named.host === other.host &&
    named.repository.toLowerCase() === other.repository.toLowerCase() &&
    valuesOf(named, other).isSame;
}

/** The one stretch in which two texts differ, widened to a whole name, or else to a word or a number. */
function differenceOf(
  named: string,
  found: string,
  to: "name" | "word",
): Difference {
  const shorter = Math.min(named.length, found.length);
  let start = 0;
  while (start < shorter && named[start] === found[start]) start++;
  let tail = 0;
  while (
    tail < shorter - start && named.at(-1 - tail) === found.at(-1 - tail)
  ) tail++;
  const isNumber = /\d/.test(`${named[start] ?? ""}${found[start] ?? ""}`);
  // In "rfc2119", the value is the number alone.
  const inValue = to === "name" ? IN_NAME : isNumber ? /\d/ : IN_WORD;
  while (start > 0 && inValue.test(named[start - 1]!)) start--;
  while (tail > 0 && inValue.test(named.at(-tail)!)) tail--;
  return {
    named: named.slice(start, named.length - tail),
    found: found.slice(start, found.length - tail),
  };
}

function isSameValue(named: string, found: string): boolean {
  return withShortHashes(named).toLowerCase() ===
    withShortHashes(found).toLowerCase();
}

/**
 * The written URL with the value that its text names, so that it keeps its
 * repository and its route. Nothing, if the value is not found in it.
 */
function withValue(
  url: string,
  { named, found }: Difference,
): string | undefined {
  const value = new RegExp(`(?<=/)${found}(?=[/?#.]|$)`, "i");
  return value.test(url)
    ? url.replace(value, named).replace(/#.*/, "")
    : undefined;
}

/** How a link disagrees with the first rule that could have made it. Nothing, if it fits any rule. */
export function mismatchAmong(
  matchers: Matcher[],
  link: WrittenLink,
): Mismatch | undefined {
  const mismatch = matchers.map((matcher) => mismatchIn(matcher, link)).find(
    Boolean,
  );
  const fits = (matcher: Matcher): boolean => {
    const match = wholeMatch(matcher, link.text);
    return match !== undefined && agrees(link.url, match.url);
  };
  return mismatch && !matchers.some(fits) ? mismatch : undefined;
}

/**
 * Finds a mismatch: the text is a match of a rule, and the URL is what that
 * rule makes of another value. On GitHub and GitLab, the repository makes no
 * difference.
 */
function mismatchIn(
  matcher: Matcher,
  { text, url }: WrittenLink,
): Mismatch | undefined {
  const match = wholeMatch(matcher, text);
  if (!match || agrees(url, match.url)) return undefined;
  const [ruleForge, forge] = [parseForgeUrl(match.url), parseForgeUrl(url)];
  if (ruleForge && ruleForge.host === forge?.host) {
    const { named, other, isSame } = valuesOf(ruleForge, forge);
    if (other === undefined || isSame) return undefined;
    const difference = { named, found: other };
    return { ...difference, namedUrl: withValue(url, difference) ?? match.url };
  }

  const written = comparable(url, match.url);
  const made = plainUrl(match.url);
  const whole = differenceOf(made, written, "name");
  const isWhole = text.slice(match.rule.prefix.length).includes(whole.named);
  const difference = isWhole ? whole : differenceOf(made, written, "word");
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
  return hasRulesForm ? { named, found, namedUrl: match.url } : undefined;
}
