/**
 * Completes what is being typed: names after `[[`, headings after `[[Page#`,
 * and numbers after the prefix of a rule with `file`.
 */

import { slug } from "github-slugger";
import { valuesInPath } from "../check/named_files.ts";
import { pathsFitting } from "../plugins/file_list.ts";
import { isBoundaryBefore } from "../rules/characters.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import { fileReferenceIn } from "../rules/references/file_reference.ts";
import type { Subset } from "../rules/rule_set.ts";
import { PAGE_ENDING } from "../shape/names.ts";
import { type Edit, lineStarts, type Place } from "../shape/places.ts";
import { withinDeadline } from "../workspace/parsing/deadline.ts";
import { unlessUnreadable } from "../workspace/files/files.ts";
import { indexOf } from "../workspace/files/page_index.ts";
import {
  childOf,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
} from "../workspace/files/paths.ts";
import { filesOfTemplate } from "../workspace/files/template_files.ts";
import { finderFor, shortestWikiName } from "../workspace/links/wiki_names.ts";
import { headingsOf, ownTitleOf } from "../workspace/pages/page_headings.ts";
import { pageEnvOf, type Scope, scopeAt } from "../workspace/scope.ts";
import type { Document } from "./document.ts";

export interface Completion {
  kind: "page" | "heading" | "record";
  /** The edit that puts it in place of what has been typed of it. */
  edit: Edit;
  /** What to show beside it: a path, or a record's title. */
  detail: string;
}

export interface Completions {
  items: Completion[];
  /** There are more, so the editor should ask again as the typing goes on. */
  isIncomplete: boolean;
}

/** The characters after which an editor should ask. */
export const COMPLETION_TRIGGERS: string[] = ["[", "#", "-", " "];

/** No more records are offered, since each one's title has to be read. */
const MAX_RECORDS = 200;
const OPEN_WIKI_LINK = /\[\[([^[\]|#]*)(?:(?:#[^[\]|#]*)*#([^[\]|#]*))?$/;
/** Between a rule's prefix and the cursor: what may part the number from it, and the start of the number. */
const AFTER_PREFIX = /^([- #]{0,2})([\p{L}\p{N}]*)$/u;
const NONE: Completions = { items: [], isIncomplete: false };

function replacing(typed: string, { line, column }: Place, text: string): Edit {
  return {
    line,
    column: column - typed.length,
    endLine: line,
    endColumn: column,
    text,
  };
}

async function wikiCompletions(
  { workspace, file }: Document,
  { root }: Scope,
  place: Place,
  [, name = "", heading]: RegExpExecArray,
): Promise<Completion[]> {
  const from = pathWithin(root, file) ?? "";
  const findPaths = await finderFor(workspace, root);
  if (heading === undefined) {
    return (await indexOf(workspace, root)).pages().flatMap((path) => {
      const text = shortestWikiName(
        findPaths,
        path.replace(PAGE_ENDING, ""),
        path,
        from,
      );
      return text
        ? [{
          kind: "page" as const,
          edit: replacing(name, place, text),
          detail: path,
        }]
        : [];
    });
  }
  const [path] = name.trim() === "" ? [from] : findPaths(name.trim(), from);
  const headings = path &&
    await unlessUnreadable(headingsOf(workspace, childOf(root, path)));
  return (headings || []).filter(({ id }) => id).map(({ text, id }) => ({
    kind: "heading",
    // A second heading with the same text, or one with an id of its own, needs that id.
    edit: replacing(
      heading,
      place,
      slug(text) === id && !/[[\]|#]/.test(text) ? text : id,
    ),
    detail: `#${id}`,
  }));
}

/**
 * The records of a rule with `file` that fit what has been typed. `lead` is the
 * prefix as typed, with what parts the number from it.
 */
async function recordsOf(
  { workspace }: Document,
  { config: { folder }, pipeline }: Scope,
  { matcher }: Subset,
  rule: CompiledRule,
  lead: string,
  begun: string,
): Promise<{ text: string; path: string }[]> {
  const lists = await Promise.all(
    rule.files.map((template) => filesOfTemplate(workspace, folder!, template)),
  );
  const starts = (value: string): boolean =>
    value.toLowerCase().startsWith(begun.toLowerCase());
  const search = (): { text: string; path: string }[] =>
    rule.files.flatMap((template, at) =>
      lists[at]!.flatMap((path) => {
        const [value = ""] = valuesInPath(template, path);
        // With its zeros, unless the rule or what has been typed has none.
        const text = [value, value.replace(/^0+(?=\d)/, "")].filter(starts).map(
          (one) => lead + one,
        ).find((one) => {
          const reference = fileReferenceIn(matcher, one);
          return reference?.rule === rule && reference.typed === one &&
            pathsFitting(lists[at]!, template, reference.values[at]!).join() ===
              path;
        });
        return text ? [{ text, path }] : [];
      })
    );
  return withinDeadline(workspace, pipeline, { text: "" }, search).result ?? [];
}

async function recordCompletions(
  document: Document,
  scope: Scope,
  place: Place,
  here: Subset,
  before: string,
): Promise<Completions> {
  const { workspace } = document;
  const { folder } = scope.config;
  for (
    const rule of folder
      ? here.rules.filter(({ files }) => files.length > 0)
      : []
  ) {
    const start = before.toLowerCase().lastIndexOf(rule.prefix.toLowerCase());
    const typed = before.slice(start);
    const [, , begun] = AFTER_PREFIX.exec(typed.slice(rule.prefix.length)) ??
      [];
    if (
      !rule.prefix || start < 0 || begun === undefined ||
      !isBoundaryBefore(before, start)
    ) continue;
    const records = await recordsOf(
      document,
      scope,
      here,
      rule,
      typed.slice(0, typed.length - begun.length),
      begun,
    );
    const items: Completion[] = [];
    // The latest are the likeliest.
    for (const { text, path } of records.slice(-MAX_RECORDS)) {
      const title = isPage(path) &&
        await unlessUnreadable(ownTitleOf(workspace, childOf(folder!, path)));
      items.push({
        kind: "record",
        edit: replacing(typed, place, text),
        detail: title || nameOf(path),
      });
    }
    // With the next digit, a number may be offered without its zeros.
    if (items.length > 0) return { items, isIncomplete: true };
  }
  return NONE;
}

export async function completionsAt(
  document: Document,
  place: Place,
): Promise<Completions> {
  const { workspace, file, text, isMarkdown } = document;
  const scope = await scopeAt(workspace, parentOf(file));
  const lineStart = lineStarts(text)[place.line - 1] ?? text.length;
  const before = text.slice(lineStart, lineStart + place.column - 1).slice(
    -300,
  );
  const here = scope.pipeline.linker.on(pageEnvOf(scope, file));
  const wikiLink = isMarkdown && here.wiki.length > 0 &&
    OPEN_WIKI_LINK.exec(before);
  return wikiLink
    ? {
      items: await wikiCompletions(document, scope, place, wikiLink),
      isIncomplete: false,
    }
    : await recordCompletions(document, scope, place, here, before);
}
