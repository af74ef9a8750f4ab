/** What npm runs in its own copy of the repository, when that is installed from a git URL. */

import process from "node:process";
import { runDeno } from "./run_deno.mjs";

const { npm_command, npm_config_user_agent = "", _PACOTE_NO_PREPARE_ } =
  process.env;
// "npm install" in someone's working clone must leave its package.json alone.
const isWorkingClone = npm_config_user_agent.startsWith("npm/") &&
  /^(?:install|ci)$/.test(npm_command) && !_PACOTE_NO_PREPARE_;
if (!isWorkingClone) runDeno(["task", "-q", "prepare:npm"]);
