/** The one parser of the configuration. */

import {
  type CompiledOptions,
  compileRules,
  type TakeShared,
} from "../rules/compile_options.ts";
import {
  checkLinkifyOptions,
  LINKIFY,
  linkifyOptionsOf,
} from "../rules/linkify_options.ts";
import {
  attempt,
  BOOLEAN,
  checkShape,
  checkValue,
  either,
  errorAt,
  exactly,
  type Expectation,
  isRecord,
  LIST,
  matching,
  OBJECT,
  type Shape,
  STRING,
} from "../shape/checks.ts";
import { describe } from "../shape/wording.ts";
import type { Config } from "./types.ts";

interface ContainerSettings {
  title: string;
  details?: boolean;
  /**
   * If attributes follow its name, as in `::: important #top`, the block is a
   * div instead.
   */
  yieldsToDiv?: boolean;
}

/** A checked configuration, with its defaults. */
export interface Settings extends CompiledOptions {
  /** `rules` as it is written. */
  entries: readonly unknown[];
  containers: Map<string, ContainerSettings>;
  divs: boolean;
  /**
   * The only attributes that a block may have beside `id` and `class`, if they
   * are listed.
   */
  divAttributes: readonly string[] | undefined;
  /** The default of these four is up to the caller. */
  html: Config["html"];
  math: boolean | undefined;
  emoji: boolean | undefined;
  admonitions: boolean | undefined;
  typographer: boolean;
  site: NonNullable<Config["site"]>;
  check: Required<NonNullable<Config["check"]>>;
}

export const CONFIG_KEY = "markdown-linkify";

const BUILT_IN_CONTAINERS: Record<string, ContainerSettings> = {
  note: { title: "Note" },
  tip: { title: "Tip" },
  info: { title: "Info" },
  warning: { title: "Warning" },
  danger: { title: "Danger" },
  caution: { title: "Caution", yieldsToDiv: true },
  important: { title: "Important", yieldsToDiv: true },
  details: { title: "Details", details: true },
  spoiler: { title: "Spoiler", details: true },
};

export const CONFIG_SHAPE: Shape = {
  rules: LIST,
  headings: BOOLEAN,
  linkify: LINKIFY,
  containers: OBJECT,
  divs: either(BOOLEAN, OBJECT),
  html: either(BOOLEAN, exactly("safe")),
  math: BOOLEAN,
  emoji: BOOLEAN,
  admonitions: BOOLEAN,
  typographer: BOOLEAN,
  site: OBJECT,
  check: OBJECT,
  $schema: STRING,
};

function listOf(phrase: string): Expectation {
  return {
    phrase: `a list of ${phrase}`,
    test: (value) => Array.isArray(value) && value.every(STRING.test),
  };
}

