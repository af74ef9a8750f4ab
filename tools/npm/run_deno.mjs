/** Starts Deno from Node: the one on PATH, else npm's. */

import { spawn, spawnSync } from "node:child_process";
import process from "node:process";

const PROBE = "console.log(parseInt(Deno.version.deno)<2?'':Deno.execPath())";

/** Asking for the path spares each run a wrapper that would not pass signals on. */
function pathFrom(command) {
  // Through a shell, since on Windows both may be .cmd files. No part of it comes from the user.
  const { status, stdout } = spawnSync(
    `${command} eval -q --no-config "${PROBE}"`,
    { shell: true, encoding: "utf8" },
  );
  return status === 0 && stdout.trim();
}

export function runDeno(args) {
  const deno = pathFrom("deno") || pathFrom("npx --yes --global=false deno@2");
  if (!deno) {
    console.error(
      'Cannot start Deno 2: it is not on PATH, and npx cannot fetch it. Install it, as with "npm install -g deno".',
    );
    process.exit(1);
  }
  const child = spawn(deno, args, { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => child.kill(signal));
  }
  child.on("exit", (code) => process.exit(code ?? 1));
}
