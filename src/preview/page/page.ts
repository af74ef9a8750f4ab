/** The site's page, with what only an author wants around it. */

import { formatProblem, isError } from "../../config/problem.ts";
import { isRecord } from "../../shape/checks.ts";
import { assetsAt } from "../../serving/http/assets.ts";
import { type Content, errorContent, notFound } from "../../serving/content.ts";
import { ownUrlOf, WANTS_PAGE_HEADERS } from "../../serving/http/incoming.ts";
import { neighboursOf } from "../../serving/navigation/neighbours.ts";
import { type Html, markup, trusted } from "../../serving/page/markup.ts";
import { renderShell } from "../../serving/page/shell.ts";
import { linkItem } from "../../serving/page/views.ts";
import {
  renderContent,
  type RenderedPage,
} from "../../serving/rendered_page.ts";
import { pagePolicy, textResponse } from "../../serving/http/responses.ts";
import { siteTitle } from "../../serving/titles.ts";
import type { ConfigState } from "../../workspace/config/config_state.ts";
import {
  childOf,
  folderUrlOf,
  isPage,
  nameOf,
  parentOf,
  relativePath,
  urlOf,
} from "../../workspace/files/paths.ts";
import { typedFrontMatterIn } from "../../workspace/pages/front_matter.ts";
import { pageEnvOf, scopeAt } from "../../workspace/scope.ts";
import { nearestPages } from "./near_pages.ts";
import { SCRIPT } from "../browser/script.ts";
import type { PreviewRequest } from "../http/context.ts";
import { renderRules } from "./inspector.ts";
import { createMarker, type Marker } from "./marks.ts";
import { problemsOf } from "../../check/problems.ts";
import { PREVIEW_STYLES } from "./styles.ts";
import { renderTree } from "./tree.ts";

const SUGGESTIONS = 5;

function crumbs({ mount: { base }, path }: PreviewRequest, site: string): Html {
  const names = path ? path.split("/") : [];
  const last = names.pop();
  const folders = names.map((name, index) =>
    markup`<a href="${
      folderUrlOf(base, names.slice(0, index + 1).join("/"))
    }">${name}</a> / `
  );
  const home = markup`<a href="${base}">${site}</a>`;
  return last === undefined
    ? home
    : markup`<span class="pv-above">${home} / ${folders}</span><span>${last}</span>`;
}

function valueText(value: unknown): string {
  if (Array.isArray(value)) return value.map(valueText).join(", ");
  if (!isRecord(value)) return String(value ?? "");
  return `{ ${
    Object.entries(value).map(([key, part]) => `${key}: ${valueText(part)}`)
      .join(", ")
  } }`;
}

async function frontMatterTable(
  { markdown = "" }: Content,
  { lead, frontMatter }: RenderedPage,
  marker: Marker | undefined,
): Promise<Html | false> {
  if (Object.keys(frontMatter).length === 0) return false;
  const rows = Object.entries(await typedFrontMatterIn(markdown))
    // The title stands above it already.
    .filter(([key, value]) =>
      !(lead && key === "title" && typeof value !== "object")
    )
    .map(([key, value]) =>
      markup`<tr><th>${key}</th><td>${valueText(value)}</td></tr>`
    );
  return rows.length > 0 &&
    markup`<table data-front-matter aria-label="Front matter"${marker?.frontMatterAttributes()}>${rows}</table>`;
}

function notices(
  { server, mount }: PreviewRequest,
  config: ConfigState,
  more: (string | undefined)[],
): Html[] {
  const suffix = config.isBroken
    ? " (the last good configuration stays in force)"
    : "";
  const warning = (text: string): Html =>
    markup`<p class="pv-warning">${text}</p>`;
  return [
    ...config.problems.map((one) => {
      // From the served folder, which tells the file and shows no disk path.
      const text = formatProblem(relativePath(mount.root, one.file), one) +
        suffix;
      return isError(one) ? markup`<p>${text}</p>` : warning(text);
    }),
    ...[...more, server.watcher.warning()].flatMap((text) =>
      text ? [warning(text)] : []
    ),
  ];
}

async function markerFor(
  { server: { workspace }, mount, wantsMarks }: PreviewRequest,
  { file, markdown: text }: Content,
): Promise<Marker | undefined> {
  if (!wantsMarks || file === undefined || text === undefined) return undefined;
  return createMarker(
    text,
    await problemsOf(workspace, childOf(mount.root, file), text),
  );
}

