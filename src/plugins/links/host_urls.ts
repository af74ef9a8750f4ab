/** Sets up the host's own linking of bare URLs. */

import type { MarkdownIt, StateInline } from "markdown-it";
import {
  type ConfigurableLinkify,
  configureLinkify,
} from "../../rules/linkify_options.ts";
import type { LinkifyOptions } from "../../rules/types.ts";

const UNFINISHED_NAME = /(?<![\w@./:-])[\w-]{1,63}\.[\w.:-]+[/?#]\S*$/;
/**
 * How far one step reads back, and `AHEAD` how far on. The bounds keep a long
 * run of marks cheap.
 */
const BEHIND = 400;
const AHEAD = /^[^\s<`\\]{1,60}/;

export function linkBareUrls(md: MarkdownIt, options: LinkifyOptions): void {
  // The "commonmark" and "zero" presets disable the rules as well.
  md.set({ linkify: true }).enable("linkify");
  const Linkify = md.linkify.constructor as new () => ConfigurableLinkify;
  configureLinkify(md.linkify, options, () => new Linkify());
  md.inline.ruler.before("strikethrough", "url_marks", keepMarksInUrl);

  const decode = md.normalizeLinkText.bind(md);
  md.normalizeLinkText = (url) => {
    const text = decode(url);
    return text.includes("\ufffd") ? url : text;
  };
}

/**
 * An inline rule that keeps `_`, `*` and `~` as text inside a URL with no
 * scheme. The host links such a URL only after it has read emphasis, which
 * would cut up "www.example.com/__init__.py".
 */
function keepMarksInUrl(state: StateInline, silent: boolean): boolean {
  const { src, pos, pending } = state;
  const code = src.charCodeAt(pos);
  const isMark = code === 0x5f || code === 0x2a || code === 0x7e;
  if (!isMark || silent || state.linkLevel > 0) return false;
  let start = pos;
  const floor = pos - Math.min(pending.length, BEHIND);
  while (start > floor && src.charCodeAt(start - 1) > 0x20) start--;
  const typed = UNFINISHED_NAME.exec(src.slice(start, pos))?.[0];
  if (!typed) return false;
  const rest = AHEAD.exec(src.slice(pos, state.posMax))![0];
  const [url] = state.md.linkify.match(typed + rest) ?? [];
  if (url?.index !== 0 || url.lastIndex <= typed.length) return false;
  state.pending += url.raw.slice(typed.length);
  state.pos += url.lastIndex - typed.length;
  return true;
}
