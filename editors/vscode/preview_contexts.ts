/** The preview cannot wait, so it gets what is known, and is refreshed when there is more. */

import { parentOf } from "../../src/workspace/files/paths.ts";
import { type Lookups, lookupsFor } from "../../src/workspace/links/lookups.ts";
import { type Scope, scopeAt } from "../../src/workspace/scope.ts";
import { type Api, vscode } from "./api.ts";
import type { Pages } from "./pages.ts";
import type { PreviewContext } from "./preview.ts";

export function createPreviewContexts(
  pages: Pages,
): (document: unknown) => PreviewContext | undefined {
  const known = new Map<
    string,
    { document?: Api.Uri; scope?: Scope; lookups?: Lookups }
  >();
  const refresh = (): unknown =>
    vscode.commands.executeCommand("markdown.preview.refresh");

  async function load(
    document: Api.Uri | undefined,
    isAboutRules: boolean,
  ): Promise<void> {
    const { workspace, file } = pages.pageOf(document);
    const scope = await scopeAt(workspace, parentOf(file));
    const lookups = await lookupsFor(workspace, scope, file);
    // Only a change in what the page was told is worth a refresh.
    const before = known.get(String(document))?.lookups?.answers;
    const isSame = !before || await lookups.confirms(before);
    if (isSame) {
      before?.forEach((told, topic) => lookups.answers.set(topic, told));
    }
    known.set(String(document), { document, scope, lookups });
    if (isAboutRules || !isSame) refresh();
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
    const { scope, lookups } = known.get(String(document))!;
    if (!scope || !lookups) return undefined;
    // By then the page has asked its questions.
    queueMicrotask(async () => await lookups.revise() && refresh());
    return { scope, env: lookups.env };
  };
}
