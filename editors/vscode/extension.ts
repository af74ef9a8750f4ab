/** The extension's entry. It only translates: `src/assist/` decides. */

import type { MarkdownIt } from "markdown-it";
import { type Api, vscode } from "./api.ts";
import { expandLinks } from "./expand_command.ts";
import { linksIn, registerProviders } from "./providers.ts";
import { followMoves } from "./moves.ts";
import { createPages } from "./pages.ts";
import { extendPreview } from "./preview.ts";
import { createPreviewContexts } from "./preview_contexts.ts";
import { listProblems } from "./problems.ts";

export function activate(
  extension: Api.ExtensionContext,
): { extendMarkdownIt(md: MarkdownIt): MarkdownIt } {
  const pages = createPages(extension);
  const provideLinks = (): Api.Disposable =>
    vscode.languages.registerDocumentLinkProvider("markdown", {
      provideDocumentLinks: (document) => linksIn(document, pages),
    });
  let provider = provideLinks();
  listProblems(extension, pages);
  extension.subscriptions.push(
    pages.onChange(() => {
      // The editor keeps a provider's links until the text changes.
      provider.dispose();
      provider = provideLinks();
    }),
    { dispose: () => provider.dispose() },
    ...registerProviders(pages),
    followMoves(pages),
    vscode.commands.registerCommand(
      "linkify-rules.expand",
      () => expandLinks(pages),
    ),
  );
  const contextOf = createPreviewContexts(pages);
  return { extendMarkdownIt: (md) => extendPreview(md, contextOf) };
}
