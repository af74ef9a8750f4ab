/** The `linkify` option, applied to linkify-it 5 or 6. */

import {
  BOOLEAN,
  checkShape,
  checkValue,
  either,
  exactly,
  type Expectation,
  LIST,
  matching,
  OBJECT,
  STRING,
} from "../shape/checks.ts";
import { describe, suggest } from "../shape/wording.ts";
import { type BareUrlFinder, endUrlsAsGitHub } from "./bare_urls.ts";
import type { LinkifyOptions } from "./types.ts";

type Validate = (text: string, position: number) => number;

/** What both versions of linkify-it have. */
export interface ConfigurableLinkify extends BareUrlFinder {
  set(options: object): unknown;
  add(schema: string, definition: { validate: Validate } | null): unknown;
  tlds(list: string[], keepOld: boolean): unknown;
  testSchemaAt(text: string, schema: string, position: number): number;
}

export const LINKIFY: Expectation = either(OBJECT, BOOLEAN);

const BUILT_IN_SCHEMAS = ["http:", "https:", "ftp:", "//", "mailto:"];
// linkify-it puts these into a regular expression unescaped.
const TLD = matching(/^[\p{L}\p{M}\p{N}-]+$/u, `a domain such as "onion"`);

export function checkLinkifyOptions(options: Record<string, unknown>): void {
  checkShape(options, {
    fuzzyLink: BOOLEAN,
    fuzzyIP: BOOLEAN,
    fuzzyEmail: BOOLEAN,
    "---": BOOLEAN,
    tlds: LIST,
    schemas: OBJECT,
  }, "linkify");
  const { tlds = [], schemas = {} } = options as LinkifyOptions;
  for (const [index, tld] of tlds.entries()) {
    checkValue(tld, TLD, `linkify.tlds[${index}]`);
  }
  for (const [name, target] of Object.entries(schemas)) {
    if (!/^\S*[:/]$/.test(name)) {
      throw new TypeError(
        `"linkify.schemas" has ${describe(name)}; a schema looks like "git:"`,
      );
    }
    checkValue(
      target,
      either(STRING, exactly(null)),
      `linkify.schemas.${name}`,
    );
    if (target !== null) resolveAlias(name, schemas);
  }
}

/** The options for bare URLs. `true` stands for the defaults, and `false` for no bare URLs. */
export function linkifyOptionsOf(
  value: LinkifyOptions | boolean | undefined,
): LinkifyOptions | undefined {
  return value === true ? {} : value || undefined;
}

/** Follows aliases to a built-in schema. */
function resolveAlias(
  name: string,
  schemas: Record<string, string | null>,
): string {
  let target = name;
  for (let step = 0; step < Object.keys(schemas).length; step++) {
    const next = Object.hasOwn(schemas, target) ? schemas[target] : null;
    if (typeof next !== "string") break;
    target = next;
    if (BUILT_IN_SCHEMAS.includes(target.toLowerCase())) {
      return target.toLowerCase();
    }
  }
  throw new RangeError(
    `"linkify.schemas.${name}" is an alias of the unknown schema ` +
      `${describe(target)}; ${suggest(target, BUILT_IN_SCHEMAS)}`,
  );
}

/** Applies the options for bare URLs to a linkify-it. `create` makes an untouched instance of the same version. */
export function configureLinkify(
  linkify: ConfigurableLinkify,
  options: LinkifyOptions,
  create: () => ConfigurableLinkify,
): void {
  const { tlds = [], schemas = {}, ...flags } = options;
  endUrlsAsGitHub(linkify).set(Object.fromEntries(
    Object.entries(flags).filter(([, value]) => value !== undefined),
  ));
  // Also with no TLDs: linkify-it 5 takes up "---" only when it recompiles.
  linkify.tlds([...tlds], true);

  // Aliases ask an instance of their own, so disabling "http:" leaves them be.
  let original: ConfigurableLinkify | undefined;
  for (const [name, target] of Object.entries(schemas)) {
    if (target === null) {
      linkify.add(name.toLowerCase(), null);
      continue;
    }
    if (!original) configureLinkify(original = create(), flags, create);
    const schema = resolveAlias(name, schemas);
    linkify.add(name.toLowerCase(), {
      validate: (text, position) =>
        original!.testSchemaAt(text, schema, position),
    });
  }
}
