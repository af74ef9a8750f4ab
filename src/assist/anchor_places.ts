/** Where the anchors of a page stand. */

import { looseForm } from "../check/anchors.ts";
import type { Parsed } from "../render/build_renderer.ts";
import { isMdx } from "../render/local.ts";
import { locateBlocks } from "../render/source/block_offsets.ts";
import { copyOf, lineStarts, type Span, spanOf } from "../shape/places.ts";
import { unlessUnreadable } from "../workspace/files/files.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { textOf } from "../workspace/files/text.ts";
import { parseText } from "../workspace/parse_text.ts";
import { plainPipelineAt } from "../workspace/scope.ts";
import { perVersion, type Workspace } from "../workspace/workspace.ts";

export interface AnchorPlace {
  id: string;
  /** Its whole line. */
  span: Span;
  isHeading: boolean;
}

/** In raw HTML, and the mark of a block that a wiki link names. */
const WRITTEN_ID =
  /<[a-z][^<>]{0,500}?\s(?:id|name)=["']?([^\s"'<>]+)|\s(\^[a-z\d-]+)$/gim;

function placesIn(text: string, parsed: Parsed): AnchorPlace[] {
  const starts = lineStarts(text);
  const { startOfLine } = locateBlocks(text, parsed);
  function lineAt(start: number): Span {
    const { line } = spanOf(starts, { start, end: start });
    const { length } = text.slice(starts[line - 1], starts[line]).trimEnd();
    return { line, column: 1, endLine: line, endColumn: length + 1 };
  }
  const ofBlocks = parsed.tokens.flatMap((token) => {
    const id = token.meta?.uniqueId ?? (token.attrs && token.attrGet("id"));
    if (!id || !token.map) return [];
    return [{
      id: copyOf(String(id)),
      span: lineAt(startOfLine(token.map[0])),
      isHeading: token.type === "heading_open",
    }];
  });
  const written = [...text.matchAll(WRITTEN_ID)].map((
    { 1: id, 2: mark, index },
  ) => ({
    id: copyOf(id ?? mark!),
    span: lineAt(index + 1),
    isHeading: false,
  }));
  return [...ofBlocks, ...written];
}

/** `text` stands in for the page's own. */
export async function anchorPlacesIn(
  workspace: Workspace,
  file: string,
  text: string,
): Promise<AnchorPlace[]> {
  const pipeline = await plainPipelineAt(workspace, parentOf(file));
  const parse = (): AnchorPlace[] =>
    placesIn(
      text,
      pipeline.parse(text, { skipsProse: true, isMdx: isMdx(file) }),
    );
  return (await parseText(workspace, pipeline, text, parse)).result ?? [];
}

const savedPlacesOf = perVersion(
  async (workspace, file) =>
    await anchorPlacesIn(workspace, file, await textOf(workspace, file)),
  (workspace, file) => plainPipelineAt(workspace, parentOf(file)),
);

export async function anchorPlacesOf(
  workspace: Workspace,
  page: string,
): Promise<AnchorPlace[]> {
  return await unlessUnreadable(savedPlacesOf(workspace, page)) ?? [];
}

/** The one that a link with this anchor leads to. */
export function findAnchor(
  places: AnchorPlace[],
  anchor: string,
): AnchorPlace | undefined {
  const wanted = anchor.toLowerCase().replace(/^user-content-/, "");
  if (wanted === "") return undefined;
  return places.find(({ id }) => id.toLowerCase() === wanted) ??
    places.find(({ id }) => looseForm(id) === looseForm(wanted));
}
