/** Finds the bare URLs and e-mail addresses that rules must stay out of. */

import { LinkifyIt } from "linkify-it";
import { endUrlsAsGitHub } from "./bare_urls.ts";

export interface UrlRange {
  index: number;
  lastIndex: number;
}

/** The part of linkify-it 5 and 6 that finds URLs. */
export interface UrlFinder {
  match(text: string): readonly UrlRange[] | null;
}

/** Gives the URL that covers an index. Indexes must not decrease. */
export type UrlLookup = (index: number) => UrlRange | undefined;

const MAY_HOLD_URL = /\/\/|[^.]\.[^\s.,;:!?)\]"'*]|:[^*)]|[^([]@/;
// markdown-it links a scheme after any character; linkify-it's search does not.
const BEFORE_SCHEME = /[^](?=(?:https?|ftp):\/\/)/gi;
// "notes.md" is no URL, but "example.com/a" and "www.example.com" are.
const SURELY_A_HOST = /[/?#]|^www\.|^[\w-]+\.[\w-]+\.[\w.-]+$/i;
// linkify-it cuts a URL off at about this length.
const LONGEST_URL = 9_000;

let ownFinder: LinkifyIt | undefined;

function isSpace(code: number): boolean {
  return code <= 0x20 || code === 0xa0 || code === 0x3000;
}

/**
 * A URL holds no space, so linkify-it is asked about the word around a match,
 * once, and only if that word could hold a URL. `host` adds what the caller
 * links beyond the default; `isMark` tells emphasis marks from text.
 */
export function lookUpUrls(
  line: string,
  host: UrlFinder | undefined,
  isMark: ((index: number) => boolean) | undefined,
): UrlLookup {
  let wordStart = 0;
  let wordEnd = 0;
  let spans: UrlRange[] = [];
  let next = 0;

  return (index) => {
    if (index >= wordEnd) {
      wordStart = wordEnd = index;
      while (wordStart > 0 && !isSpace(line.charCodeAt(wordStart - 1))) {
        wordStart--;
      }
      while (wordEnd < line.length && !isSpace(line.charCodeAt(wordEnd))) {
        wordEnd++;
      }
      let word = line.slice(wordStart, wordEnd);
      if (!MAY_HOLD_URL.test(word)) {
        next = spans.length;
        return undefined;
      }
      if (isMark) {
        // "*" is the one mark that linkify-it lets a URL start or end at.
        word = word.replace(
          /[_~]/g,
          (mark, at: number) => isMark(wordStart + at) ? "*" : mark,
        );
      }
      spans = findUrls(word, wordStart, host);
      next = 0;
    }
    while (next < spans.length && spans[next]!.lastIndex <= index) next++;
    const span = spans[next];
    return span && span.index <= index ? span : undefined;
  };
}

function findUrls(
  word: string,
  offset: number,
  host: UrlFinder | undefined,
): UrlRange[] {
  const finder = ownFinder ??= endUrlsAsGitHub(
    new LinkifyIt({ fuzzyLink: true, fuzzyIP: true }),
  );
  const own = [...new Set([word, word.replace(BEFORE_SCHEME, "*")])]
    .flatMap((form) => finder.match(form) ?? [])
    .filter((url) => url.schema !== "" || SURELY_A_HOST.test(url.raw));
  const hosts = host?.match(word) ?? [];
  // The host may be set to end a URL at a long dash.
  const cutShort = new Set(
    hosts.filter((url) => word.startsWith("---", url.lastIndex))
      .map((url) => url.index),
  );
  return [...own.filter((url) => !cutShort.has(url.index)), ...hosts]
    .map(({ index, lastIndex }) => {
      let end = lastIndex - index > LONGEST_URL ? word.length : lastIndex;
      while (word[end - 1] === "*") end--;
      return { index: offset + index, lastIndex: offset + end };
    })
    .sort((left, right) =>
      left.index - right.index || right.lastIndex - left.lastIndex
    );
}
