import * as fc from "npm:fast-check@^5.0.1";

// Quick and the same each time. For a long run, set SEED and RUNS.
fc.configureGlobal({
  seed: Number(Deno.env.get("SEED") ?? 1),
  numRuns: Number(Deno.env.get("RUNS") ?? 300),
});

export { fc };

/** Text joined from pieces that mean something to the code under test. */
export function textFrom(pieces: readonly string[], maxLength = 24) {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" })
    .map((chosen) => chosen.join(""));
}
