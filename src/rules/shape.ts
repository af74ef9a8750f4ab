/** Checks for values that come from users, with one wording for all. */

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

export function matching(pattern: RegExp, phrase: string): Expectation {
  return {
    phrase,
    test: (value) => typeof value === "string" && pattern.test(value),
  };
}

/** A short form of any value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "a list";
  if (value instanceof RegExp) return "a regular expression";
  return typeof value === "object" && value ? "an object" : String(value);
}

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

function errorAt(path: string, message: string): Error {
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

/** The end of a message about a word that is not among the known ones. */
export function suggest(word: string, known: readonly string[]): string {
  const wanted = word.slice(0, 40).toLowerCase();
  const distances = known.map((name) => distance(wanted, name.toLowerCase()));
  const least = Math.min(...distances);
  const nearest = `did you mean "${known[distances.indexOf(least)]}"?`;
  return least <= 2 ? nearest : `${nearest} Known: ${known.join(", ")}`;
}

/** Edit distance, in which a swap of two neighbours is one edit. */
export function distance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const swapped = row > 0 && column > 0 &&
        from[row] === to[column - 1] && from[row - 1] === to[column];
      current.push(Math.min(
        current[column]! + 1,
        previous[column + 1]! + 1,
        previous[column]! + (from[row] === to[column] ? 0 : 1),
        swapped ? older[column - 1]! + 1 : Infinity,
      ));
    }
    [older, previous] = [previous, current];
  }
  return previous[to.length]!;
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
