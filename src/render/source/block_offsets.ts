/** Where the text of paragraphs, headings, cells and titles stands in the document. */

import type { Token } from "markdown-it";
import { lineStarts, placeOf } from "../../shape/places.ts";
import type { Parsed } from "../build_renderer.ts";

/** Turns an index in an inline token's content into one in the document. */
export type Locate = (offset: number) => number;

export interface BlockSource {
  locate: Locate;
  /** It is a table's cell, in which `|` is written as `\|`. */
  isCell: boolean;
  /** It is a heading whose id comes from its text. */
  namesHeading: boolean;
}

export interface Blocks {
  /** The source of each inline token, and of each block of raw HTML. */
  blocks: Map<Token, BlockSource>;
  /** Where a line of the parsed body starts in the document. */
  startOfLine(line: number): number;
}

/** A function whose value is `shifts[i]` more than its argument from `bounds[i]` on. */
function stepwise(bounds: number[], shifts: number[]): Locate {
  return (offset) => offset + shifts[placeOf(bounds, offset).line - 1]!;
}

export function locateBlocks(
  markdown: string,
  { tokens, body }: Parsed,
): Blocks {
  const skipped = markdown.length - body.length;
  const starts = lineStarts(body);
  starts[0] = 0;
  const startOfLine = (line: number): number =>
    skipped + (starts[line] ?? body.length);
  const textOf = (line: number): string =>
    body.slice(starts[line], starts[line + 1]).replaceAll("\0", "\ufffd");

  /**
   * Locates a paragraph or a heading. Each line of its content is the end of a
   * line in the document, after the quote marks and bullets.
   */
  function locateLines({ content, map, meta }: Token, opener: Token): Locate {
    const lines = content.split("\n");
    const bounds: number[] = [];
    const shifts: number[] = [];
    let offset = 0;
    lines.forEach((text, index) => {
      // From the end, since an alert has taken its first line away.
      const line = map![1] - lines.length + index;
      const source = textOf(line);
      const core = text.trim();
      const after = index === lines.length - 1 ? Number(meta?.after ?? 0) : 0;
      const column = opener.markup[0] === "#"
        ? source.indexOf(
          core,
          source.indexOf(opener.markup) + opener.markup.length,
        )
        : source.lastIndexOf(
          core,
          source.trimEnd().length - after - core.length,
        );
      bounds.push(offset);
      shifts.push(
        startOfLine(line) + column - (text.length - text.trimStart().length) -
          offset,
      );
      offset += text.length + 1;
    });
    return stepwise(bounds, shifts);
  }

  function locateHtml({ content, map }: Token): Locate {
    const bounds = lineStarts(content).slice(0, map![1] - map![0]);
    const shifts = bounds.map((_, index) => {
      const line = map![0] + index;
      const endInDocument = startOfLine(line) +
        textOf(line).replace(/\r?\n?$/, "").length;
      const lineEnd = content.indexOf("\n", bounds[index]);
      return endInDocument - (lineEnd < 0 ? content.length : lineEnd);
    });
    return stepwise(bounds, shifts);
  }

  function locateCells(cells: Token[], line: number, isHead: boolean): void {
    const source = textOf(line);
    // A bullet may stand before the head, and dropped cells after another row.
    let cursor = isHead ? source.length : /^[\s>]*/.exec(source)![0].length;
    for (const cell of isHead ? cells.reverse() : cells) {
      const typed = cell.content.replaceAll("|", "\\|");
      const column = isHead
        ? source.lastIndexOf(typed, cursor - typed.length)
        : source.indexOf(typed, cursor);
      cursor = isHead ? column : column + typed.length;
      const bounds = [
        0,
        ...[...cell.content.matchAll(/\|/g)].map(({ index }) => index + 1),
      ];
      const locate = stepwise(
        bounds,
        bounds.map((_, pipes) => startOfLine(line) + column + pipes),
      );
      blocks.set(cell, { locate, isCell: true, namesHeading: false });
    }
  }

  const blocks = new Map<Token, BlockSource>();
  let row: { line: number; cells: Token[] } | undefined;
  tokens.forEach((token, index) => {
    const opener = tokens[index - 1]!;
    if (token.type === "tr_open" && token.map) {
      row = { line: token.map[0], cells: [] };
    } else if (token.type === "tr_close" && row) {
      locateCells(row.cells, row.line, opener.tag === "th");
      row = undefined;
    } else if (token.children && row) row.cells.push(token);
    else if (token.type === "html_block" && token.map) {
      let locate: Locate | undefined;
      blocks.set(token, {
        locate: (offset) => (locate ??= locateHtml(token))(offset),
        isCell: false,
        namesHeading: false,
      });
    } else if (token.type === "inline" && token.map && opener) {
      let locate: Locate | undefined;
      blocks.set(token, {
        locate: (offset) => (locate ??= locateLines(token, opener))(offset),
        isCell: false,
        namesHeading: opener.type === "heading_open" && !token.meta?.after,
      });
    }
  });
  return { blocks, startOfLine };
}
