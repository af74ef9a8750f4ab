/** The language of a page, and the direction in which it is written. */

import { LANGUAGE } from "../config/settings.ts";

export type Direction = "ltr" | "rtl";

const RIGHT_TO_LEFT_SCRIPTS =
  "Adlm Arab Hebr Mand Nkoo Rohg Samr Syrc Thaa Yezi".split(" ");

function directionOf(lang: string): Direction {
  // Most sites are spared the loading of the locale data.
  if (lang === "en") return "ltr";
  try {
    const { script = "" } = new Intl.Locale(lang).maximize();
    return RIGHT_TO_LEFT_SCRIPTS.includes(script) ? "rtl" : "ltr";
  } catch {
    // It has the form of a language tag, but is none.
    return "ltr";
  }
}

export function languageOf(
  frontMatter: Record<string, unknown>,
  siteLang = "en",
): { lang: string; dir: Direction } {
  const lang = LANGUAGE.test(frontMatter.lang)
    ? String(frontMatter.lang)
    : siteLang;
  const dir = String(frontMatter.dir).toLowerCase();
  return {
    lang,
    dir: dir === "ltr" || dir === "rtl" ? dir : directionOf(lang),
  };
}
