/** Which characters join a word, and so are no boundary for a match. */

// These scripts put no space between a word and a reference.
const UNSPACED_SCRIPTS = [
  "Han",
  "Hiragana",
  "Katakana",
  "Hangul",
  "Thai",
  "Lao",
  "Khmer",
  "Myanmar",
].map((script) => `\\p{Script=${script}}`).join("");
// Length, voicing and repeat marks of kana, which Unicode gives no one script.
const KANA_MARKS =
  "\\u3006\\u3031-\\u3035\\u3099\\u309a\\u30fc\\uff70\\uff9e\\uff9f";

const WORD_CHARACTER =
  `(?:\\p{Nd}|(?![${UNSPACED_SCRIPTS}${KANA_MARKS}])[\\p{L}\\p{M}])`;
const WORD = new RegExp(WORD_CHARACTER, "u");
const UNSPACED = new RegExp(`^[${UNSPACED_SCRIPTS}${KANA_MARKS}]`, "u");

/** Whether a letter of a script without spaces, such as Han, stands at `index`. */
export function isUnspaced(text: string, index: number): boolean {
  return UNSPACED.test(text.slice(index, index + 2));
}

export function isAsciiAlphanumeric(code: number): boolean {
  const lower = code | 0x20;
  return (code >= 0x30 && code <= 0x39) || (lower >= 0x61 && lower <= 0x7a);
}

function isWordCharacter(codePoint: number): boolean {
  return codePoint < 0x80
    ? isAsciiAlphanumeric(codePoint)
    : WORD.test(String.fromCodePoint(codePoint));
}

/** Whether a match may start at `index`. */
export function isBoundaryBefore(text: string, index: number): boolean {
  if (index === 0) return true;
  const code = text.charCodeAt(index - 1);
  if (code < 0x80) return code !== 0x5f && !isAsciiAlphanumeric(code);
  // Variation selectors and the keycap are marks, but they end an emoji.
  if (code === 0xfe0e || code === 0xfe0f || code === 0x20e3) return true;
  const pair = text.codePointAt(index - 2) ?? 0;
  return !isWordCharacter(pair > 0xffff ? pair : code);
}

/** Whether a match may end at `index`. */
export function isBoundaryAfter(text: string, index: number): boolean {
  return index >= text.length || !isWordCharacter(text.codePointAt(index)!);
}

let basicPlaneClass: string | undefined;

/** A pattern for one word character, for a regex with or without `u`. */
export function wordCharacterPattern(unicode: boolean): string {
  return unicode ? WORD_CHARACTER : basicPlaneClass ??= listBasicPlane();
}

function listBasicPlane(): string {
  const escape = (code: number): string =>
    `\\u${code.toString(16).padStart(4, "0")}`;
  let ranges = "";
  for (let code = 0; code < 0xffff; code++) {
    if (!isWordCharacter(code)) continue;
    const first = code;
    while (code < 0xffff && isWordCharacter(code + 1)) code++;
    ranges += `${escape(first)}-${escape(code)}`;
  }
  return `[${ranges}]`;
}

/** Gives both cases of a letter the same code, and keeps all else. */
export function foldCase(code: number): number {
  if (code < 0x80) return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
  const folded = String.fromCharCode(code).toUpperCase().toLowerCase();
  // The Kelvin sign is not a "k".
  return folded.length === 1 && folded > "\x7f" ? folded.charCodeAt(0) : code;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
