/** The paths in git's index, of versions 2 to 4, also if it is split in two files. */

import { unlessUnreadable } from "../files/files.ts";
import { childOf } from "../files/paths.ts";
import type { Workspace } from "../workspace.ts";

const HEADER_BYTES = 12;
/** An entry's times, device, inode, mode, owner and size. */
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;
/**
 * The bit among the further flags which says that a sparse checkout leaves the
 * file out.
 */
const IS_LEFT_OUT = 0x4000;

interface Index {
  /**
   * The entries. In a split index, one that only replaces a shared one has an
   * empty path.
   */
  paths: [path: string, isLeftOut: boolean][];
  /** The data of each extension, by its name. */
  extensions: Map<string, Uint8Array>;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The paths and extensions in git's index file. It stops at what it cannot read. */
function parseIndex(bytes: Uint8Array, hashBytes: number): Index {
  const index: Index = { paths: [], extensions: new Map() };
  const decoder = new TextDecoder();
  const nameAt = (at: number): string =>
    decoder.decode(bytes.subarray(at, at + 4));
  if (bytes.length < HEADER_BYTES || nameAt(0) !== "DIRC") return index;
  const view = viewOf(bytes);
  const isPacked = view.getUint32(4) === 4;
  let name: Uint8Array = new Uint8Array();
  let start = HEADER_BYTES;
  for (let left = view.getUint32(8); left > 0; left--) {
    let at = start + STAT_BYTES + hashBytes;
    if (at + 2 >= bytes.length) return index;
    const hasMore = view.getUint16(at) & HAS_MORE_FLAGS;
    const isLeftOut = hasMore && bytes[at + 2]! << 8 & IS_LEFT_OUT;
    at += hasMore ? 4 : 2;
    // Version 4 says how much to drop of the name before.
    let dropped = isPacked ? bytes[at++]! & 0x7f : name.length;
    while (isPacked && bytes[at - 1]! > 0x7f) {
      dropped = (dropped + 1) * 128 + (bytes[at++]! & 0x7f);
    }
    const end = bytes.indexOf(0, at);
    if (end < 0) return index;
    const rest = bytes.subarray(at, end);
    name = isPacked
      ? Uint8Array.of(...name.subarray(0, name.length - dropped), ...rest)
      : rest;
    index.paths.push([decoder.decode(name), Boolean(isLeftOut)]);
    // In the other versions, an entry is padded to a multiple of 8 bytes.
    start = isPacked ? end + 1 : start + ((end - start + 8) & ~7);
  }
  while (start + 8 <= bytes.length - hashBytes) {
    const end = start + 8 + view.getUint32(start + 4);
    index.extensions.set(nameAt(start), bytes.subarray(start + 8, end));
    start = end;
  }
  return index;
}

/**
 * The set bits below `limit` of a bitmap in git's EWAH form. Its words have 64
 * bits. A marker word says how many words are all ones or all zeros, and how
 * many plain words follow it.
 */
function setBitsIn(bitmap: Uint8Array, limit: number): Set<number> {
  const bits = new Set<number>();
  if (bitmap.length < 8) return bits;
  const view = viewOf(bitmap);
  const end = Math.min(bitmap.length - 7, 8 + 8 * view.getUint32(4));
  let position = 0;
  let plainWords = 0;
  for (let at = 8; at < end; at += 8) {
    const word = view.getBigUint64(at);
    const isMarker = plainWords === 0;
    const length = isMarker ? Number(word >> 1n & 0xffffffffn) * 64 : 64;
    for (let bit = 0; bit < length && position + bit < limit; bit++) {
      if ((isMarker ? word : word >> BigInt(bit)) & 1n) {
        bits.add(position + bit);
      }
    }
    position += length;
    plainWords = isMarker ? Number(word >> 33n) : plainWords - 1;
  }
  return bits;
}

/** Each path, and whether a sparse checkout leaves it out. `folder` is git's own. What cannot be read counts as not tracked. */
export async function trackedPaths(
  { files }: Workspace,
  folder: string,
  hashBytes: number,
): Promise<Map<string, boolean>> {
  async function read(name: string): Promise<Index> {
    const bytes = await unlessUnreadable(files.read(childOf(folder, name)));
    return parseIndex(
      bytes instanceof Uint8Array ? bytes : new Uint8Array(),
      hashBytes,
    );
  }
  const { paths, extensions } = await read("index");
  // It holds the hash of the shared index, and then which of that one's entries are deleted.
  const link = extensions.get("link");
  if (!link) return new Map(paths);
  const hash = [...link.subarray(0, hashBytes)]
    .map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const shared = (await read(`sharedindex.${hash}`)).paths;
  const deleted = setBitsIn(link.subarray(hashBytes), shared.length);
  return new Map([...shared.filter((_, at) => !deleted.has(at)), ...paths]);
}
