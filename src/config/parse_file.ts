/** The text of a configuration file, with a place for each of its problems. */

import {
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { labelRule } from "../rules/compile_options.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import { hasRivalRepeats } from "../rules/regex_source.ts";
import { isRecord, pathOf } from "../shape/checks.ts";
import {
  comparePlaces,
  lineStarts,
  type Span,
  spanOf,
} from "../shape/places.ts";
import { checkWarning } from "./check_warnings.ts";
import { repeatedKeys, strayKeys } from "./key_warnings.ts";
import { createProblem, type Problem } from "./problem.ts";
import { ruleWarnings } from "./rule_warnings.ts";
import {
  CONFIG_KEY,
  isConfigKey,
  parseConfig,
  type Settings,
} from "./settings.ts";
import { fromAutolink, namesLocalFile, sharedEntries } from "./shared_rules.ts";

export interface ParsedFile {
  /** The settings. None, if the file cannot be used at all. */
  settings?: Settings;
  /**
   * Its problems, in the order of the file. One that lies in a shared file
   * names that.
   */
  problems: (Problem & { file?: string })[];
  /** Its rules and presets as they are written, with those of shared files in the place of `extends`. */
  entries?: unknown[];
  ruleSpans?: Span[];
  spanOfKey?(...steps: string[]): Span;
}

export interface ParseOptions {
  /** If the file lacks our key, all of it is the configuration. */
  mayBeBare?: boolean;
  /** It may also be just a list of rules, or of GitHub's autolinks. */
  mayBeList?: boolean;
  /** Gives the entries of the file that an `extends` names. Without it, that is an error. */
  entriesIn?(name: string): readonly unknown[];
  /** The slow check of a tail, if it is wanted. */
  backtracks?(pattern: RegExp): boolean;
}

export function parseJson(text: string): { tree?: Node; error?: ParseError } {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  return { tree, error: errors[0] };
}

/**
 * Whether a JSON text has our key. One that does not parse counts if it names
 * the key anywhere.
 */
export function hasConfigKey(text: string): boolean {
  if (!text.includes(CONFIG_KEY)) return false;
  const { tree, error } = parseJson(text);
  return error !== undefined ||
    Object.keys(Object(tree && getNodeValue(tree))).some(isConfigKey);
}

/** The local files that its rules extend, also if the text has a mistake. */
export function extendedNamesIn(text: string): string[] {
  const tree = text.includes('"extends"') && parseJson(text).tree;
  const entries: unknown[] = tree ? ruleNodes(tree).map(getNodeValue) : [];
  return entries.filter(namesLocalFile).map((entry) => entry.extends);
}

function causeOfJsonError({ error }: ParseError): string {
  const code = printParseErrorCode(error);
  return code === "InvalidEscapeCharacter" || code === "InvalidUnicode"
    ? 'a backslash starts an escape that JSON does not have; double it, as in "\\\\d"'
    : code.replace(/\B[A-Z]/g, " $&").toLowerCase();
}

/** The rules whose tails are worth the slow check. */
export function suspectRules({ rules }: Settings): CompiledRule[] {
  return rules.filter(({ preset, tail: { pattern } }) =>
    !preset && pattern && hasRivalRepeats(pattern)
  );
}

export function parseConfigFile(
  text: string,
  { mayBeBare, mayBeList, entriesIn, backtracks }: ParseOptions = {},
): ParsedFile {
  const starts = lineStarts(text);
  const problems: Problem[] = [];
  const spanAt = ({ offset, length }: Stretch): Span =>
    spanOf(starts, { start: offset, end: offset + length });
  function report(
    severity: "error" | "warning",
    where: Stretch,
    message: string,
  ): void {
    const { offset, length } = headOf(where);
    const subject = text.slice(offset, offset + length).replace(/\s+/g, " ");
    const span = spanAt({ offset, length });
    problems.push(createProblem(`config-${severity}`, span, subject, message));
  }

  const { tree, error } = parseJson(text);
  if (error) {
    report(
      "error",
      error,
      `Cannot parse the JSON: ${causeOfJsonError(error)}`,
    );
    return { problems };
  }
  if (!tree) return { settings: parseConfig({}), problems, entries: [] };
  const nodes = ruleNodes(tree);
  const isList = Boolean(mayBeList) && tree.type === "array";
  const written = nodes.map(getNodeValue).map(
    isList ? fromAutolink : (entry) => entry,
  );
  const value: unknown = isList ? { rules: written } : getNodeValue(tree);
  const lacksKey = isRecord(value) && !Object.keys(value).some(isConfigKey);
  const isBare = lacksKey && (isList || Boolean(mayBeBare));
  /** What each entry with `extends` stands for, by its JSON. */
  const taken = new Map<string, readonly unknown[]>();
  let settings: Settings;
  try {
    settings = parseConfig(
      lacksKey && !isBare ? {} : value,
      (error, position) =>
        report(
          "error",
          nodeAt(nodes[position], stepsOf(error)),
          error.message,
        ),
      entriesIn && ((entry) => {
        taken.set(JSON.stringify(entry), sharedEntries(entry, entriesIn));
        return taken.get(JSON.stringify(entry))!;
      }),
    );
  } catch (error) {
    report(
      "error",
      nodeAt(...wayTo(tree, stepsOf(error as Error))),
      (error as Error).message,
    );
    return { problems };
  }

  // Without a shared file, its pages would get other links than were meant.
  const lacksShared = (entry: unknown): boolean =>
    isRecord(entry) && "extends" in entry && !taken.has(JSON.stringify(entry));
  if (entriesIn && (isBare || !lacksKey) && written.some(lacksShared)) {
    return { problems };
  }

  const keys = [
    ...isBare ? [] : strayKeys(tree),
    ...repeatedKeys(tree, (key) => isBare || isConfigKey(key)),
  ];
  for (const [node, message] of keys) report("warning", node, message);
  for (const key of ["ignore", "off"] as const) {
    const [start, steps] = wayTo(tree, ["check", key]);
    const list = steps.reduce<Node | undefined>(childAt, start);
    for (const entry of list?.children ?? []) {
      const message = checkWarning(key, entry.value);
      if (message) report("warning", entry, message);
    }
  }
  const warnings = ruleWarnings(
    settings.rules,
    (position) => written[position],
  );
  const slow = backtracks &&
    suspectRules(settings).filter(({ tail, sharedFrom }) =>
      !sharedFrom && backtracks(tail.pattern!)
    );
  for (const rule of slow ?? []) {
    const message =
      `"tail" can backtrack without bound; let no two of its repeats match the same text`;
    warnings.push({ rule, key: "tail", message });
  }
  for (const { rule, key, message } of warnings) {
    report(
      "warning",
      nodeAt(nodes[rule.position], [key]),
      `${labelRule(rule)}: ${message}`,
    );
  }
  problems.sort((left, right) => comparePlaces(left.span, right.span));
  return {
    settings,
    problems,
    entries: isBare || !lacksKey
      ? written.flatMap((entry) => taken.get(JSON.stringify(entry)) ?? [entry])
      : [],
    ruleSpans: nodes.map(spanAt),
    spanOfKey: (...steps) => spanAt(headOf(nodeAt(...wayTo(tree, steps)))),
  };
}

/** An item of a list, or the last of equal keys, which is the one that counts. */
function childAt(node: Node | undefined, key: string): Node | undefined {
  if (node?.type === "array") return node.children?.[Number(key)];
  if (node?.type !== "object") return undefined;
  const properties = (node.children ?? []).map(({ children = [] }) => children);
  return properties.findLast(([name]) => name?.value === key)?.[1];
}

/**
 * The node to start at and the steps from there, to reach a key of ours. The
 * key may be nested, flat or bare.
 */
function wayTo(tree: Node, steps: string[]): [Node, string[]] {
  const flat = childAt(tree, `${CONFIG_KEY}.${steps[0]}`);
  return flat
    ? [flat, steps.slice(1)]
    : [childAt(tree, CONFIG_KEY) ?? tree, steps];
}

/** The JSON nodes of the rules, in the order in which the configuration's parser joins them. */
function ruleNodes(tree: Node): Node[] {
  if (tree.type === "array") return tree.children!;
  const keyed = [
    childAt(childAt(tree, CONFIG_KEY), "rules"),
    childAt(tree, `${CONFIG_KEY}.rules`),
  ]
    .flatMap((list) => list?.children ?? []);
  return keyed.length > 0 ? keyed : childAt(tree, "rules")?.children ?? [];
}

function stepsOf(error: Error): string[] {
  return pathOf(error).split(/[.[]/);
}

type Stretch = Pick<Node, "offset" | "length"> & Partial<Node>;

/** The deepest property or item on the way. */
function nodeAt(start: Node | undefined, steps: string[]): Stretch {
  let node = start;
  let found = start ?? { offset: 0, length: 0 };
  for (const step of steps) {
    node = childAt(node, step);
    found = (node?.parent?.type === "property" ? node.parent : node) ?? found;
  }
  return found;
}

/** The part of a node to mark. Of a property that holds a list or an object, only the key is marked. */
function headOf(node: Stretch): Stretch {
  const [key, value] = node.type === "property" ? node.children! : [];
  return value?.children ? key! : node;
}

/** Whether a file of this name also has other tools' settings, as `deno.json` does. */
export function mayHoldOtherSettings(path: string): boolean {
  return /(?:^|[/\\])(?:deno|settings|package)\.jsonc?$/.test(path);
}
