/** Parses a page for its facts, and keeps them until the page or what it looked up has changed. */

import {
  type Env,
  type Pipeline,
  titleOf,
} from "../../render/build_renderer.ts";
import { otherAnchorsIn } from "../../render/source/other_anchors.ts";
import {
  outlineOf,
  parseForOutline,
  type SourceMistake,
} from "../../render/source/outline.ts";
import { silencedLines } from "../../render/source/silenced_lines.ts";
import type { SourceLink } from "../../render/source/targets.ts";
import { mismatchAmong } from "../../rules/references/agreement.ts";
import {
  comparePlaces,
  copyOf,
  lineStarts,
  type Range,
  type Span,
  spanOf,
} from "../../shape/places.ts";
import { describe } from "../../shape/wording.ts";
import { isRemote, isTooLong } from "../addresses/urls.ts";
import { FileError, unlessUnreadable } from "../files/files.ts";
import { parentOf } from "../files/paths.ts";
import { readText } from "../files/text.ts";
import { frontMatterOf, isDraftPage } from "./front_matter.ts";
import { rangeOfKey } from "./front_matter_keys.ts";
import { includesIn } from "../links/includes.ts";
import { areCurrent, type Lookups } from "../links/lookups.ts";
import {
  type FileReference,
  fileReferenceIn,
} from "../../rules/references/file_reference.ts";
import { fileRulesOf, unfoundIn } from "../links/rule_files.ts";
import {
  type Link,
  type Mistake,
  type PageFacts,
  PageFailure,
} from "./page_facts.ts";
import { invalidOrdersIn } from "./page_listing.ts";
import { type PageSource, parsePage } from "../parsing/parse_page.ts";
import { scopeAt } from "../scope.ts";
import {
  type Query,
  statOf,
  untilChange,
  withLastAnswer,
  type Workspace,
} from "../workspace.ts";

const MAY_BE_PATH = /^\S*(?:\/|\.[a-z])\S*$/;
const MAY_BE_EVIDENCE = /\d$|^@/;

/** Parses a text and collects its facts. It runs the rules, so it must be called within a deadline. */
function parseFacts(
  { keepsEvidence, keepsAllLinks }: Workspace,
  text: string,
  pipeline: Pipeline,
  lookups: Lookups,
): PageFacts {
  const mounted = Object.keys(pipeline.settings.check.mounts).filter(isRemote)
    .map((address) => address.replace(/\/$/, ""));
  const parsed = parseForOutline(pipeline, text, {
    ...lookups.checkingEnv,
    mountedUrls: mounted.filter((address) => text.includes(address)),
    keepsAllLinks,
    readsComponents: keepsEvidence || pipeline.settings.check.lenient,
  });
  const outline = outlineOf(pipeline, text, parsed);
  const here = pipeline.linker.on(lookups.env);
  // A wrong reference is wrong on any page, but the page's own rules are asked first.
  const matchers = [...new Set([here, ...pipeline.linker.variants()])].map((
    { matcher },
  ) => matcher);
  const hasFileRules = fileRulesOf(pipeline.settings).rules.length > 0;
  let starts: number[] | undefined;
  const span = (range: Range): Span =>
    spanOf(starts ??= lineStarts(text), range);
  const typed = ({ start, end }: Range): string => text.slice(start, end);
  const mistakeOf = ({ subject, range }: SourceMistake): Mistake => ({
    subject: copyOf(subject),
    span: span(range),
  });

  function linkOf(target: SourceLink): Link {
    const { kind, range, urlRange, rule } = target;
    const url = copyOf(target.url);
    return {
      kind,
      url,
      span: span(range),
      urlSpan: urlRange && span(urlRange),
      typedUrl: urlRange &&
        (typed(urlRange) === url ? url : copyOf(typed(urlRange))),
      isUnsure: target.isUnsure,
      isInFrontMatter: target.isInFrontMatter,
      rule,
      missingName: lookups.missingName(target),
    };
  }

  /** The link together with its text, which most links do not need to keep. */
  function withText(target: SourceLink): Link {
    const { text: label = target.label ?? "", textRange } = target;
    const typedText = textRange &&
      { span: span(textRange), text: copyOf(typed(textRange)) };
    return { ...linkOf(target), text: copyOf(label), typedText };
  }

  function referenceOf({ text: label }: SourceLink): FileReference | undefined {
    return label && hasFileRules
      ? matchers.map((matcher) => fileReferenceIn(matcher, copyOf(label))).find(
        Boolean,
      )
      : undefined;
  }

  const frontMatter = text.slice(0, text.length - parsed.body.length);
  const title = titleOf(parsed.env);
  const facts: PageFacts = {
    title: title && copyOf(title),
    links: [],
    otherLinks: [],
    counts: new Map(),
    evidence: [],
    wrongReferences: [],
    ids: new Map(),
    mayHaveMoreIds: outline.mayHaveMoreIds,
    includes: includesIn(text, parsed).map(({ range, ...include }) => ({
      ...include,
      path: copyOf(typed(range)),
      span: span(range),
    })),
    isDraft: false,
    invalidOrders: invalidOrdersIn(parsed.env.frontMatter as Env).map((
      [key, value],
    ) => ({
      subject: key,
      value: copyOf(describe(value)),
      span: span(rangeOfKey(frontMatter, key)),
    })),
    unfound: [],
    unclosed: outline.unclosed.map(mistakeOf),
    undefinedLabels: outline.undefinedLabels.map(mistakeOf),
    silencedLines: silencedLines(text),
    pipeline,
    answers: lookups.answers,
  };
  for (const { id: typed, start, isHeading } of outline.anchors) {
    const id = copyOf(typed);
    const { line } = span({ start, end: start });
    if (!facts.ids.has(id.toLowerCase())) {
      facts.ids.set(id.toLowerCase(), { id, line, isHeading });
    }
  }
  if (keepsEvidence || pipeline.settings.check.lenient) {
    const { names, pullsInText } = otherAnchorsIn(text, parsed.tokens);
    facts.otherAnchors = { names: names.map(copyOf), pullsInText };
  }
  for (const target of outline.targets) {
    const { url, rule, text: label, range } = target;
    const paths = rule && unfoundIn(url);
    if (paths) {
      facts.unfound.push({
        subject: copyOf(typed(range)),
        span: span(range),
        paths,
      });
      continue;
    }
    if (rule && !target.isInFrontMatter) {
      facts.counts.set(rule, (facts.counts.get(rule) ?? 0) + 1);
    }
    const isLong = isTooLong(url);
    const reference = isLong ? undefined : referenceOf(target);
    const mayBeLocal = !isLong &&
      (!isRemote(url) || (!rule && mounted.some((one) => url.startsWith(one))));
    if (reference) facts.links.push({ ...withText(target), reference });
    else if (mayBeLocal) {
      const needsText = keepsAllLinks || (label && MAY_BE_PATH.test(label));
      facts.links.push(needsText ? withText(target) : linkOf(target));
    } else if (keepsAllLinks) facts.otherLinks.push(withText(target));
    if (!label || isLong) continue;
    if (keepsEvidence && MAY_BE_EVIDENCE.test(label)) {
      facts.evidence.push({ text: copyOf(label), url: copyOf(url) });
    }
    const mismatch = mismatchAmong(matchers, { text: label, url });
    if (mismatch) {
      facts.wrongReferences.push({
        ...structuredClone(mismatch),
        link: withText(target),
      });
    }
  }
  facts.links.sort((left, right) => comparePlaces(left.span, right.span));
  return facts;
}

