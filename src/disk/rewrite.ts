/** Changes a file so that it is whole at every moment, and otherwise as it was. */

import { type Decoded, decodeText } from "../workspace/files/decode.ts";
import { encodeText } from "../workspace/files/encode.ts";
import { childOf, parentOf } from "../workspace/files/paths.ts";
import { causeOf, fromSystem, lstat, toSystem } from "./paths.ts";

/** A file as it was read, to which a new text is compared before it is written. */
export interface Original extends Decoded {
  bytes: Uint8Array;
}

function isSame(left: Uint8Array | undefined, right: Uint8Array): boolean {
  return left?.length === right.length &&
    left.every((byte, at) => byte === right[at]);
}

export async function readOriginal(bytes: Uint8Array): Promise<Original> {
  return { ...await decodeText(bytes), bytes };
}

/**
 * The bytes of a new text, encoded as the old one was. Throws if a byte that
 * should stay would not.
 */
export function encodeLike(original: Original, text: string): Uint8Array {
  const { encoding } = original;
  if (!isSame(encodeText(original.text, original), original.bytes)) {
    throw new Error(
      `some of its bytes are not sound ${encoding}; save it as UTF-8`,
    );
  }
  const bytes = encodeText(text, original);
  if (bytes) return bytes;
  throw new Error(
    `${encoding} lacks a character of the new text; save it as UTF-8`,
  );
}

/** Writes a new file with the owner and mode of `like`. Without `like`, it is a new file of the user's. */
function writeCopy(
  path: string,
  bytes: Uint8Array,
  like?: Deno.FileInfo,
): void {
  using file = Deno.openSync(path, {
    write: true,
    createNew: true,
    mode: like ? 0o600 : 0o666,
  });
  for (let at = 0; at < bytes.length;) at += file.writeSync(bytes.subarray(at));
  file.syncSync();
  if (!like || Deno.build.os === "windows") return;
  const { uid, gid } = file.statSync();
  if (uid !== like.uid || gid !== like.gid) {
    Deno.chownSync(path, like.uid, like.gid);
  }
  Deno.chmodSync(path, like.mode! & 0o7777);
}

/** A file is not written. The message is the cause. */
class Refusal extends Error {}

function withCause<Result>(task: () => Result, missing?: string): Result {
  try {
    return task();
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal(causeOf(error, missing));
  }
}

const COPY_NAME = /^\.linkify-[\da-f-]{36}\.tmp$/;

/** Removes the copies that a write has left in a folder, because it was killed. */
export function removeLeftCopies(folder: string): void {
  for (const { name } of [...Deno.readDirSync(toSystem(folder))]) {
    if (COPY_NAME.test(name)) Deno.removeSync(toSystem(childOf(folder, name)));
  }
}

/** Writes a copy beside the system's `path`, and puts it in that one's place if `isStillAsRead`. */
function replace(
  path: string,
  bytes: Uint8Array,
  like: Deno.FileInfo | undefined,
  isStillAsRead: () => boolean,
): void {
  const name = `.linkify-${crypto.randomUUID()}.tmp`;
  const copy = childOf(parentOf(fromSystem(path)), name);
  try {
    writeCopy(toSystem(copy), bytes, like);
    if (!isStillAsRead()) throw new Refusal("it has changed meanwhile");
    Deno.renameSync(toSystem(copy), path);
  } catch (error) {
    if (lstat(copy)) Deno.removeSync(toSystem(copy));
    throw error;
  }
}

/** Throws what `rewrite` would, as far as that can be told without writing. */
export function checkRewrite(
  file: string,
  original: Original,
  text: string,
): { real: string; info: Deno.FileInfo; bytes: Uint8Array } {
  const bytes = encodeLike(original, text);
  return withCause(() => {
    const real = Deno.realPathSync(toSystem(file));
    const info = Deno.statSync(real);
    if (((info.mode ?? 0o200) & 0o222) === 0) {
      throw new Refusal("it is read-only");
    }
    if ((info.nlink ?? 1) > 1) {
      throw new Refusal(
        "it has other hard links, which would keep the old text",
      );
    }
    return { real, info, bytes };
  });
}

/**
 * Replaces a file's text in one step. Throws an error whose message is the
 * cause, and then the file is as it was.
 */
export function rewrite(file: string, original: Original, text: string): void {
  const { real, info, bytes } = checkRewrite(file, original, text);
  const isAsRead = (): boolean =>
    isSame(Deno.readFileSync(real), original.bytes);
  withCause(() => replace(real, bytes, info, isAsRead));
}

/** Writes a new file in one step. Throws an error whose message is the cause, and then there is no such file. */
export function createFile(file: string, text: string): void {
  const bytes = new TextEncoder().encode(text);
  withCause(
    () => replace(toSystem(file), bytes, undefined, () => !lstat(file)),
    "no such folder",
  );
}
