/**
 * The live preview: the command line when run, `startPreview` when imported.
 *
 * @example
 * ```ts
 * import { startPreview } from "@x/linkify-rules/serve";
 *
 * const preview = await startPreview({ dir: "docs", port: 0 });
 * await preview.close();
 * ```
 *
 * @module
 */

import { main } from "./src/cli/main.ts";

export {
  type Preview,
  type PreviewOptions,
  startPreview,
} from "./src/preview/start.ts";

if (import.meta.main) main(Deno.args).then((code) => Deno.exitCode = code);
