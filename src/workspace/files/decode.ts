/** Text from bytes, however an editor saved them. */

import { decodeStrictly } from "./decode_strictly.ts";

export interface Decoded {
  /** The text, without a BOM. */
  text: string;
  /** A label of `TextDecoder`. */
  encoding: string;
  hasBom: boolean;
  /** The encoding was guessed, since the file has no BOM and is not valid UTF-8. */
  isGuess: boolean;
}

const BOMS: [string, number[]][] = [
  ["UTF-8", [0xef, 0xbb, 0xbf]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
];
// Every UTF-16 text with a line end or a Chinese full stop has such a byte.
// deno-lint-ignore no-control-regex
const CONTROL = /[\0-\x02]/;

/**
 * Turns bytes into text, and guesses the encoding if it must. `declared` is the
 * charset of an HTTP answer; a BOM overrides it.
 */
export async function decodeText(
  bytes: Uint8Array,
  declared = "UTF-8",
): Promise<Decoded> {
  const marked = BOMS.find(([, bom]) =>
    bom.every((byte, at) => bytes[at] === byte)
  )?.[0];
  const text = marked ? undefined : decodeStrictly(bytes, declared);
  if (text !== undefined && !CONTROL.test(text)) {
    return { text, encoding: declared, hasBom: false, isGuess: false };
  }
  const encoding = marked ??
    (await import("./guess_encoding.ts")).guessEncoding(bytes);
  return {
    text: new TextDecoder(encoding).decode(bytes),
    encoding,
    hasBom: marked !== undefined,
    isGuess: !marked && encoding !== "UTF-8",
  };
}

/** What to tell the reader about a guess. */
export function guessNotice(
  { isGuess, encoding }: Decoded,
): string | undefined {
  return isGuess
    ? `This file does not say its encoding, and is read as ${encoding}. If letters look wrong, save it as UTF-8.`
    : undefined;
}
