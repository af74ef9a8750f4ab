/**
 * The command line, disturbed just before one of its changes to the disk.
 * Arguments: a signal or `twice`, the number of that change, and the command.
 * `twice` runs the same command meanwhile. The last line of standard error counts the changes.
 */

import { main } from "../../src/cli/main.ts";
import { cliArguments } from "./command.ts";

const [how, moment, ...args] = Deno.args;
let changes = 0;

function disturb() {
  if (how !== "twice") return Deno.kill(Deno.pid, how as Deno.Signal);
  new Deno.Command(Deno.execPath(), {
    args: [...cliArguments("-RW"), ...args],
    stderr: "inherit",
  }).outputSync();
}

for (
  const [owner, names] of [
    [Deno, ["renameSync", "mkdirSync", "removeSync"]],
    [Deno.FsFile.prototype, ["writeSync", "syncSync"]],
  ] as unknown as [Record<string, (...args: unknown[]) => unknown>, string[]][]
) {
  for (const name of names) {
    const real = owner[name]!;
    owner[name] = function (...given) {
      if (changes++ === Number(moment)) disturb();
      return real.apply(this, given);
    };
  }
}

Deno.exitCode = await main(args);
console.error(changes);
