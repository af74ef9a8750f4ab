/** Decodes bytes in one encoding. Nothing, if the bytes are not sound in that encoding. */
export function decodeStrictly(
  bytes: Uint8Array,
  encoding: string,
): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
