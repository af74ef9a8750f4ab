import { join } from "node:path";
import { REPOSITORY } from "./command.ts";
import { MarkdownIt15 } from "./packages.ts";

export function readProjectFile(name: string) {
  return Deno.readTextFileSync(join(REPOSITORY, name));
}

/** The fenced code in one language on a page of the manual. */
export function codeIn(page: string, language: string) {
  return new MarkdownIt15().parse(readProjectFile(page), {})
    .filter(({ type, info }) => type === "fence" && info === language)
    .map(({ content }) => content);
}
