/** Stands in for the parts of `@std/assert` that this project imports. */

import strict from "node:assert/strict";

type ErrorClass<Kind> = abstract new (...args: never[]) => Kind;

export function assert(value: unknown, message = ""): asserts value {
  strict.ok(value, message || "Expected a truthy value");
}

export function assertEquals<Value>(
  actual: Value,
  expected: Value,
  message?: string,
): void {
  try {
    strict.deepEqual(actual, expected);
  } catch (error) {
    strict.fail(`${message ?? ""}\n${(error as Error).message}`);
  }
}

export function assertMatch(
  actual: string,
  expected: RegExp,
  message = "",
): void {
  assert(expected.test(actual), `${actual} must match ${expected} ${message}`);
}

export function assertNotMatch(
  actual: string,
  expected: RegExp,
  message = "",
): void {
  assert(!expected.test(actual), `${actual} matches ${expected} ${message}`);
}

export function assertStringIncludes(
  actual: string,
  expected: string,
  message = "",
): void {
  assert(actual.includes(expected), `${actual} lacks ${expected} ${message}`);
}

export function assertThrows<Kind extends Error>(
  run: () => unknown,
  kind: ErrorClass<Kind>,
  includes = "",
): Kind {
  try {
    run();
  } catch (error) {
    assert(error instanceof kind, `Expected a ${kind.name}, but got ${error}`);
    assertStringIncludes(error.message, includes);
    return error;
  }
  strict.fail("Expected the function to throw");
}
