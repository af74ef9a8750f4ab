/** Lists the links that the rules make. */

import { plainLine } from "../shape/wording.ts";
import { FileError } from "../workspace/files/files.ts";
import { readText } from "../workspace/files/text.ts";
import { referencesIn } from "../workspace/references.ts";
import type { Arguments, Command } from "./arguments.ts";
import { areUsable, select } from "./selection.ts";
import { fail, output, printJson, shown, withProgress } from "./terminal.ts";

export const LINKS: Command = {
  about: "List the links that the rules make.",
  usage: "links [paths] [options]",
  flags: { json: "Print the links as JSON" },
  async run({ paths, values, switches }: Arguments): Promise<boolean> {
    const { workspace, pages, configs } = await select({
      paths,
      config: values.config,
      verb: "read",
    });
    if (!areUsable(configs)) return false;
    const links: object[] = [];
    let isWhole = true;
    for (const page of withProgress(pages)) {
      const read = await readText(workspace, page);
      const { result, problem } = read instanceof FileError
        ? { result: undefined, problem: `Cannot read it: ${read.message}` }
        : await referencesIn(workspace, { file: page, text: read.text });
      const file = shown(page);
      if (!result) isWhole = fail(page, problem);
      else if (switches.has("json")) {
        for (const { line, column, raw, text, url, rule } of result) {
          links.push({ file, line, column, raw, text, url, rule });
        }
      } else {
        output(
          result.map(({ line, column, raw, url }) =>
            `${plainLine(`${file}:${line}:${column}: ${raw} ${url}`)}\n`
          ).join(""),
        );
      }
    }
    if (switches.has("json")) printJson(links);
    return isWhole;
  },
};
