/** All that we know of each site generator. No other file asks for one by its name. */

import type { StringValue } from "../../render/libraries.ts";
import {
  JEKYLL_INCLUDE,
  MDBOOK_INCLUDE,
  PYMDOWNX_SNIPPET,
  VITEPRESS_INCLUDE,
  VITEPRESS_SNIPPET,
} from "./include_syntaxes.ts";
import type { Generator, SettingsReader, SiteSettings } from "./types.ts";

/** The values under these keys, at any depth. */
function valuesAt(strings: StringValue[], ...keys: string[]): string[] {
  const wanted = `.${keys.join(".")}`;
  return strings.filter((one) => `.${one.keys.join(".")}`.endsWith(wanted))
    .map(({ value }) => value);
}

/** The strings that a script gives a key, outside its comments. The script is not run. */
function literalsOf(script: string, key: string): string[] {
  const code = script.replace(/^[ \t]*(?:\/\/|\/?\*).*/gm, "");
  const literal = new RegExp(
    `(?<![\\w$])${key}["']?\\s*:\\s*["'\`]([^"'\`\\n$]*)["'\`]`,
    "g",
  );
  return [...code.matchAll(literal)].map(([, value]) => value!);
}

async function readMkDocs(
  { name, stringsOf }: SettingsReader,
): Promise<SiteSettings> {
  const strings = await stringsOf(name);
  const [pages = "docs"] = valuesAt(strings, "docs_dir");
  const bases = valuesAt(strings, "snippets", "base_path").map((path) =>
    path.replace("$config_dir", ".").replace("$docs_dir", () => pages)
  );
  const inherits = valuesAt(strings, "INHERIT").length > 0;
  const navigation = strings.filter(({ keys }) =>
    keys[Number(keys[0] === "project")] === "nav"
  );
  // With no "nav", it lists all pages. A plugin lists those of a folder that is named there.
  const listed = navigation.length === 0
    ? ["."]
    : navigation.map(({ value }) => value).filter((value) =>
      /^[^/].*\/$/.test(value)
    );
  return {
    pages,
    listed: listed.map((folder) => `${pages}/${folder}`),
    // The file that it inherits from may set them.
    includeFolders: bases.length > 0 ? bases : inherits ? undefined : ["."],
    navigation,
    url: valuesAt(strings, "site_url")[0],
  };
}

async function readVitePress(
  { textOf, isFolder }: SettingsReader,
): Promise<SiteSettings> {
  const names = ["config", "config/index"].flatMap((stem) =>
    ["ts", "mts", "js", "mjs"].map((ending) => `.vitepress/${stem}.${ending}`)
  );
  const script = (await Promise.all(names.map(textOf))).join("\n");
  const [named = "."] = literalsOf(script, "srcDir");
  const pages = await isFolder(named) ? named : ".";
  const first = /["']([\w-]+)\/(:\w+\*)["']\s*:\s*["']\2["']/.exec(script)?.[1];
  return {
    pages,
    atTop: first && `${pages}/${first}`,
    static: `${pages}/public`,
    url: literalsOf(script, "hostname")[0],
  };
}

/**
 * Reads where Docusaurus keeps its pages and serves them. Unless its settings
 * say otherwise, the last version is at `/docs/`, an older one under its
 * number, and the current one under `next`.
 */
async function readDocusaurus(
  { name, textOf, isFolder }: SettingsReader,
): Promise<SiteSettings> {
  const script = await textOf(name);
  const options =
    /\bdocs["']?\s*:\s*\{[^]*?(?=\b(?:blog|theme|themeConfig)["']?\s*:|$)/g;
  const docs = script.match(options)?.join("\n") ?? "";
  let pages = "docs";
  for (
    const path of literalsOf(
      docs.replace(/\bversions\s*:\s*\{(?:[^{}]|\{[^{}]*\})*\}/g, ""),
      "path",
    )
  ) {
    if (await isFolder(path)) pages = path;
  }
  const files = ["js", "ts", "cjs", "mjs", "json"].map((ending) =>
    `sidebars.${ending}`
  );
  const sidebars = (await Promise.all(files.map(textOf))).join("");
  const listed = (sidebars ? literalsOf(sidebars, "dirName") : ["."]).map((
    folder,
  ) => `${pages}/${folder}`);
  const site = {
    pages,
    listed,
    static: "static",
    url: literalsOf(script, "url")[0],
  };
  const released = [
    ...(await textOf("versions.json")).matchAll(/"([^"/\\]+)"/g),
  ]
    .map(([, version]) => version!);
  if (released.length === 0) return site;
  const [route = "docs"] = literalsOf(docs, "routeBasePath");
  const [last = released[0]] = literalsOf(docs, "lastVersion");
  function addressOf(version: string): string {
    const own = docs.split(/(?<=\})/).find((part) =>
      [version, `'${version}'`, `"${version}"`].some((key) =>
        part.includes(`${key}: {`)
      )
    )?.split("{").at(-1);
    const usual = version === last
      ? ""
      : version === "current"
      ? "next"
      : version;
    const [path = usual] = literalsOf(own ?? "", "path");
    return `/${route}/${path}/`.replace(/\/+/g, "/");
  }
  const versions = ["current", ...released].map((version) => ({
    folder: version === "current" ? pages : `versioned_docs/version-${version}`,
    address: addressOf(version),
  }));
  return { ...site, versions };
}