export const BASE: Expectation = matching(
  /^(?!\/\/)(?!(?:.*\/)?\.\.?(?:\/|$))(?!\/?__preview(?:\/|$))[^?#\\:]+$/,
  `a path such as "/docs/"`,
);

export const LANGUAGE: Expectation = matching(
  /^[a-zA-Z]{2,3}(?:-[a-zA-Z\d]+)*$/,
  `a language tag such as "en" or "pt-BR"`,
);

function innerFolder(example: string): Expectation {
  return matching(
    /^(?![/\\]|[a-zA-Z]:|(?:.*[/\\])?\.\.(?:[/\\]|$))./,
    `a folder under the configuration's, such as "${example}"`,
  );
}

/** The shapes of the keys whose value may be an object. */
const INNER_SHAPES: Record<string, Shape> = {
  divs: { attributes: listOf(`names, such as ["lang"]`) },
  site: {
    root: innerFolder("docs"),
    base: BASE,
    static: innerFolder("static"),
    title: STRING,
    lang: LANGUAGE,
    order: listOf(`paths, such as ["intro", "guide/install"]`),
  },
  check: {
    ignore: listOf(`patterns, such as ["docs/api/**"]`),
    off: listOf(`codes, such as ["dead-anchor"]`),
    mounts: OBJECT,
    lenient: BOOLEAN,
  },
};

export function isConfigKey(key: string): boolean {
  return key === CONFIG_KEY || key.startsWith(`${CONFIG_KEY}.`);
}

/**
 * Checks a configuration, or a whole file's value that holds it, and fills in
 * the defaults. Throws at a mistake, also at a bad rule unless `onBadRule`
 * takes that.
 */
export function parseConfig(
  input: unknown,
  onBadRule?: (error: Error, position: number) => void,
  takeShared?: TakeShared,
): Settings {
  const config = attempt("Cannot use the configuration", () => check(input));
  return {
    rules: compileRules(config.rules ?? [], onBadRule, takeShared),
    entries: config.rules ?? [],
    linkify: linkifyOptionsOf(config.linkify ?? true),
    containers: mergeContainers(config.containers ?? {}),
    headings: config.headings ?? true,
    divs: config.divs !== false,
    divAttributes: typeof config.divs === "object"
      ? config.divs.attributes
      : undefined,
    math: config.math,
    emoji: config.emoji,
    admonitions: config.admonitions,
    site: config.site ?? {},
    check: {
      ignore: config.check?.ignore ?? [],
      off: config.check?.off ?? [],
      mounts: config.check?.mounts ?? {},
      lenient: config.check?.lenient ?? false,
    },
    html: config.html,
    typographer: config.typographer ?? false,
  };
}

function check(input: unknown): Config {
  if (!isRecord(input)) {
    throw new TypeError(`it must be an object, not ${describe(input)}`);
  }
  const config = Object.keys(input).some(isConfigKey) ? extract(input) : input;
  checkShape(config, CONFIG_SHAPE);
  for (const [key, shape] of Object.entries(INNER_SHAPES)) {
    if (isRecord(config[key])) checkShape(config[key], shape, key);
  }
  if (isRecord(config.linkify)) checkLinkifyOptions(config.linkify);
  checkMounts((config as Config).check?.mounts ?? {});
  for (const [name, value] of Object.entries(config.containers ?? {})) {
    const path = `containers.${name}`;
    if (!/^\S+$/.test(name)) {
      throw new TypeError(`the name of "${path}" must be one word`);
    }
    checkValue(value, either(OBJECT, BOOLEAN), path);
    if (isRecord(value)) {
      checkShape(value, { title: STRING, details: BOOLEAN }, path);
    }
  }
  return config;
}

function isWholeUrl(address: string): boolean {
  return /^https?:\/\/[^/?#\\@\s]+(?:\/[^?#\\]*)?$/.test(address) &&
    URL.canParse(address);
}

function checkMounts(mounts: Record<string, unknown>): void {
  for (const [address, folder] of Object.entries(mounts)) {
    if (!BASE.test(address) && !isWholeUrl(address)) {
      throw errorAt(
        "check.mounts",
        `"check.mounts" has the address ${
          describe(address)
        }, which must be ${BASE.phrase} or a whole URL`,
      );
    }
    checkValue(folder, innerFolder("blog"), `check.mounts.${address}`);
  }
}

/** Joins our key with flat ones, such as "markdown-linkify.rules". */
function extract(file: Record<string, unknown>): Record<string, unknown> {
  const { [CONFIG_KEY]: nested = {} } = file;
  checkValue(nested, OBJECT, CONFIG_KEY);
  const config = new Map(Object.entries(nested as object));
  for (const [flatKey, value] of Object.entries(file)) {
    if (!flatKey.startsWith(`${CONFIG_KEY}.`)) continue;
    const key = flatKey.slice(CONFIG_KEY.length + 1);
    const before: unknown = config.get(key);
    if (before === undefined) config.set(key, value);
    else if (Array.isArray(before) && Array.isArray(value)) {
      config.set(key, [...before, ...value]);
    } else {
      throw new TypeError(`"${flatKey}" is also set in "${CONFIG_KEY}"`);
    }
  }
  return Object.fromEntries(config);
}

function mergeContainers(
  configured: NonNullable<Config["containers"]>,
): Map<string, ContainerSettings> {
  const containers = new Map(Object.entries(BUILT_IN_CONTAINERS));
  for (const [name, value] of Object.entries(configured)) {
    if (value === false) {
      containers.delete(name);
      continue;
    }
    const own = value === true ? {} : value;
    // To name one that yields to divs is to define it anew.
    const builtIn = containers.get(name)?.yieldsToDiv
      ? undefined
      : containers.get(name);
    containers.set(name, {
      title: own.title ?? builtIn?.title ?? "",
      details: own.details ?? builtIn?.details,
    });
  }
  return containers;
}
