/** The GitHub and GitLab presets that written links suggest. */

import { parseForgeUrl } from "../../rules/references/forge_url.ts";
import type { Preset } from "../../rules/types.ts";
import {
  groupsOf,
  type NumberedLink,
  type Proposal,
  propose,
} from "./evidence.ts";
import { type ForgePreset, forgePreset, pathOf } from "./remote_preset.ts";

const PREFIXES = { github: ["#", "gh-"], gitlab: ["#", "!", "gl-"] };
const MAX_REPOSITORIES = 3;

/** The links whose text this preset would link by a number alone, such as `#12`. */
export function linksFor(
  { preset }: Preset,
  links: NumberedLink[],
): NumberedLink[] {
  const prefixes = preset === "gitlab" ? PREFIXES.gitlab : PREFIXES.github;
  return links.filter(({ prefix }) => prefixes.includes(prefix.toLowerCase()));
}

export function presetOf({ url }: NumberedLink): ForgePreset | undefined {
  const { service, host = "", repository = "" } = parseForgeUrl(url) ?? {};
  const own = url.startsWith("http:") ? `http://${host}` : host;
  return service &&
    forgePreset(
      service,
      repository,
      host === `${service}.com` ? undefined : own,
    );
}

/**
 * A proposal for each of the repositories that the links lead to most often,
 * the best first.
 */
export function forgeProposals(links: NumberedLink[]): Proposal[] {
  const presets = links.flatMap((link) => {
    const preset = presetOf(link);
    return preset ? linksFor(preset, [link]).map(() => preset) : [];
  });
  const keyOf = (preset: Preset): string =>
    JSON.stringify(preset).toLowerCase().replace("http://", "");
  return groupsOf(presets, keyOf).slice(0, MAX_REPOSITORIES)
    .map((same) => groupsOf(same, JSON.stringify)[0]![0]!)
    .map((preset) => propose([preset], linksFor(preset, links)))
    .filter(({ agreeing }) => agreeing.length > 0)
    .sort((left, right) => right.agreeing.length - left.agreeing.length);
}

export function hostOf({ host, preset }: ForgePreset): string {
  return (host ?? `${preset}.com`).replace(/^\w+:\/\//, "").toLowerCase();
}

/** A repository's host and name. The owner is left out, since a transfer changes it. */
export function identityOf(
  preset: ForgePreset | undefined,
): string | undefined {
  return preset &&
    `${hostOf(preset)} ${pathOf(preset).split("/").at(-1)!.toLowerCase()}`;
}

/** The links that lead where the preset would, or to the same repository under another owner. */
export function agreeingWith(
  preset: ForgePreset,
  links: NumberedLink[],
): NumberedLink[] {
  const exact = new Set(
    links.length > 0 ? propose([preset], links).agreeing : [],
  );
  return links.filter((link) =>
    exact.has(link) || identityOf(presetOf(link)) === identityOf(preset)
  );
}
