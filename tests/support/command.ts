import { fileURLToPath } from "node:url";
import { runInProcess } from "./in_process.ts";

export const REPOSITORY = fileURLToPath(new URL("../../", import.meta.url));

/** Runs the command line with the permissions that it is documented to need. */
export const SERVE = [
  "run",
  "-q",
  "-RN",
  "--no-prompt",
  `--config=${REPOSITORY}deno.json`,
  `${REPOSITORY}serve.ts`,
];

/** Runs a command in a process of its own, with these permissions and no others. */
export function spawnCli(permissions: string, cwd: string, ...args: string[]) {
  return run(Deno.execPath(), [...cliArguments(permissions), ...args], cwd);
}

/** The same in the test's own process, which is ten times as quick. */
export function cli(
  given: string | { permissions: string; input: string },
  cwd: string,
  ...args: string[]
) {
  const { permissions, input = "" } = typeof given === "string"
    ? { permissions: given }
    : given;
  return runInProcess({
    args,
    cwd,
    input,
    mayWrite: /^-[A-Z]*[WA]/.test(permissions),
  });
}

export function cliArguments(permissions: string) {
  return [
    "run",
    "-q",
    permissions,
    "--no-prompt",
    `--config=${REPOSITORY}deno.json`,
    `${REPOSITORY}cli.ts`,
  ];
}

export async function run(
  command: string,
  args: string[],
  cwd: string,
  more: Record<string, string> = {},
) {
  const env = { NO_COLOR: "1", ...more };
  const { code, stdout, stderr } = await new Deno.Command(command, {
    args,
    cwd,
    env,
  })
    .output();
  const decoder = new TextDecoder();
  return { code, out: decoder.decode(stdout), error: decoder.decode(stderr) };
}

/** Starts a server, and waits until it has printed that it is ready. */
async function spawnServer(
  command: Deno.Command,
  stream: "stdout" | "stderr",
  ready: RegExp,
) {
  const child = command.spawn();
  const lines = child[stream].pipeThrough(new TextDecoderStream());
  const reader = lines.getReader();
  let out = "";
  while (!ready.test(out)) {
    const { done, value } = await reader.read();
    if (done) throw new Error(`The server ended after printing: ${out}`);
    out += value;
  }
  reader.releaseLock();
  // A full pipe would stop the server.
  const drained = lines.pipeTo(new WritableStream());
  return {
    out,
    url: /(?<!Download )http:\S+/.exec(out)![0],
    pid: child.pid,
    async [Symbol.asyncDispose]() {
      child.kill();
      await child.status;
      await drained;
    },
  };
}

export function spawnPreview(
  command: string,
  args: string[],
  cwd: string,
  env: Record<string, string> = {},
) {
  const preview = new Deno.Command(command, {
    args,
    cwd,
    env,
    stdout: "piped",
  });
  return spawnServer(preview, "stdout", /^Configuration.*\n/m);
}

/** `deno serve`, with read permission alone. */
export function spawnSite(
  args: string[],
  cwd: string,
  env: Record<string, string> = {},
) {
  const site = new Deno.Command(Deno.execPath(), {
    args: [
      "serve",
      "-R",
      "--no-prompt",
      "--host=127.0.0.1",
      "--port=0",
      ...args,
    ],
    cwd,
    env: { NO_COLOR: "1", ...env },
    stderr: "piped",
  });
  return spawnServer(site, "stderr", /Listening on .*\n/);
}
