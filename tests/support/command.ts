import { fileURLToPath } from "node:url";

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

/** Runs a command with these permissions and no others. */
export function cli(permissions: string, cwd: string, ...args: string[]) {
  return run(Deno.execPath(), [...cliArguments(permissions), ...args], cwd);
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

/** Starts a preview, and waits until it has printed its configuration. */
export async function spawnPreview(
  command: string,
  args: string[],
  cwd: string,
) {
  const child = new Deno.Command(command, { args, cwd, stdout: "piped" })
    .spawn();
  const lines = child.stdout.pipeThrough(new TextDecoderStream());
  const reader = lines.getReader();
  let out = "";
  while (!/^Configuration.*\n/m.test(out)) {
    const { done, value } = await reader.read();
    if (done) throw new Error(`The preview ended after printing: ${out}`);
    out += value;
  }
  reader.releaseLock();
  // A full pipe would stop the preview.
  const drained = lines.pipeTo(new WritableStream());
  return {
    out,
    url: /http:\S+/.exec(out)![0],
    pid: child.pid,
    async [Symbol.asyncDispose]() {
      child.kill();
      await child.status;
      await drained;
    },
  };
}
