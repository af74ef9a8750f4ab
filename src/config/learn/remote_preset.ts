/** The preset that a git remote suggests. */

import { compileRules } from "../../rules/compile_options.ts";
import type { Preset } from "../../rules/types.ts";

// A URL, or else SSH's short form, in which what follows the colon is never a port.
const REMOTE =
  /^(?:(?:git\+)?([\w+]+):\/\/(?:[^/]*@)?([\w.-]+)(:\d+)?\/|(?:[^/:]*@)?([\w.-]+):(?!\/\/)\/?)(.+?)(?:\.wiki)?(?:\.git)?\/?$/;

/** The preset for a git remote, if its host tells the service. A wiki's remote gives its project's. */
export function presetFor(remote: string): Preset | undefined {
  const [, scheme = "", inUrl, port = "", short, path = ""] =
    REMOTE.exec(remote) ?? [];
  const name = inUrl ?? short ?? "";
  const isWeb = /^https?$/i.test(scheme);
  const service = /github|gitlab/i.exec(name)?.[0].toLowerCase();
  // SSH has ports and aliases of its own, such as "github.com-work".
  const isPublic =
    new RegExp(`(?:^|\\.)${service}\\.com(?:-|$)`, "i").test(name) ||
    (!isWeb && !name.includes("."));
  const host = isPublic
    ? {}
    : { host: isWeb ? `${scheme}://${name}${port}` : name };
  const preset: Preset = service === "github"
    ? { preset: "github", repository: path, ...host }
    : { preset: "gitlab", project: path, ...host };
  let isSound = service !== undefined;
  compileRules([preset], () => isSound = false);
  return isSound ? preset : undefined;
}
