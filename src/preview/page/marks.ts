/** Marks in a document: the links of each rule, and each problem at the token that starts where it does. */

import type { Token } from "markdown-it";
import type { PageProblem } from "../../check/problems.ts";
import type { Problem } from "../../config/problem.ts";
import type { Env, Parsed, Pipeline } from "../../render/build_renderer.ts";
import type { AdjustTag } from "../../render/html/filter.ts";
import { outlineOf } from "../../render/source/outline.ts";
import { parseWithPlaces } from "../../render/source/references.ts";
import { lineStarts, rangeOf } from "../../shape/places.ts";
import { type Html, markup } from "../../serving/page/markup.ts";
import type { TokenLink } from "../../render/token_links.ts";
import { unfoundIn } from "../../workspace/links/rule_files.ts";

export interface Marker {
  /** Stands in for the plain parse of the page. */
  parse(pipeline: Pipeline, env: Env): Parsed;
  /** After that: the attributes for the table of the front matter, and the list of the problems. */
  frontMatterAttributes(): Html[];
  list(): Html | false;
}

export function addRuleMarks({ md, settings }: Pipeline): void {
  const indexes = new Map<unknown, number>(
    settings.rules.map(({ source }, index) => [source, index]),
  );
  md.core.ruler.push("preview_marks", ({ tokens }) => {
    for (const { children } of tokens) {
      for (const token of children ?? []) {
        const index = token.meta && indexes.get(token.meta.rule);
        if (typeof index === "number") {
          token.attrSet("data-rule", String(index));
        }
      }
    }
  });
}

/** The id of a problem's mark. It holds a colon, which no heading's id does. */
function idOf({ span: { line, column } }: Problem): string {
  return `pv:${line}:${column}`;
}

function attributesOf(problem: Problem): [string, string][] {
  return [
    ["data-problem", `${problem.code}\n${problem.message}`],
    ["data-problem-id", idOf(problem)],
  ];
}

/** Makes a `<span>` of two tokens. */
function showPair(opener: Token, closer: Token): void {
  Object.assign(opener, { tag: "span", nesting: 1, hidden: false });
  Object.assign(closer, { tag: "span", nesting: -1, hidden: false });
}

/**
 * Turns a link's three tokens back into text. A match with no file, or with
 * several, is a link only to a check.
 */
function showAsText({ block, index }: TokenLink, typed: string): void {
  const [opener, label, closer] = block.children!.slice(index, index + 3) as [
    Token,
    Token,
    Token,
  ];
  Object.assign(opener, { type: "span_open", attrs: null, meta: null });
  label.content = typed;
  closer.type = "span_close";
  showPair(opener, closer);
}

/** Marks a page's problems in its HTML, and lists them. `problems` are those of this very text. */
export function createMarker(text: string, problems: PageProblem[]): Marker {
  const starts = lineStarts(text);
  const byStart = Map.groupBy(
    problems,
    ({ span, link }) => rangeOf(starts, link?.span ?? span).start,
  );
  /** The id of the mark that shows each problem. */
  const marks = new Map<Problem, string>();
  let inFrontMatter: Problem[] = [];

  function attributesFor(own: Problem[] = []): [string, string][] {
    for (const problem of own) marks.set(problem, idOf(own[0]!));
    return own[0] ? attributesOf(own[0]) : [];
  }

  function markToken(token: Token, start: number): void {
    for (const pair of attributesFor(byStart.get(start))) {
      token.attrSet(...pair);
    }
  }

  function parse(pipeline: Pipeline, env: Env): Parsed {
    const parsed = parseWithPlaces(pipeline, text, {
      ...env,
      findsUndefined: true,
    });
    const { targets, unclosed, undefinedLabels } = outlineOf(
      pipeline,
      text,
      parsed,
    );
    const inRawHtml = Map.groupBy(
      targets.filter(({ source, range }) =>
        source?.raw && byStart.has(range.start)
      ),
      ({ source }) => source!.token,
    );
    for (const target of targets) {
      const { source, range, rule, url } = target;
      if (rule && unfoundIn(url)) {
        showAsText(source!, text.slice(range.start, range.end));
      }
      if (source && !source.raw) markToken(source.token, range.start);
    }
    for (const { token, range } of unclosed) markToken(token, range.start);
    for (const { token, range } of undefinedLabels) {
      if (!byStart.has(range.start) || !token.meta?.closer) continue;
      showPair(token, token.meta.closer as Token);
      markToken(token, range.start);
    }
    const adjustTag: AdjustTag = ({ attributes }, token) => {
      const own = (inRawHtml.get(token) ?? []).filter(({ source }) =>
        attributes.some(({ range }) =>
          range?.start === source!.raw!.attribute.range!.start
        )
      ).flatMap(({ range }) => byStart.get(range.start)!);
      for (const [name, value] of attributesFor(own)) {
        attributes.push({ name, value });
      }
    };
    parsed.env.adjustTag = adjustTag;
    const bodyStart = text.length - parsed.body.length;
    inFrontMatter = [...byStart].flatMap(([start, own]) =>
      start < bodyStart ? own : []
    );
    return parsed;
  }

  function list(): Html | false {
    const items = problems.map((problem) => {
      const label = `Line ${problem.span.line}: ${problem.message}`;
      const id = marks.get(problem);
      return markup`<li>${
        id ? markup`<a href="#${id}">${label}</a>` : label
      }</li>`;
    });
    return items.length > 0 &&
      markup`<p class="pv-label">Problems (${items.length})</p><ul>${items}</ul>`;
  }

  return {
    parse,
    frontMatterAttributes: () =>
      attributesFor(inFrontMatter).map(([name, value]) =>
        markup` ${name}="${value}"`
      ),
    list,
  };
}
