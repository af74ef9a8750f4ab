/** The paths in git's index, of versions 2 to 4. */

/** An entry's times, device, inode, mode, owner and size. */
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;

/** What it cannot read counts as not tracked. */
export function trackedPaths(
  bytes: Uint8Array,
  hashBytes: number,
): Set<string> {
  const paths = new Set<string>();
  const decoder = new TextDecoder();
  if (bytes.length < 12 || decoder.decode(bytes.subarray(0, 4)) !== "DIRC") {
    return paths;
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isPacked = view.getUint32(4) === 4;
  let name: Uint8Array = new Uint8Array();
  for (let left = view.getUint32(8), start = 12; left > 0; left--) {
    let at = start + STAT_BYTES + hashBytes;
    if (at + 2 >= bytes.length) break;
    at += view.getUint16(at) & HAS_MORE_FLAGS ? 4 : 2;
    // Version 4 says how much to drop of the name before.
    let dropped = isPacked ? bytes[at++]! & 0x7f : name.length;
    while (isPacked && bytes[at - 1]! > 0x7f) {
      dropped = (dropped + 1) * 128 + (bytes[at++]! & 0x7f);
    }
    const end = bytes.indexOf(0, at);
    if (end < 0) break;
    const rest = bytes.subarray(at, end);
    name = isPacked
      ? Uint8Array.of(...name.subarray(0, name.length - dropped), ...rest)
      : rest;
    paths.add(decoder.decode(name));
    start = isPacked ? end + 1 : start + ((end - start + 8) & ~7);
  }
  return paths;
}
