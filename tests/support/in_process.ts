/** Runs a command without starting Deno. Each test file has globals of its own, but the current folder is shared, so that is only pretended. */

const WRITERS = [
  "openSync",
  "writeTextFileSync",
  "renameSync",
  "mkdirSync",
  "removeSync",
];

interface Run {
  args: string[];
  cwd: string;
  input: string;
  mayWrite: boolean;
}

async function runAlone({ args, cwd, input, mayWrite }: Run) {
  const { main } = await import("../../src/cli/main.ts");
  using replaced = new DisposableStack();
  function replace(owner: object, name: string, value: unknown) {
    const before = Object.getOwnPropertyDescriptor(owner, name);
    Object.defineProperty(owner, name, { value, configurable: true });
    replaced.defer(() =>
      void (before
        ? Object.defineProperty(owner, name, before)
        : Reflect.deleteProperty(owner, name))
    );
  }
  const { realPathSync } = Deno;
  replace(
    Deno,
    "realPathSync",
    (path: string) => realPathSync(path === "." ? cwd : path),
  );
  // As without the permission to read the environment.
  replace(Deno.permissions, "querySync", () => ({ state: "denied" }));
  for (const name of mayWrite ? [] : WRITERS) {
    replace(Deno, name, () => {
      throw new Deno.errors.NotCapable("Run again with the --allow-write flag");
    });
  }
  replace(Deno.stdin, "readable", new Blob([input]).stream());
  const [out, error] = [Deno.stdout, Deno.stderr].map((stream) => {
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    replace(stream, "isTerminal", () => false);
    replace(
      stream,
      "writeSync",
      (bytes: Uint8Array) => (chunks.push(bytes.slice()), bytes.length),
    );
    return chunks;
  });
  const code = await main(args);
  return {
    code,
    out: await new Blob(out).text(),
    error: await new Blob(error).text(),
  };
}

let last: Promise<unknown> = Promise.resolve();

/** One after another, since each replaces the same functions. */
export function runInProcess(run: Run) {
  const result = last.then(() => runAlone(run));
  last = result.catch(() => {});
  return result;
}