/**
 * Reads where Astro keeps its pages, and which it lists by itself. Starlight
 * lists the folders that its sidebar names, or all if it has none.
 */
async function readAstro(
  { name, textOf, isFolder }: SettingsReader,
): Promise<SiteSettings> {
  const script = await textOf(name);
  const site = { static: "public", url: literalsOf(script, "site")[0] };
  const pages = "src/content/docs";
  if (!await isFolder(pages)) {
    return { ...site, pages: "src/pages", listed: ["src/content"] };
  }
  const listed = /\bsidebar\s*:\s*\[/.test(script)
    ? literalsOf(script, "directory")
    : ["."];
  return {
    ...site,
    pages,
    listed: listed.map((folder) => `${pages}/${folder}`),
  };
}

/** The settings of Hugo and Zola, where a section's page lists all the pages in it. */
function readSections(): SiteSettings {
  return { listed: ["content"] };
}

/** All generators. If a folder has the files of two, the first counts. */
export const GENERATORS: Generator[] = [
  {
    name: "VitePress",
    file: /^\.vitepress$/,
    ownFiles: /(?:^|\/)\.vitepress\/|(?:^|\/)config\.m?[jt]s$/,
    impliesRoot: true,
    keepsNumbers: true,
    marksFolderPages: true,
    hyphenatesAnchors: true,
    // A sidebar's "base" comes before each of its links, which may stand anywhere in the script.
    basesOfValue: (text, index) =>
      /\blink:\s*["'`]$/.test(text.slice(Math.max(0, index - 20), index))
        ? [
          ...literalsOf(text.slice(0, index), "base").reverse(),
          ...literalsOf(text.slice(index), "base"),
        ]
        : [],
    includes: [VITEPRESS_SNIPPET, VITEPRESS_INCLUDE],
    readSettings: readVitePress,
  },
  {
    name: "MkDocs",
    file: /^(?:mkdocs\.ya?ml|zensical\.toml)$/,
    ownFiles: /(?:^|\/)(?:\.pages|\.nav\.ya?ml|mkdocs[\w.-]*\.ya?ml)$/,
    keepsNumbers: true,
    includes: [PYMDOWNX_SNIPPET],
    readSettings: readMkDocs,
  },
  {
    name: "mdBook",
    file: /^book\.toml$/,
    keepsNumbers: true,
    // A redirect leads on from the address that it is for.
    basesOfValue: (text, index) =>
      /"(\/(?:[^"\n]*\/)?)[^"/\n]*"\s*=\s*"$/.exec(
        text.slice(Math.max(0, index - 500), index),
      )?.slice(1) ?? [],
    includes: [MDBOOK_INCLUDE],
    readSettings: async ({ name, stringsOf }) => ({
      pages: valuesAt(await stringsOf(name), "book", "src")[0] ?? "src",
    }),
  },
  {
    name: "Docusaurus",
    file: /^docusaurus[.-]config\.[cm]?[jt]s$/,
    ownFiles:
      /(?:^|\/)(?:sidebars?[\w.-]*\.(?:[cm]?[jt]s|json)|_category_\.(?:json|ya?ml))$/,
    readSettings: readDocusaurus,
  },
  {
    name: "Astro",
    file: /^astro[.-]config\.[cm]?[jt]s$/,
    readSettings: readAstro,
  },
  {
    name: "VuePress",
    file: /^\.vuepress$/,
    ownFiles: /(?:^|\/)\.vuepress\//,
    impliesRoot: true,
    keepsNumbers: true,
    readSettings: () => ({ pages: ".", static: ".vuepress/public" }),
  },
  {
    name: "Jekyll",
    file: /^_config\.(?:ya?ml|toml)$/,
    ownFiles: /(?:^|\/)_data\//,
    includes: [JEKYLL_INCLUDE],
  },
  {
    name: "Hugo",
    file: /^hugo\.(?:toml|ya?ml|json)$/,
    keepsNumbers: true,
    readSettings: readSections,
  },
  {
    name: "Hugo or Zola",
    file: /^config(?:\.toml|\.ya?ml)?$/,
    beside: "content",
    readSettings: readSections,
  },
  { name: "Zola", file: /^zola\.toml$/, readSettings: readSections },
  { name: "Lume", file: /^_config\.ts$/ },
  {
    name: "Eleventy",
    file: /^(?:eleventy[.-]config\.[cm]?[jt]s|\.eleventy\.c?js)$/,
  },
  {
    name: "Rspress",
    file: /^rspress[.-]config\.[cm]?[jt]s$/,
    ownFiles: /(?:^|\/)_(?:meta|nav)\.json$/,
  },
  { name: "Gatsby", file: /^gatsby[.-]config\.[cm]?[jt]s$/ },
  { name: "Quarto", file: /^_quarto\.yml$/ },
  { name: "DocFX", file: /^docfx\.json$/, ownFiles: /(?:^|\/)toc\.yml$/ },
  { name: "Mintlify", file: /^mint\.json$/ },
  { name: "docsify", file: /^_sidebar\.md$/ },
  { name: "Sphinx", file: /^conf\.py$/ },
];

/** The files in which a hosting service is told of redirects. */
export const HOST_FILES: RegExp =
  /(?:^|\/)(?:_redirects|netlify\.toml|vercel\.json)$/;
