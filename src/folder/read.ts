/** Reads files that an editor may be in the middle of saving. */

import { type Decoded, decodeText } from "./decode.ts";

export const MAX_PAGE_BYTES: number = 16 * 1024 * 1024;
export const MAX_PAGE_SIZE = "16 MiB";

/** How long a file may be empty or gone before that is believed. */
export const SAVE_GRACE_MS = 600;

/** Asks again, for the time that a save may take, until the answer is good. */
export async function settle<Value>(
  ask: () => Value | Promise<Value>,
  isGood: (value: Value) => boolean,
): Promise<Value> {
  const deadline = performance.now() + SAVE_GRACE_MS;
  for (let pause = 2;; pause = Math.min(pause * 2, 20)) {
    const value = await ask();
    if (isGood(value) || performance.now() > deadline) return value;
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

/** The text, or the error. With `mayBeSaving`, it waits out a save. */
export function readText(
  diskPath: string,
  mayBeSaving: boolean,
): Promise<Decoded | Error> {
  const read = (): Promise<Decoded | Error> =>
    Deno.readFile(diskPath).then((bytes) => decodeText(bytes)).catch((
      error: Error,
    ) => error);
  return mayBeSaving
    ? settle(
      read,
      (result) =>
        result instanceof Error
          ? !(result instanceof Deno.errors.NotFound)
          : result.text !== "",
    )
    : read();
}
