import { delimiter, join } from "node:path";
import { existsSync } from "node:fs";
import {
  type Browser,
  type BrowserContext,
  chromium,
  type Page,
} from "npm:playwright-core@^1.66.1";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

const executablePath = Deno.env.get("CHROMIUM") ??
  (Deno.env.get("PATH") ?? "").split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** Later versions send a command that Firefox ESR does not know. As a variable, it is fetched only if it is used. */
const PLAYWRIGHT_FOR_FIREFOX = "npm:playwright-core@~1.58.0";

const NO_BROWSER =
  "no Chromium on PATH; install it, or set CHROMIUM to its path";

/** With `FIREFOX` set to its path, the tests drive a stock Firefox. */
export async function launch(): Promise<Browser> {
  const firefoxPath = Deno.env.get("FIREFOX");
  if (firefoxPath) {
    const { firefox } = await import(PLAYWRIGHT_FOR_FIREFOX);
    return firefox.launch({
      channel: "moz-firefox",
      executablePath: firefoxPath,
    });
  }
  if (!executablePath) throw new Error(`Cannot start a browser: ${NO_BROWSER}`);
  return chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-component-update"],
  });
}

/** Skipped without a browser, except in CI, where it fails. */
export function browserTest(
  name: string,
  run: (context: BrowserContext, test: Deno.TestContext) => Promise<void>,
) {
  const ignore = !executablePath && !Deno.env.get("CI");
  Deno.test({
    name: ignore ? `${name} (skipped: ${NO_BROWSER})` : name,
    ignore,
    // Playwright keeps timers and pipes of its own.
    sanitizeOps: false,
    sanitizeResources: false,
    async fn(test) {
      await using browser = await launch();
      // A stock Firefox cannot be told to emulate these.
      const media = {
        colorScheme: null,
        reducedMotion: null,
        forcedColors: null,
        contrast: null,
      };
      await run(
        await browser.newContext(Deno.env.get("FIREFOX") ? media : {}),
        test,
      );
    },
  });
}

/** How far the page scrolls sideways. Firefox takes its scroll bar off the window's width. */
export function overflowOf(page: Page) {
  return page.evaluate(() =>
    document.documentElement.scrollWidth - document.documentElement.clientWidth
  );
}
