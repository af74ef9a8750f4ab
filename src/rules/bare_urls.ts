/** Makes linkify-it 5 or 6 end bare URLs and addresses where GitHub ends them. */

/** A bare URL or e-mail address, as linkify-it gives it. */
export interface BareUrl {
  schema: string;
  index: number;
  lastIndex: number;
  raw: string;
  text: string;
  url: string;
}

export interface BareUrlFinder {
  test(text: string): boolean;
  match(text: string): BareUrl[] | null;
  matchAtStart(text: string): BareUrl | null;
}

const NEVER_LAST = "?!.,:;*_~";
/** linkify-it reads no more of a URL than this. */
const MAX_LENGTH = 10_000;

const NEEDS_DISGUISE = /[_~]|\*www|:\/\/[^\s/@]{1,62}@/;
const AUTHORITY_NEEDS_DISGUISE = /^[^/]{1,12}\/\/[^\s/]{0,255}[_~@]/;
const USER = /(?<=:\/\/)[\w.~%+:-]{1,62}@(?=[\w[])/g;
const MARK_BEFORE = /(?<![a-z\d])[_~*](?=www\.|(?:https?|ftp):\/\/)/gi;
const HOST = /(?<=:\/\/|\bwww\.|\w@)[\p{L}\p{N}_.:~-]{1,300}/giu;
const IN_SUBDOMAIN = /_(?=[^.]*\.[^.]+\.[^.])/g;
const TOP_LEVEL_NAME = /\.(?:[\p{L}\p{M}]{2,}|xn--[a-z\d-]+)$/iu;
const MAILBOX = /[a-z\d][\w.+'-]*(?=@)/i;

const refined = new WeakSet<object>();

function trimmedLength(text: string): number {
  let end = text.length;
  while (end > 0 && NEVER_LAST.includes(text[end - 1]!)) end--;
  return end;
}

/**
 * A text of the same length in which linkify-it finds the URLs that it would
 * miss: those with a user, a `_` in a subdomain, or emphasis marks against
 * their host.
 */
function disguise(text: string): string {
  if (!NEEDS_DISGUISE.test(text)) return text;
  return text.replace(MARK_BEFORE, ",")
    .replace(USER, ({ length }) => `${"x".repeat(length - 1)}.`)
    .replace(HOST, (host) => {
      const end = trimmedLength(host);
      return host.slice(0, end).replace(IN_SUBDOMAIN, "x") +
        host.slice(end).replace(/[_~]/g, "*");
    });
}

/** Cuts a match to size, and says whether it is still a link. */
function fit(found: BareUrl, text: string): boolean {
  // A schema of the host's own, which builds another URL.
  if (!found.url.endsWith(found.raw)) return true;
  const scheme = found.url.slice(0, -found.raw.length);
  let raw = text.slice(found.index, found.lastIndex);
  if (raw.endsWith(";") || text[found.lastIndex] === ";") {
    raw = raw.replace(/&[a-z\d]+;?$/i, "");
  }
  raw = raw.slice(0, trimmedLength(raw));
  if (scheme === "mailto:") {
    if (!TOP_LEVEL_NAME.test(raw)) return false;
    // linkify-it also takes "to=" and quotes for a part of the name.
    const start = MAILBOX.exec(raw)?.index;
    if (start === undefined || raw[start - 1] === "/") return false;
    // A "_" in front is emphasis if one follows the address.
    const cut = /^[_+-]+$/.test(raw.slice(0, start)) &&
        !/^[?!.,:]*_/.test(text.slice(found.lastIndex, found.lastIndex + 9))
      ? 0
      : start;
    found.index += cut;
    raw = raw.slice(cut);
  }
  found.lastIndex = found.index + raw.length;
  found.raw = found.text = raw;
  found.url = scheme + raw;
  return raw.length > found.schema.length || scheme === "mailto:";
}

/**
 * Makes a linkify-it end URLs where GitHub does. It changes the instance, since
 * markdown-it's own rules are the ones that ask it.
 */
export function endUrlsAsGitHub<Finder extends BareUrlFinder>(
  finder: Finder,
): Finder {
  if (refined.has(finder)) return finder;
  refined.add(finder);
  const test = finder.test.bind(finder);
  const match = finder.match.bind(finder);
  const matchAtStart = finder.matchAtStart.bind(finder);

  finder.match = (text) => {
    const found = match(disguise(text))?.filter((url) => fit(url, text));
    return found?.length ? found : null;
  };
  // markdown-it counts on a match wherever the test passes.
  finder.test = (text) => test(disguise(text)) && finder.match(text) !== null;
  finder.matchAtStart = (text) => {
    // The text is all the rest of a paragraph.
    const found = matchAtStart(
      AUTHORITY_NEEDS_DISGUISE.test(text)
        ? text.slice(0, MAX_LENGTH).replace(/^\S{1,400}/, disguise)
        : text,
    );
    return found && fit(found, text) ? found : null;
  };
  return finder;
}
