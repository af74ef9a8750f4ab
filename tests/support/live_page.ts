import type { BrowserContext, Page } from "npm:playwright-core@^1.66.1";
import { startPreview } from "../../serve.ts";
import { configOf, type Files, tempFolder, TICKET } from "./folder.ts";

export function svg(width: number, content = "") {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="9">${content}</svg>`;
}

export function sees(page: Page, selector: string, hasText?: string) {
  return page.locator(selector, { hasText }).first().waitFor({
    state: "attached",
  });
}

/** A preview of a temporary folder, and a connected tab on one of its pages. */
export async function openLivePage(
  context: BrowserContext,
  files: Files,
  path = "",
  dir = ".",
) {
  const folder = tempFolder({ "deno.json": configOf(TICKET), ...files });
  const preview = await startPreview({ dir: folder.path(dir), port: 0 });
  const page = await context.newPage();
  await page.goto(preview.url + path);
  await sees(page, ".pv-status", "Live");
  return {
    folder,
    preview,
    page,
    async [Symbol.asyncDispose]() {
      await page.close();
      await preview.close();
      folder[Symbol.dispose]();
    },
  };
}
