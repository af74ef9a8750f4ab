/** Text from bytes, however an editor saved them. */

const SAMPLE = 1024;

/** `declared` is the charset of an HTTP answer; a BOM overrides it. */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return decode("utf-16le", bytes);
  if (first === 0xfe && second === 0xff) return decode("utf-16be", bytes);
  if (first === 0xef && second === 0xbb) return decode("utf-8", bytes);
  try {
    const encoding = declared ?? guessUtf16(bytes) ?? "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // One damaged character must not garble the rest of a UTF-8 file.
    const text = decode("utf-8", bytes);
    const damaged = text.match(/\ufffd/g)?.length ?? 0;
    const sound = text.match(/[^\p{ASCII}\ufffd]/gu)?.length ?? 0;
    return sound >= damaged ? text : decode("windows-1252", bytes);
  }
}

function decode(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes);
}

/** Without a BOM, UTF-16 shows in the zero half of each ASCII character. */
function guessUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE);
  let even = 0;
  let odd = 0;
  sample.forEach((byte, index) => {
    if (byte === 0) index % 2 === 0 ? even++ : odd++;
  });
  if (Math.abs(even - odd) <= sample.length / 32) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}
