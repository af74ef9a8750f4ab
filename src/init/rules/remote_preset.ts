/** The preset that a git remote suggests. */

import { compileRules } from "../../rules/compile_options.ts";
import { NO_PROJECT } from "../../rules/references/forge_url.ts";
import type { Preset } from "../../rules/types.ts";

export type ForgePreset = Extract<Preset, { preset: "github" | "gitlab" }>;

// A URL, or else SSH's short form, in which what follows the colon is never a port.
const REMOTE =
  /^(?:(?:git\+)?([\w+]+):\/\/(?:[^/]*@)?([\w.-]+)(:\d+)?\/|(?:[^/:]*@)?([\w.-]+):(?!\/\/)\/?)(.+?)(?:\.wiki)?(?:\.git)?\/?$/;
/** A name such as "gitlab.example.com". "github.work" is more likely an alias in someone's SSH configuration. */
const REAL_HOST = /^(?:[a-z\d-]+\.){2,}[a-z]{2,}$/i;
/** The usual paths under which GitLab is installed, before a group and a project. */
const GITLAB_PATH = /^(?:gitlab|git)(?=\/[^/]+\/)/i;

/** The `github` or `gitlab` preset for a repository. `host` is absent for the public service. */
export function forgePreset(
  service: ForgePreset["preset"],
  path: string,
  host: string | undefined,
): ForgePreset {
  if (service === "github") {
    return { preset: "github", repository: path, ...host && { host } };
  }
  const under = host && GITLAB_PATH.exec(path)?.[0];
  return under
    ? {
      preset: "gitlab",
      project: path.slice(under.length + 1),
      host: `${host}/${under}`,
    }
    : { preset: "gitlab", project: path, ...host && { host } };
}

export function pathOf(preset: ForgePreset): string {
  return preset.preset === "github" ? preset.repository : preset.project;
}

/**
 * The web host for a host of SSH, which may be an alias. Nothing for the public
 * service, and `false` if it cannot be told.
 */
function webHostOf(name: string, service: string): string | undefined | false {
  const isPublic = new RegExp(`(?:^|[._-])${service}\\.com(?:[_-]|$)`, "i")
    .test(name);
  // Few run a GitHub of their own, but "gitlab-work" may be any GitLab.
  if (
    isPublic || (service === "github" && !name.includes(".")) ||
    name === service
  ) return undefined;
  const host = name.replace(/^(?:alt)?ssh\./i, "");
  return REAL_HOST.test(host) && !/\bssh\b/i.test(host) && host;
}

/** The preset for a git remote, if its host tells the service. A wiki's remote gives its project's. */
export function presetFor(remote: string): ForgePreset | undefined {
  const [, scheme = "", inUrl, port = "", short, path = ""] =
    REMOTE.exec(remote) ?? [];
  const name = inUrl ?? short ?? "";
  const isWeb = /^https?$/i.test(scheme);
  const service = /github/i.test(name)
    ? "github"
    : (/gitlab/i.test(name) || (isWeb && /^gitlab\/[^/]+\//i.test(path))) &&
      "gitlab";
  if (!service || NO_PROJECT.test(path)) return undefined;
  const host = !isWeb
    ? webHostOf(name, service)
    : new RegExp(`^(?:www\\.)?${service}\\.com$`, "i").test(name)
    ? undefined
    : `${scheme}://${name}${port}`;
  if (host === false) return undefined;
  // Over SSH, a path never holds the one under which GitLab is installed.
  const preset: ForgePreset = isWeb || service === "github"
    ? forgePreset(service, path, host)
    : { preset: "gitlab", project: path, ...host && { host } };
  let isSound = true;
  compileRules([preset], () => isSound = false);
  return isSound ? preset : undefined;
}

export function isForgePreset(entry: object): entry is ForgePreset {
  return "preset" in entry &&
    (entry.preset === "github" || entry.preset === "gitlab");
}
