/** The language server, for any editor. */

import manifest from "../../deno.json" with { type: "json" };
import { describe } from "../shape/wording.ts";
import type { Arguments, Command } from "./arguments.ts";

export const LSP: Command = {
  about: "Run a language server on standard input and output.",
  usage: "lsp [options]",
  flags: { stdio: "Changes nothing; some editors pass it" },
  async run({ paths, values }: Arguments): Promise<boolean> {
    if (paths.length > 0) {
      throw new TypeError(
        `Cannot use ${
          describe(paths[0])
        }: the editor says which folder is open`,
      );
    }
    // Late, since the list of commands needs no protocol.
    const { startLanguageServer } = await import("../lsp/server.ts");
    startLanguageServer(values.config, manifest.version);
    return true;
  },
};
