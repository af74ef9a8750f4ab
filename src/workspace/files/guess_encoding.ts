/** The encoding of a file that has no BOM and is not plain UTF-8. Imported late. */

import { analyse } from "chardet";
import { decodeStrictly } from "./decode_strictly.ts";

const SAMPLE = 64 * 1024;
const WESTERN = "Windows-1252";

/** Each code page, chardet's name for it, and the words that it is used for. */
const CODE_PAGES: [label: string, detected: string, word: RegExp][] = [
  [
    "Windows-1251",
    "windows-1251",
    /^(?:[А-ЯЁІЇЄҐЂЈЉЊЋЏЎ]?[а-яёіїєґђјљњћџў]+|[А-ЯЁІЇЄҐ]+)$/,
  ],
  ["EUC-KR", "EUC-KR", /^[가-힣]+$/],
  ["Shift_JIS", "Shift_JIS", /^[\p{sc=Han}ぁ-ヿ０-ｚ]+$/u],
  ["GBK", "GB18030", /^[\p{sc=Han}０-ｚ]+$/u],
  ["EUC-JP", "EUC-JP", /^[\p{sc=Han}ぁ-ヿ０-ｚ]+$/u],
  ["Big5", "Big5", /^[\p{sc=Han}０-ｚ]+$/u],
];
// ASCII, Latin, Greek, Cyrillic, dashes and quotes, CJK, and emoji.
const USUAL_IN_UTF16 =
  /[\t\n\r -~\xa0-\u052f\u2010-\u2027\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\ud83c-\ud83e\udc00-\udfff\uff01-\uff5e]/g;
const NO_PUNCTUATION =
  /[^\p{ASCII}«»“”„‘’–—―…№·•×©°\xa0\u2190-\u26ff\u3000-\u301f・！-／：-＠～]/gu;
const SPACING = /[ \n\u3001\u3002\uff0c]/g;

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

function guessUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE);
  const [best] = ["UTF-16LE", "UTF-16BE"].map((label) => {
    const text = new TextDecoder(label).decode(sample);
    const ascii = count(text, /[\n -~]/g);
    const isUsual = count(text, USUAL_IN_UTF16) >= text.length * 0.95 &&
      count(text, SPACING) > 0;
    // A stray zero in another encoding gives one ASCII character.
    const isLikely = ascii > text.length / 16 + 1 || ascii === text.length ||
      (isUsual && ascii + count(text, SPACING) > text.length / 200);
    return {
      label,
      score: isLikely ? ascii + count(text, SPACING) + Number(isUsual) : 0,
    };
  }).sort((left, right) => right.score - left.score);
  return best!.score > 0 ? best!.label : undefined;
}

/**
 * Whether the bytes are UTF-8 with a little damage. One bad character must not
 * garble the rest of a file.
 */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes);
  // Pairs of bytes in the Asian code pages pass for rare letters.
  const sound = count(
    text,
    /[\xa0-\u017f\u0400-\u045f\u0590-\u06ff\u0800-\ufffc]/g,
  );
  const damaged = count(text, /\ufffd/g);
  return damaged <= 1 ? sound >= damaged : sound >= damaged * 2;
}

/** The words that hold a byte past ASCII. Markup and code would drown them. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const kept: number[] = [];
  for (
    let at = 0;
    at < bytes.length && (kept.length < SAMPLE || bytes[at - 1]! > 0x20);
    at++
  ) {
    const isNear = bytes[at]! > 0x7f || bytes[at - 1]! > 0x7f ||
      bytes[at + 1]! > 0x7f;
    if (isNear) kept.push(bytes[at]!);
    else if (kept.at(-1) !== 0x20) kept.push(0x20);
  }
  return Uint8Array.from(kept);
}

/**
 * Whether the words look like Windows-1252. There, accents stand alone or in
 * pairs among Latin letters, where other scripts make runs.
 */
function isWestern(words: Uint8Array): boolean {
  const text = new TextDecoder(WESTERN).decode(words);
  const odd = count(
    text,
    /[^\p{ASCII}À-ÿŒœŠšŽž‘’“”„–—…•€£¥©®™°±§·«»¿¡ºª²³¼½¾µ\xa0\xad´]/gu,
  );
  const inRuns =
    (text.match(/[À-ÿ][^\p{ASCII}]{2,}|[^\p{ASCII}]{2,}[À-ÿ]/gu) ?? [])
      .filter((run) => !/^[‘“„«¿¡\xa0]*[À-ÿ]{1,2}[’”“»…\xa0]*$/.test(run)).join(
        "",
      ).length;
  return odd * 3 + inRuns <= count(text, /[^\p{ASCII}]/gu) / 3;
}

export function guessEncoding(bytes: Uint8Array): string {
  const wide = guessUtf16(bytes);
  if (wide) return wide;
  if (isMostlyUtf8(bytes)) return "UTF-8";
  const words = foreignWords(bytes);
  if (isWestern(words)) return WESTERN;
  // chardet needs a few sentences, so it only ranks the code pages that give words.
  const confidences = new Map<string, number>(
    analyse(words).map(({ name, confidence }) => [name, confidence]),
  );
  const [best] = CODE_PAGES.flatMap(([label, detected, word]) => {
    // The decoder also takes Microsoft's rare syllables, and Shift_JIS would pass for those.
    if (
      label === "EUC-KR" && words.some((byte) => byte > 0x7f && byte < 0xa1)
    ) return [];
    const text = decodeStrictly(words, label) ?? "";
    // A Cyrillic word does not touch a Latin letter.
    const found = text.match(
      label === "Windows-1251" ? /\p{L}+/gu : /(?:(?!\p{ASCII})\p{L})+/gu,
    ) ?? [];
    const fit = found.filter((one) => word.test(one)).join("").length /
      count(text, NO_PUNCTUATION);
    const confidence = confidences.get(detected) ?? 0;
    return fit > 0.8
      ? [{ label, score: fit * 100 + (confidence > 10 ? confidence : 0) }]
      : [];
  }).sort((left, right) => right.score - left.score);
  return best?.label ?? WESTERN;
}
