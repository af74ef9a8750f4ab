/** Puts a first configuration into the text of a JSON file. */

import { createScanner } from "jsonc-parser";
import { compileRules } from "../rules/compile_options.ts";
import type { Preset } from "../rules/types.ts";
import { splice } from "../shape/places.ts";
import { parseJson } from "./parse_file.ts";
import { CONFIG_KEY } from "./settings.ts";
import type { Config } from "./types.ts";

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

/** Adds our key at the end, and leaves every other character as it is. */
export function addConfig(typed: string, config: Config): string {
  const { tree, error } = parseJson(typed);
  if (error || (tree && tree.type !== "object")) {
    throw new SyntaxError("it is not a JSON object; mend it first");
  }
  const end = /\r\n/.test(typed) ? "\r\n" : "\n";
  if (!tree) {
    return addConfig(`${typed.replace(/(?<=\S)\s*$/, end)}{}${end}`, config);
  }
  const indent = /^[ \t]+(?=")/m.exec(typed)?.[0] ?? "  ";
  const entry = JSON.stringify({ [CONFIG_KEY]: config }, null, indent).slice(
    1,
    -1,
  ).replaceAll("\n", end);
  const closer = tree.offset + tree.length - 1;
  const edits = [{
    from: typed.slice(0, closer).trimEnd().length,
    to: closer,
    source: entry,
  }];
  const last = tree.children!.at(-1);
  if (last) {
    const after = last.offset + last.length;
    const scanner = createScanner(typed.slice(after), true);
    scanner.scan();
    if (typed[after + scanner.getTokenOffset()] !== ",") {
      edits.unshift({ from: after, to: after, source: "," });
    }
  }
  return splice(typed, edits);
}