/** The facts of a text, read as if it were the page `file`. Nothing is cached. */
export async function factsIn(
  workspace: Workspace,
  page: PageSource,
): Promise<PageFacts | PageFailure> {
  const { result, problem } = await parsePage(
    workspace,
    page,
    (pipeline, _env, lookups) =>
      parseFacts(workspace, page.text, pipeline, lookups),
  );
  if (!result) return new PageFailure(problem);
  result.isDraft = await isDraftPage(page);
  return result;
}

/** Whether facts that were read earlier still hold: the page, its settings and all that it looked up are the same. */
async function stillHold(
  workspace: Workspace,
  file: string,
  { version, pipeline, answers }: PageFacts,
): Promise<boolean> {
  return version !== undefined &&
    version === (await statOf(workspace, file))?.version &&
    pipeline === (await scopeAt(workspace, parentOf(file))).pipeline &&
    await areCurrent(workspace, file, answers);
}

const cachedFacts = withLastAnswer<PageFacts | PageFailure>(
  async (workspace, file, last) => {
    const hasFacts = last && !(last instanceof PageFailure);
    if (hasFacts && await stillHold(workspace, file, last)) return last;
    const version = (await statOf(workspace, file))?.version;
    const read = await readText(workspace, file);
    if (read instanceof FileError) {
      return new PageFailure(`Cannot read it: ${read.message}`);
    }
    const facts = await factsIn(workspace, { file, text: read.text });
    if (!(facts instanceof PageFailure)) facts.version = version;
    return facts;
  },
);

/**
 * The facts of a page as it is now. They are cached until it changes, or
 * something that it looked up. After a failure, the page is read again.
 */
export const factsOf: Query<Promise<PageFacts | PageFailure>> = cachedFacts;

/** Whether a page is a draft. It takes the answer from the cached facts, or else reads only the front matter. */
export const isDraft: Query<Promise<boolean>> = untilChange(
  async (workspace, file) => {
    // Not with `factsOf`: two pages that link to each other could wait for each other.
    const last = cachedFacts.lastAnswer(workspace, file);
    const version = (await statOf(workspace, file))?.version;
    const known =
      last && !(last instanceof PageFailure) && last.version === version
        ? last
        : await unlessUnreadable(frontMatterOf(workspace, file));
    return known?.isDraft ?? false;
  },
);
