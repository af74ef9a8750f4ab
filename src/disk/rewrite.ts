/** Changes a file so that it is whole at every moment, and otherwise as it was. */

import { type Decoded, decodeText } from "../workspace/files/decode.ts";
import { encodeText } from "../workspace/files/encode.ts";
import { childOf, parentOf } from "../workspace/files/paths.ts";
import { causeOf, fromSystem, lstat, toSystem } from "./paths.ts";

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

/** The new text as the old one was saved. Throws if a byte that should stay would not. */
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

function writeCopy(path: string, bytes: Uint8Array, like: Deno.FileInfo): void {
  using file = Deno.openSync(path, {
    write: true,
    createNew: true,
    mode: 0o600,
  });
  for (let at = 0; at < bytes.length;) at += file.writeSync(bytes.subarray(at));
  file.syncSync();
  if (Deno.build.os === "windows") return;
  const { uid, gid } = file.statSync();
  if (uid !== like.uid || gid !== like.gid) {
    Deno.chownSync(path, like.uid, like.gid);
  }
  Deno.chmodSync(path, like.mode! & 0o7777);
}

/** Throws an error whose message is the cause, and then the file is as it was. */
export function rewrite(file: string, original: Original, text: string): void {
  const bytes = encodeLike(original, text);
  let copy: string | undefined;
  let cause: string | undefined;
  try {
    const real = Deno.realPathSync(toSystem(file));
    const info = Deno.statSync(real);
    if (((info.mode ?? 0o200) & 0o222) === 0) cause = "it is read-only";
    else if ((info.nlink ?? 1) > 1) {
      cause = "it has other hard links, which would keep the old text";
    } else {
      copy = toSystem(
        childOf(
          parentOf(fromSystem(real)),
          `.linkify-${crypto.randomUUID()}.tmp`,
        ),
      );
      writeCopy(copy, bytes, info);
      if (isSame(Deno.readFileSync(real), original.bytes)) {
        return Deno.renameSync(copy, real);
      }
      cause = "it has changed meanwhile";
    }
  } catch (error) {
    cause = causeOf(error);
  }
  if (copy && lstat(fromSystem(copy))) Deno.removeSync(copy);
  throw new Error(cause);
}