export async function pageResponse(
  incoming: PreviewRequest,
  content: Content,
): Promise<Response> {
  const { server: { workspace, watcher }, mount, path, query } = incoming;
  const { root, base } = mount;
  const { file } = content;
  if (file && content.markdown !== undefined) {
    incoming.server.movedPages.note(file, content.markdown);
  }
  const marker = await markerFor(incoming, content);
  const page = await renderContent(incoming, content, marker?.parse);
  const main = markup`${await frontMatterTable(content, page, marker)}${
    trusted(page.html)
  }`;
  const scope = await scopeAt(workspace, childOf(root, parentOf(file ?? "")));
  const { config, pipeline: { linker } } = scope;
  const here = linker.on(file ? pageEnvOf(scope, childOf(root, file)) : {});
  const tree = !incoming.isUpdate &&
    await renderTree({
      workspace,
      mount,
      watcher,
      current: file ?? path,
      open: new Set(),
    });
  const nonce = crypto.randomUUID();
  const { urls } = await assetsAt(ownUrlOf(incoming), SCRIPT);
  const site = await siteTitle(workspace);
  const html = renderShell({
    page,
    site,
    base,
    query,
    head: markup`<style>${trusted(PREVIEW_STYLES)}</style>
      <script type="module" nonce="${nonce}" src="${
      urls["script.js"]
    }"></script>`,
    bodyAttributes:
      markup` data-path="${path}" data-file="${file}" data-base="${base}"`,
    header: markup`<nav class="pv-crumbs" aria-label="Path">${
      crumbs(incoming, site)
    }</nav><span class="pv-status" role="status"></span>`,
    left: {
      name: "Files",
      content:
        markup`<search aria-label="Files"><input class="pv-filter" type="search" dir="auto" placeholder="Filter files ( / )" aria-label="Filter files" hidden></search>
        <div class="pv-tree">${tree}</div>`,
    },
    right: {
      name: "Inspect",
      content:
        markup`<div class="pv-problems" aria-live="polite">${marker?.list()}</div>
        <details class="pv-backlinks" hidden><summary class="pv-label">Linked from</summary><div><p class="pv-muted">Reading the pages…</p></div></details>
        <p class="pv-label">Rules</p>
        <textarea class="pv-try" rows="2" placeholder="Type text to try the rules" aria-label="Try the rules" spellcheck="false" hidden></textarea>
        <div class="pv-trial" aria-live="polite"></div>
        <div class="pv-rules">${
          renderRules(linker.rules, here.rules, page.links)
        }</div>`,
    },
    notices: markup`<div class="pv-tooltip" role="tooltip" hidden></div>
      <div class="pv-notices" role="alert">${
      notices(incoming, config, [content.notice, page.problem])
    }</div>`,
    main,
    neighbours: await neighboursOf(incoming, content.listedAs),
  });
  const response = textResponse(
    page.status,
    html,
    "text/html",
    pagePolicy(`'nonce-${nonce}'`),
  );
  if (content.isSource) response.headers.set("vary", WANTS_PAGE_HEADERS);
  return response;
}

export async function missingResponse(
  incoming: PreviewRequest,
  isOutside: boolean,
): Promise<Response> {
  const { server: { watcher, movedPages }, mount: { root, base }, path } =
    incoming;
  const refusal =
    `Cannot show ${path}: it leads out of the served folder. To follow it, serve a folder that holds both.`;
  if (!incoming.wantsPage && !isPage(path) && nameOf(path).includes(".")) {
    return textResponse(404, isOutside ? refusal : "Not found");
  }
  if (isOutside) {
    return await pageResponse(
      { ...incoming, path: "" },
      errorContent(404, "Outside the folder", refusal),
    );
  }
  await watcher.ready();
  const { paths: alike } = await movedPages.successorsOf(
    root,
    isPage(path) ? path : `${path}.md`,
  );
  const near = [
    ...new Set([...alike, ...nearestPages(path, watcher.index.pages())]),
  ]
    .slice(0, SUGGESTIONS).map((page) => linkItem(urlOf(base, page), page));
  const suggestions = near.length > 0 &&
    markup`<p>Did you mean:</p><ul>${near}</ul>`;
  const more =
    markup`<p>There is no <code>/${path}</code>. If you create it, it shows here.</p>${suggestions}`;
  return await pageResponse(incoming, notFound(base, more));
}
