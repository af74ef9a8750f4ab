/** The command line. */

import { parseArgs } from "node:util";
import manifest from "../../deno.json" with { type: "json" };
import { startPreview } from "../preview/start.ts";
import { describe, plainLine, suggest } from "../shape/wording.ts";

const HELP = `Live preview of a folder of Markdown, with your link rules.

Usage: linkify-rules [dir|file] [options]
       deno task serve [dir|file] [options]

  --port N       Listen on this port (default: 8000, or the next free one)
  --host H       Listen on this address (default: 127.0.0.1)
  --config FILE  Read the rules here (default: the nearest deno.json with them)
  --proxy URL    Send what the folder does not have to this origin
  --open         Open the preview in a browser
  --check        Check the configuration and its examples, count links, and exit
  --help         Show this text
  --version      Show the version`;

const FLAGS = {
  port: { type: "string" },
  host: { type: "string" },
  config: { type: "string" },
  proxy: { type: "string" },
  open: { type: "boolean" },
  check: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

type Arguments =
  & { [Flag in "dir" | "port" | "host" | "config" | "proxy"]?: string }
  & { [Flag in "open" | "check" | "help" | "version"]?: boolean };

/** Gives the exit code. A preview goes on running after it returns. */
export async function main(args: string[]): Promise<number> {
  try {
    return await run(parse(args));
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    console.error(plainLine(message));
    return 1;
  }
}

function parse(args: string[]): Arguments {
  // Not strict, since Node's own messages run to several lines.
  const { values, positionals, tokens } = parseArgs({
    args: args[0] === "--" ? args.slice(1) : args,
    options: FLAGS,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const problem = `Cannot use ${describe(token.rawName)}`;
    if (!Object.hasOwn(FLAGS, token.name)) {
      const known = Object.keys(FLAGS).map((name) => `--${name}`);
      throw new TypeError(
        `${problem}: unknown flag; ${suggest(token.rawName, known)}`,
      );
    }
    if (FLAGS[token.name as keyof typeof FLAGS].type === "boolean") {
      if (token.inlineValue) {
        throw new TypeError(`${problem}: it takes no value`);
      }
    } else if (!token.value || token.value.startsWith("--")) {
      throw new TypeError(`${problem}: it needs a value`);
    }
  }
  if (positionals.length > 1) {
    throw new TypeError(
      `Cannot serve ${describe(positionals[1])} too: give one folder or file`,
    );
  }
  return { ...values as Arguments, dir: positionals[0] };
}

async function run(args: Arguments): Promise<number> {
  const { dir, host, config, proxy } = args;
  if (args.help || args.version) {
    console.log(args.help ? HELP : manifest.version);
    return 0;
  }
  if (args.check) {
    const { check } = await import("./check.ts");
    return await check(dir ?? ".", config, console.log) ? 0 : 1;
  }
  if (args.port !== undefined && !/^\d+$/.test(args.port)) {
    throw new TypeError(
      `Cannot use --port ${describe(args.port)}: not a number`,
    );
  }
  const port = args.port === undefined ? undefined : Number(args.port);
  const log = console.log;
  const { url } = await startPreview({ dir, port, host, config, proxy, log });
  if (args.open) openBrowser(url);
  return 0;
}

function openBrowser(url: string): void {
  const { os } = Deno.build;
  const opener = os === "darwin"
    ? "open"
    : os === "windows"
    ? "explorer"
    : "xdg-open";
  try {
    new Deno.Command(opener, { args: [url], stdin: "null", stdout: "null" })
      .spawn().unref();
  } catch (error) {
    console.error(`Cannot open a browser: ${(error as Error).message}`);
  }
}
