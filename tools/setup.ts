/** Makes a clone ready to run. Every task depends on it, so it imports nothing. */

const LINKS = ".links";
const FALLBACK = "tools/std_fallback";
const PROBE =
  'import "@std/assert"; import "@std/fs/walk"; import "@std/http/file-server";';

function read(path: string): string {
  try {
    return Deno.readTextFileSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return "{}";
    throw error;
  }
}

/**
 * Deno writes into its lock file whether the fallback is linked, so it works on
 * an ignored copy, which gets the pinned versions from the committed file.
 */
function seedLock(): void {
  const committed = read("deno.lock");
  const pinned = JSON.parse(committed).specifiers ?? {};
  const working = JSON.parse(read(".deno.lock")).specifiers ?? {};
  const differs = Object.keys(pinned).some((key) =>
    working[key] !== pinned[key]
  );
  if (differs) Deno.writeTextFileSync(".deno.lock", committed);
}

function isLinked(): boolean {
  try {
    return Deno.statSync(LINKS).isDirectory;
  } catch {
    return false;
  }
}

/** Once `@std` is in Deno's cache, this makes no network call. */
async function resolvesStd(): Promise<boolean> {
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "-q", PROBE],
    signal: AbortSignal.timeout(30_000),
  }).output();
  return success;
}

function linkFallback(): void {
  try {
    // What is left of a link whose target has moved.
    Deno.removeSync(LINKS);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
  if (Deno.build.os === "windows") {
    Deno.symlinkSync(Deno.realPathSync(FALLBACK), LINKS, { type: "junction" });
  } else {
    Deno.symlinkSync(FALLBACK, LINKS);
  }
  console.error(
    `JSR cannot be reached, so @std comes from ${FALLBACK}/. To undo this, delete ${LINKS}.`,
  );
}

seedLock();
if (!isLinked() && !await resolvesStd()) linkFallback();
