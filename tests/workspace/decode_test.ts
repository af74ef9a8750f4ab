import { assertEquals } from "@std/assert";
import { decodeText } from "../../src/workspace/files/decode.ts";
import { encodeText } from "../../src/workspace/files/encode.ts";

const TEXTS: Record<string, string[]> = {
  "Shift_JIS": [
    "設定ファイルを保存してから、もう一度ページを開いてください。",
    "はじめに",
    "日本語の説明",
  ],
  "GBK": ["保存配置文件之后，请重新打开这个页面。", "安装说明", "这是一个测试"],
  "EUC-KR": ["설정 파일을 저장한 다음 페이지를 다시 열어 주세요.", "시작하기"],
  "Windows-1251": [
    "Сохраните файл настроек и откройте страницу ещё раз.",
    "Привет",
    "Задача",
  ],
  "Windows-1252": [
    "Größe ändern",
    "déjà vu – “créé” à l’été…",
    "é€/1",
    "ação, ações",
    "©2020 ½ ±5 °C",
    "¿Qué? ¡Él!",
    "hääyö",
    "Þú átt það",
    "«\u00a0é\u00a0»",
  ],
  "UTF-16LE": ["保存配置文件之后，请重新打开这个页面。".repeat(40), "plain"],
  "UTF-16BE": ["保存配置文件之后，请重新打开这个页面。".repeat(40), "Привет"],
};

for (const [encoding, texts] of Object.entries(TEXTS)) {
  Deno.test(`${encoding} is detected with no BOM`, async () => {
    const code = "Some English, and `code`.\n".repeat(30);
    for (
      const text of texts.flatMap((
        text,
      ) => [`# ${text}\n`, `${code}${text}\n${code}`])
    ) {
      const expected = { text, encoding, hasBom: false, isGuess: true };
      assertEquals(await decodeText(encodeText(text, expected)!), expected);
    }
  });
}

Deno.test("code pages are written as their standards have them", () => {
  const bytesOf = (text: string, encoding: string) =>
    encodeText(text, { text, encoding, hasBom: false, isGuess: true });
  assertEquals(bytesOf("aあ", "Shift_JIS"), Uint8Array.of(0x61, 0x82, 0xa0));
  assertEquals(bytesOf("Я", "Windows-1251"), Uint8Array.of(0xdf));
  assertEquals(bytesOf("Я", "Windows-1252"), undefined);
});

Deno.test("a stray byte does not garble UTF-8", async () => {
  for (
    const [text, stray] of [["Größe ändern", 0xff], ["日本語", 0xe3], [
      "some plain text here",
      0,
    ]] as const
  ) {
    const decoded = await decodeText(
      Uint8Array.of(...new TextEncoder().encode(text), stray, 0x0a),
    );
    assertEquals([decoded.encoding, decoded.text.slice(0, -2)], [
      "UTF-8",
      text,
    ]);
  }
});
