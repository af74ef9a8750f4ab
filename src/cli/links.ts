/** Lists the links that the rules make. */

import { findReferences } from "../render/source/references.ts";
import { plainLine } from "../shape/wording.ts";
import type { Arguments, Command } from "./arguments.ts";
import { areUsable, examine, openProjects } from "./project.ts";
import { fail, output, printJson, withProgress } from "./terminal.ts";

export const LINKS: Command = {
  about: "List the links that the rules make.",
  usage: "links [paths] [options]",
  flags: { json: "Print the links as JSON" },
  async run(args: Arguments): Promise<boolean> {
    const projects = await openProjects(args, "read");
    if (!areUsable(projects)) return false;
    const links: object[] = [];
    let isWhole = true;
    for (const project of projects) {
      for (const page of withProgress(project.pages)) {
        const { file } = page;
        const found = await examine(
          project,
          page,
          ({ text, env }) => findReferences(project.pipeline, text, env),
        );
        if (typeof found === "string") {
          isWhole = fail(file, found);
        } else if (args.switches.has("json")) {
          for (const { line, column, raw, text, url, rule } of found) {
            links.push({ file, line, column, raw, text, url, rule });
          }
        } else {
          output(
            found.map(({ line, column, raw, url }) =>
              `${plainLine(`${file}:${line}:${column}: ${raw} ${url}`)}\n`
            ).join(""),
          );
        }
      }
    }
    if (args.switches.has("json")) printJson(links);
    return isWhole;
  },
};
