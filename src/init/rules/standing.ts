/** Whether a page's own links say that its plain `#12` means this repository. People write a link out because it leads elsewhere, so a few strays pass. */

import { countNumbers, groupsOf, type NumberedLink } from "./evidence.ts";
import { agreeingWith, identityOf, presetOf } from "./forge_presets.ts";
import type { ForgePreset } from "./remote_preset.ts";

/**
 * What a page's own links say of its `#12`: this repository (`agrees`), nothing
 * (`silent`), an `other` one, or `both`.
 */
export type Standing = "agrees" | "silent" | "other" | "both";

/** With so many numbers, another tracker is no stray, however many links are the project's own. */
const RIVAL_NUMBERS = 3;
/** Each stray needs so many links that agree. */
const LINKS_FOR_STRAY = 9;
/** So many plain mentions weigh as much as one such link. */
const MENTIONS_FOR_LINK = 10;
const PLAIN_MENTION = /(?<![\w&/[#])#\d+\b(?![^[\]\n]*\]\()/g;

export function countPlainMentions(text: string): number {
  return text.match(PLAIN_MENTION)?.length ?? 0;
}

/** A key that all links into one repository or tracker share, whatever their number. */
function trackerOf(link: NumberedLink): string {
  const [, host, , name] =
    /^https?:\/\/(?:www\.)?([^/]+)(?:\/([^/]+)\/([^/?#]+))?/.exec(
      link.url.toLowerCase(),
    ) ?? [];
  return identityOf(presetOf(link)) ??
    (/git(?:hub|lab)/.test(host!) ? `${host} ${name}` : host!);
}

/**
 * Whether a page's own links agree with the preset. `links` are those of one
 * page that the preset would link by a number alone, and `mentions` counts its
 * plain ones.
 */
export function standingOf(
  preset: ForgePreset,
  links: NumberedLink[],
  mentions: number,
): Standing {
  const own = new Set(agreeingWith(preset, links));
  const others = links.filter((link) =>
    !own.has(link) && /^https?:\/\/[^/]/.test(link.url) &&
    trackerOf(link) !== identityOf(preset)
  );
  if (others.length === 0) return own.size > 0 ? "agrees" : "silent";
  const [rival = []] = groupsOf(others, trackerOf);
  const areStrays = countNumbers(rival) < RIVAL_NUMBERS &&
    others.length * LINKS_FOR_STRAY <= own.size + mentions / MENTIONS_FOR_LINK;
  if (areStrays) return own.size > 0 ? "agrees" : "silent";
  return own.size > 0 ? "both" : "other";
}
