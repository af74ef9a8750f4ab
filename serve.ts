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

import { runCommand } from "./src/cli/arguments.ts";
import { SERVE } from "./src/cli/serve.ts";

export {
  type Preview,
  type PreviewOptions,
  startPreview,
} from "./src/preview/start.ts";

if (import.meta.main) {
  runCommand(SERVE, Deno.args).then((code) => Deno.exitCode = code);
}
