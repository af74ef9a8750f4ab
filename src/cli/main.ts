/** Picks a command, and loads only that one: the preview alone would double the start of `check`. */

import { describe, suggest } from "../shape/wording.ts";
import { type Command, printVersion, runCommand, table } from "./arguments.ts";
import { output, resetTerminal, tell } from "./terminal.ts";

const COMMANDS: Record<string, () => Promise<Command>> = {
  serve: async () => (await import("./serve.ts")).SERVE,
  check: async () => (await import("./check/check.ts")).CHECK,
  links: async () => (await import("./links/links.ts")).LINKS,
  expand: async () => (await import("./expand.ts")).EXPAND,
  move: async () => (await import("./move/move.ts")).MOVE,
  init: async () => (await import("./init.ts")).INIT,
  lsp: async () => (await import("./lsp.ts")).LSP,
};

async function overview(): Promise<string> {
  const rows: [string, string][] = [];
  for (const [name, load] of Object.entries(COMMANDS)) {
    rows.push([name, (await load()).about]);
  }
  return `Usage: linkify-rules <command> [options]\n\n${
    table(rows)
  }\nEach takes --help.\n`;
}

/** Runs the command that the arguments name, and gives the exit code. */
export async function main(args: string[]): Promise<number> {
  resetTerminal();
  const [name = "--help", ...rest] = args[0] === "--" ? args.slice(1) : args;
  if (Object.hasOwn(COMMANDS, name)) {
    return await runCommand(await COMMANDS[name]!(), rest);
  }
  if (name === "--version") {
    printVersion();
    return 0;
  }
  if (["--help", "-h", "help"].includes(name)) {
    output(await overview());
    return 0;
  }
  tell(
    `Cannot run ${describe(name)}: unknown command; ${
      suggest(name, Object.keys(COMMANDS))
    }`,
  );
  return 1;
}
