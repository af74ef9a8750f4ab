/** Checks for values that come from users. */

import { describe, suggest } from "./wording.ts";

/** What a value must be, as a phrase for the message and as a test. */
export interface Expectation {
  phrase: string;
  test(value: unknown): boolean;
}

/** The keys that an object may have. */
export type Shape = Readonly<Record<string, Expectation>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function typed(type: string, phrase: string): Expectation {
  return { phrase, test: (value) => type === (typeof value) };
}

export const STRING: Expectation = typed("string", "a string");
export const BOOLEAN: Expectation = typed("boolean", "true or false");
export const FUNCTION: Expectation = typed("function", "a function");
export const OBJECT: Expectation = { phrase: "an object", test: isRecord };
export const LIST: Expectation = { phrase: "a list", test: Array.isArray };

export function either(...options: Expectation[]): Expectation {
  return {
    phrase: options.map((option) => option.phrase).join(" or "),
    test: (value) => options.some((option) => option.test(value)),
  };
}

export function exactly(wanted: string | null): Expectation {
  return { phrase: JSON.stringify(wanted), test: (value) => value === wanted };
}

export function oneOf(...words: string[]): Expectation {
  return either(...words.map(exactly));
}

export function matching(pattern: RegExp, phrase: string): Expectation {
  return {
    phrase,
    test: (value) => typeof value === "string" && pattern.test(value),
  };
}

/** Throws unless a value is as expected. `path` names it in the message. */
export function checkValue(
  value: unknown,
  expectation: Expectation,
  path: string,
): void {
  if (expectation.test(value)) return;
  throw errorAt(
    path,
    `"${path}" must be ${expectation.phrase}, not ${describe(value)}`,
  );
}

const paths = new WeakMap<Error, string>();

/** An error that knows its key, so that it can be placed in a file. */
export function errorAt(path: string, message: string): Error {
  const error = new TypeError(message);
  paths.set(error, path);
  return error;
}

/** The key that a check failed on, such as `containers.note.title`. */
export function pathOf(error: Error): string {
  return paths.get(error) ?? "";
}

/** Checks each key of an object. `undefined` counts as absent. */
export function checkShape(
  object: Record<string, unknown>,
  shape: Shape,
  path = "",
): void {
  for (const key of Object.keys(object)) {
    const keyPath = path ? `${path}.${key}` : key;
    if (!Object.hasOwn(shape, key)) {
      throw errorAt(
        keyPath,
        `unknown key ${describe(keyPath)}; ${suggest(key, Object.keys(shape))}`,
      );
    }
    if (object[key] !== undefined) {
      checkValue(object[key], shape[key]!, keyPath);
    }
  }
}

/** Puts the failed action in front of a check's message. */
export function failed(action: string, error: unknown): Error {
  if (!(error instanceof Error)) return new Error(`${action}: ${error}`);
  const Kind = [TypeError, RangeError, SyntaxError]
    .find((kind) => error instanceof kind) ?? Error;
  const named = new Kind(`${action}: ${error.message}`);
  paths.set(named, pathOf(error));
  return named;
}

/** Runs checks, and names the action if one fails. */
export function attempt<Result>(action: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw failed(action, error);
  }
}
