/** The extension's entry. It only translates: the package decides. */

import type { MarkdownIt } from "markdown-it";
import { type Api, vscode } from "./api.ts";
import { createContexts } from "./contexts.ts";
import { expandLinks, linksIn } from "./editor.ts";
import { extendPreview } from "./preview.ts";

export function activate(
  extension: Api.ExtensionContext,
): { extendMarkdownIt(md: MarkdownIt): MarkdownIt } {
  const provideLinks = (): Api.Disposable =>
    vscode.languages.registerDocumentLinkProvider("markdown", {
      provideDocumentLinks: (document) => linksIn(document, contexts),
    });
  const contexts = createContexts(extension, () => {
    // The editor keeps a provider's links until the text changes.
    provider.dispose();
    provider = provideLinks();
    vscode.commands.executeCommand("markdown.api.reloadPlugins");
  });
  let provider = provideLinks();
  extension.subscriptions.push(
    { dispose: () => provider.dispose() },
    vscode.commands.registerCommand(
      "linkify-rules.expand",
      () => expandLinks(contexts),
    ),
  );
  return { extendMarkdownIt: (md) => extendPreview(md, contexts) };
}
