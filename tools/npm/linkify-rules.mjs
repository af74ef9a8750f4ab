#!/usr/bin/env node
/** The npm package's command. Each subcommand gets only the permissions that it uses. */

import process from "node:process";
import { fileURLToPath } from "node:url";
import { runDeno } from "./run_deno.mjs";

const args = process.argv.slice(2);
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

const flags = ["-R"];
if (args[0] === "serve") flags.push("-N", "--v8-flags=--max-semi-space-size=1");
if (args.includes("--open")) flags.push("--allow-run=xdg-open,open,explorer");
if (args.includes("--fix")) flags.push("--allow-run=git");
const WRITING = ["--write", "--fix", "--write-baseline", "--prune-baseline"];
if (
  ["init", "move"].includes(args[0]) ||
  args.some((arg) => WRITING.includes(arg))
) {
  flags.push("-W");
}
// Git's "insteadOf" mostly stands in the user's own configuration.
if (args[0] === "init") flags.push("--allow-env=HOME,USERPROFILE");
// Deno reads a network path on Windows only with every permission.
const isOnNetwork = process.platform === "win32" &&
  [process.cwd(), ...args].some((path) => /(?:^|=)[\\/]{2}/.test(path));

runDeno([
  "run",
  "-q",
  "--no-config",
  "--no-lock",
  "--no-prompt",
  `--import-map=${beside("imports.json")}`,
  ...isOnNetwork ? ["-A"] : flags,
  beside("cli/cli.js"),
  ...args,
]);
