/**
 * The commands `serve`, `check`, `move`, `links`, `expand`, `init` and `lsp`, when run.
 *
 * @example
 * ```sh
 * deno run -R jsr:@x/linkify-rules/cli check docs/
 * ```
 *
 * @module
 */

import { main } from "./src/cli/main.ts";

if (import.meta.main) main(Deno.args).then((code) => Deno.exitCode = code);
