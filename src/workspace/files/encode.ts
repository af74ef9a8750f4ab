/** Text back to bytes, in the encoding that it came in. */

import type { Decoded } from "./decode.ts";

/**
 * The bytes of each character in an encoding. `TextEncoder` knows only UTF-8,
 * so a code page's table is read off its decoder.
 */
function tableOf(encoding: string): Map<string, number[]> {
  const decoder = new TextDecoder(encoding);
  const table = new Map<string, number[]>();
  function add(...bytes: number[]): boolean {
    const character = decoder.decode(Uint8Array.from(bytes));
    if (character.includes("\ufffd")) return false;
    if (!table.has(character)) table.set(character, bytes);
    return true;
  }
  for (let lead = 0; lead < 256; lead++) {
    if (!add(lead)) {
      for (let trail = 0x40; trail < 256; trail++) add(lead, trail);
    }
  }
  return table;
}

/** Encodes a text as its file was encoded. Nothing, if the encoding lacks one of the characters. */
export function encodeText(
  text: string,
  { encoding, hasBom }: Decoded,
): Uint8Array | undefined {
  const marked = hasBom ? `\ufeff${text}` : text;
  if (encoding === "UTF-8") return new TextEncoder().encode(marked);
  if (encoding.startsWith("UTF-16")) {
    const view = new DataView(new ArrayBuffer(marked.length * 2));
    for (let at = 0; at < marked.length; at++) {
      view.setUint16(at * 2, marked.charCodeAt(at), encoding.endsWith("LE"));
    }
    return new Uint8Array(view.buffer);
  }
  const table = tableOf(encoding);
  const codes = [...text].map((character) => table.get(character));
  return codes.includes(undefined)
    ? undefined
    : Uint8Array.from(codes.flat() as number[]);
}
