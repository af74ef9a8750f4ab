/** Writes the npm package, as ESM, CommonJS and types, to the given folder. */

import { build } from "@deno/dnt";
import { NPM_ENTRIES, NPM_FIELDS, PEER } from "./project.ts";

await build({
  entryPoints: Object.entries(NPM_ENTRIES).map(([name, path]) => ({
    name,
    path,
  })),
  outDir: Deno.args[0]!,
  package: { ...NPM_FIELDS, keywords: [...NPM_FIELDS.keywords] },
  mappings: { [PEER.name]: { ...PEER, peerDependency: true } },
  shims: {},
  // Node 20 has them, and a polyfill would add to the user's global types.
  polyfills: { objectHasOwn: false, arrayFindLast: false, errorCause: false },
  compilerOptions: { target: "ES2022", lib: ["ES2023"] },
  skipSourceOutput: true,
  // Deno has checked the source, and the build goes on to try the tarball.
  test: false,
  typeCheck: false,
});
