/** The preview cannot wait, so it gets what is known, and is refreshed when there is more. */

import { parentOf } from "../../src/workspace/files/paths.ts";
import {
  type WikiNames,
  wikiNamesFor,
} from "../../src/workspace/links/wiki_names.ts";
import { type Scope, scopeAt } from "../../src/workspace/scope.ts";
import { type Api, vscode } from "./api.ts";
import type { Pages } from "./pages.ts";
import type { PreviewContext } from "./preview.ts";

export function createPreviewContexts(
  pages: Pages,
): (document: unknown) => PreviewContext | undefined {
  const known = new Map<
    string,
    { document?: Api.Uri; scope?: Scope; names?: WikiNames }
  >();
  const refresh = (): unknown =>
    vscode.commands.executeCommand("markdown.preview.refresh");

  async function load(
    document: Api.Uri | undefined,
    isAboutRules: boolean,
  ): Promise<void> {
    const { workspace, file } = pages.pageOf(document);
    const scope = await scopeAt(workspace, parentOf(file));
    const names = await wikiNamesFor(workspace, scope, file);
    // Only a change in what the page was told is worth a refresh.
    const before = [...known.get(String(document))?.names?.answers ?? []];
    const differs = (): boolean =>
      before.filter(([name, url]) => names.findPage(name) !== url).length > 0;
    differs();
    await names.revise();
    known.set(String(document), { document, scope, names });
    if (isAboutRules || differs()) refresh();
  }

  pages.onChange((isAboutRules) => {
    const open = new Set(
      vscode.workspace.textDocuments.map(({ uri }) => String(uri)),
    );
    for (const [key, { document }] of known) {
      if (open.has(key)) load(document, isAboutRules);
      else known.delete(key);
    }
  });

  return (given) => {
    const document = given as Api.Uri | undefined;
    if (!known.has(String(document))) {
      known.set(String(document), { document });
      load(document, true);
    }
    const { scope, names } = known.get(String(document))!;
    if (!scope || !names) return undefined;
    // By then the page has asked for its names.
    queueMicrotask(async () => await names.revise() && refresh());
    return { scope, env: names.env };
  };
}
