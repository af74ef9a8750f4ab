/** The text of a configuration file, with a place for each of its problems. */

import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { isRecord, pathOf } from "../shape/checks.ts";
import {
  CONFIG_KEY,
  isConfigKey,
  parseConfig,
  type Settings,
} from "./settings.ts";

export interface ParsedFile {
  /** Absent if the file cannot be used at all. */
  settings?: Settings;
  /** Each as `line:column: cause`. */
  problems: string[];
}

function parseJson(text: string): { tree?: Node; error?: ParseError } {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  return { tree, error: errors[0] };
}

/** A file that does not parse counts if it names our key anywhere. */
export function hasConfigKey(text: string): boolean {
  if (!text.includes(CONFIG_KEY)) return false;
  const { tree, error } = parseJson(text);
  return error !== undefined ||
    Object.keys(Object(tree && getNodeValue(tree))).some(isConfigKey);
}

/** With `mayBeBare`, a file without our key is the configuration itself. */
export function parseConfigFile(text: string, mayBeBare: boolean): ParsedFile {
  function at(offset: number, cause: string): string {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return `${lines.length}:${lines.at(-1)!.length + 1}: ${cause}`;
  }

  const { tree, error } = parseJson(text);
  if (error) {
    const cause = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, " $&").toLowerCase();
    return { problems: [at(error.offset, `Cannot parse the JSON: ${cause}`)] };
  }
  const value: unknown = tree ? getNodeValue(tree) : {};
  const lacksKey = isRecord(value) && !Object.keys(value).some(isConfigKey);
  const problems: string[] = [];
  try {
    const settings = parseConfig(
      lacksKey && !mayBeBare ? {} : value,
      (error, position) => {
        const offset = offsetOf(ruleNodes(tree!)[position], stepsOf(error));
        problems.push(at(offset, error.message));
      },
    );
    return { settings, problems };
  } catch (error) {
    const [first = "", ...rest] = stepsOf(error as Error);
    const section = findNodeAtLocation(tree!, [CONFIG_KEY]) ?? tree;
    const flat = findNodeAtLocation(tree!, [`${CONFIG_KEY}.${first}`]);
    const offset = flat
      ? offsetOf(flat, rest)
      : offsetOf(section, [first, ...rest]);
    return { problems: [at(offset, (error as Error).message)] };
  }
}

/** In the order in which the configuration's parser joins them. */
function ruleNodes(tree: Node): Node[] {
  const keyed = [[CONFIG_KEY, "rules"], [`${CONFIG_KEY}.rules`]]
    .flatMap((path) => findNodeAtLocation(tree, path)?.children ?? []);
  return keyed.length > 0
    ? keyed
    : findNodeAtLocation(tree, ["rules"])?.children ?? [];
}

function stepsOf(error: Error): string[] {
  return pathOf(error).split(/[.[]/);
}

/** Where the deepest key on the way stands. */
function offsetOf(start: Node | undefined, steps: string[]): number {
  let node = start;
  let offset = node?.offset ?? 0;
  for (const step of steps) {
    node &&= findNodeAtLocation(node, [step]);
    offset = node?.parent?.offset ?? offset;
  }
  return offset;
}
