/** Checks the options that the plugin and the linkifier share. */

import {
  attempt,
  BOOLEAN,
  checkShape,
  failed,
  FUNCTION,
  isRecord,
  LIST,
} from "../shape/checks.ts";
import { describe } from "../shape/wording.ts";
import {
  type CompiledRule,
  compileRule,
  type TailCache,
} from "./compile_rule.ts";
import {
  checkLinkifyOptions,
  LINKIFY,
  linkifyOptionsOf,
} from "./linkify_options.ts";
import { expandPreset } from "./presets/presets.ts";
import type { LinkifyOptions, RulesOptions } from "./types.ts";

export interface CompiledOptions {
  rules: CompiledRule[];
  /** The options for bare URLs. None, unless those are to be turned on. */
  linkify: LinkifyOptions | undefined;
  headings: boolean;
}

export function compileOptions(input: unknown = {}): CompiledOptions {
  const options = attempt("Cannot add rules", (): RulesOptions => {
    if (Array.isArray(input)) return { rules: input };
    if (!isRecord(input)) {
      throw new TypeError(
        `expected a list of rules or { rules }, not ${describe(input)}`,
      );
    }
    checkShape(input, {
      rules: LIST,
      linkify: LINKIFY,
      headings: BOOLEAN,
      onError: FUNCTION,
    });
    if (isRecord(input.linkify)) checkLinkifyOptions(input.linkify);
    return input;
  });
  return {
    rules: compileRules(options.rules ?? [], options.onError),
    linkify: linkifyOptionsOf(options.linkify),
    headings: options.headings ?? true,
  };
}

/** Gives the entries that one with `extends` stands for. */
export type TakeShared = (entry: Record<string, unknown>) => readonly unknown[];

function refuseShared(): never {
  throw new TypeError(
    '"extends" names a file, and no file is read here; pass what loadRules(file) of "@x/linkify-rules/site" gives',
  );
}

/** Checks and compiles rules and presets. Throws at the first bad rule, unless `onError` takes the errors. */
export function compileRules(
  entries: readonly unknown[],
  onError?: (error: Error, position: number) => void,
  takeShared: TakeShared = refuseShared,
): CompiledRule[] {
  const tails: TailCache = new Map();
  const compiled: CompiledRule[] = [];
  for (const [position, entry] of entries.entries()) {
    try {
      if (!isRecord(entry)) {
        throw new TypeError(`a rule must be an object, not ${describe(entry)}`);
      }
      const sharedFrom = entry.extends as string | undefined;
      const plain = sharedFrom === undefined ? [entry] : takeShared(entry);
      for (const one of plain as Record<string, unknown>[]) {
        const preset = one.preset as string | undefined;
        for (const rule of preset === undefined ? [one] : expandPreset(one)) {
          compiled.push(
            compileRule(rule, { position, preset, sharedFrom }, tails),
          );
        }
      }
    } catch (cause) {
      const error = failed(
        `Cannot add ${labelRule({ source: entry, position })}`,
        cause,
      );
      if (!onError) throw error;
      onError(error, position);
    }
  }
  return compiled;
}

/** Names a rule in a message: `rules[2] ("OPS-")`. */
export function labelRule(
  { source, position }: { source: unknown; position: number },
): string {
  const name = isRecord(source) &&
    [source.name, source.prefix, source.preset, source.extends, source.tail]
      .find((value) => typeof value === "string" && value !== "");
  return `rules[${position}]${name ? ` (${describe(name)})` : ""}`;
}
