/** The live preview. */

import { causeOf } from "../disk/paths.ts";
import { startPreview } from "../preview/start.ts";
import { describe } from "../shape/wording.ts";
import type { Arguments, Command } from "./arguments.ts";
import { checkRules } from "./serve_check.ts";
import { printLine, tell } from "./terminal.ts";

const OPENERS: Record<string, string> = { darwin: "open", windows: "explorer" };

export const SERVE: Command = {
  about: "Preview a folder of Markdown, live, with your link rules.",
  usage: "serve [dir|file] [options]",
  flags: {
    "port N": "Listen on this port (default: 8000, or the next free one)",
    "host H": "Listen on this address (default: 127.0.0.1)",
    "base PATH": "Put the folder under this path, such as /docs/",
    "static DIR": "Serve this folder's files at /",
    "proxy URL": "Send what the folder does not have to this origin",
    open: "Open the preview in a browser",
    check: "Check the configuration and its examples, count links, and exit",
  },
  async run(
    { paths: [dir, other], values, switches }: Arguments,
  ): Promise<boolean> {
    if (other !== undefined) {
      throw new TypeError(
        `Cannot serve ${describe(other)} too: give one folder or file`,
      );
    }
    if (switches.has("check")) {
      return await checkRules(dir ?? ".", values.config);
    }
    if (values.port !== undefined && !/^\d+$/.test(values.port)) {
      throw new TypeError(
        `Cannot use --port ${describe(values.port)}: not a number`,
      );
    }
    const port = values.port === undefined ? undefined : Number(values.port);
    const { url } = await startPreview({
      ...values,
      dir,
      port,
      log: printLine,
    });
    if (switches.has("open")) openBrowser(url);
    return true;
  },
};

async function openBrowser(url: string): Promise<void> {
  const opener = OPENERS[Deno.build.os] ?? "xdg-open";
  let cause: string;
  try {
    const { code } = await new Deno.Command(opener, {
      args: [url],
      stdin: "null",
      stdout: "null",
      stderr: "null",
    }).spawn().status;
    // Explorer gives 1 also when it succeeds.
    if (code === 0 || opener === "explorer") return;
    cause = `${opener} failed`;
  } catch (error) {
    const variable = /\b(?:LD|DYLD)_\w+/.exec((error as Error).message)?.[0];
    cause = variable
      ? `Deno starts no program while ${variable} is set; unset it, or give a plain --allow-run`
      : causeOf(error, `${opener} is not installed`);
  }
  tell(
    `Cannot open a browser: ${cause}. The preview is running, so open ${url} yourself.`,
  );
}
