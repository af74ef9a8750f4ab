import { dirname, join, sep } from "node:path";

export type Files = Record<string, string | Uint8Array>;

export const TICKET = {
  prefix: "OPS-",
  tail: "\\d+",
  url: "https://a.example/%TAIL%",
};

export function configOf(...rules: object[]) {
  return JSON.stringify({ "markdown-linkify": { rules } }, null, 2);
}

/** A temporary folder that goes away with its scope. */
export function tempFolder(files: Files = {}) {
  const root = Deno.realPathSync(Deno.makeTempDirSync());
  const path = (name: string) => join(root, name);
  function write(name: string, content: string | Uint8Array) {
    Deno.mkdirSync(dirname(path(name)), { recursive: true });
    if (typeof content === "string") {
      Deno.writeTextFileSync(path(name), content);
    } else Deno.writeFileSync(path(name), content);
  }
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    path,
    write,
    rename: (from: string, to: string) => Deno.renameSync(path(from), path(to)),
    remove: (name: string) => Deno.removeSync(path(name), { recursive: true }),
    [Symbol.dispose]: () => Deno.removeSync(root, { recursive: true }),
  };
}

export function sleep(ms: number) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Waits for a condition, however slow the machine is. */
export async function until(holds: () => unknown) {
  for (let tries = 0; !await holds(); tries++) {
    if (tries > 3000) throw new Error(`Still not true: ${holds}`);
    await sleep(10);
  }
}

export function configWith(config: object) {
  return JSON.stringify({ "markdown-linkify": config }, null, 2);
}

/** A path as this system's commands print it. */
export function native(path: string) {
  return path.replaceAll("/", sep);
}
