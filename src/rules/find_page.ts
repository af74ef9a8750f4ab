/** Looks up the names in wiki links among the files of a folder. */

import { encodeNames } from "./encode_url.ts";
import { PAGE_ENDING } from "./presets/wiki.ts";
export { PAGE_ENDING };

/** Gives a URL relative to the page at `from`. */
export type PageFinder = (name: string, from: string) => string | undefined;

function fold(text: string): string {
  return text.normalize().toLowerCase();
}

/** The names that lead from the folder of one path to another path. */
function route(from: string, to: string): string[] {
  const here = from.split("/").slice(0, -1);
  const there = to.split("/");
  let shared = 0;
  while (shared < here.length && here[shared] === there[shared]) shared++;
  return [...here.slice(shared).map(() => ".."), ...there.slice(shared)];
}

/** "./a" and "../a" start at the page, and "/a" at the root. */
function anchored(name: string, from: string): string | undefined {
  if (!/^\.{0,2}\//.test(name)) return undefined;
  const names = name[0] === "/" ? [] : from.split("/").slice(0, -1);
  for (const step of name.split("/")) {
    if (step === ".." && names.length > 0) names.pop();
    else if (step !== "" && step !== ".") names.push(step);
  }
  return names.join("/");
}

/** `paths` are relative to the root, with `/` between their names. */
export function createPageFinder(paths: Iterable<string>): PageFinder {
  /** By last name: each way to write a path, and that path. */
  const files = new Map<string, [written: string, path: string][]>();
  for (const path of paths) {
    for (
      const written of new Set([
        fold(path),
        fold(path).replace(PAGE_ENDING, ""),
      ])
    ) {
      const key = nameOf(written);
      if (!files.has(key)) files.set(key, []);
      files.get(key)!.push([`/${written}`, path]);
    }
  }

  function find(name: string, from: string): string | undefined {
    const whole = anchored(name, from);
    const wanted = `/${fold(whole ?? name)}`;
    const [nearest] = (files.get(nameOf(wanted)) ?? [])
      .filter(([written]) =>
        whole === undefined ? written.endsWith(wanted) : written === wanted
      )
      .map(([, path]) => {
        const names = route(from, path);
        const isExact = nameOf(path).startsWith(nameOf(name));
        return {
          url: names.join("/"),
          rank: names.length * 2 - Number(isExact),
        };
      })
      .sort((left, right) =>
        left.rank - right.rank || (left.url < right.url ? -1 : 1)
      );
    return nearest && encodeNames(nearest.url);
  }

  // GitHub's wikis save "A page" as "A-page.md", and a folder has its index.
  return (name, from) =>
    find(name, from) ?? find(name.replaceAll(" ", "-"), from) ??
      find(`${name}/index`, from) ?? find(`${name}/README`, from);
}

/** Folders that are never walked or watched. */
export function isSkippedFolder(name: string): boolean {
  return /^(?:node_modules|\.git)$/i.test(name);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
