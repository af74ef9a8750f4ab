/** Keeps the page in step with the server. */

import type { Change } from "../../disk/change.ts";
import { setUpTree } from "./file_tree.ts";
import { oneAtATime, part, route } from "./parts.ts";
import { patchChildren } from "./patch.ts";
import { retryPictures, stampPictures, type Stamps } from "./pictures.ts";
import { addSigns, clearSigns, hasProblems } from "./problems.ts";
import { setUpHover, setUpTrial } from "./side_panel.ts";

export async function updatePage(withMarks: boolean): Promise<void> {
  const response = await fetch(location.href, {
    headers: {
      accept: "text/html",
      "x-preview-update": withMarks ? "marks" : "1",
    },
    cache: "no-store",
  });
  const markup = await response.text();
  const fresh = new DOMParser().parseFromString(markup, "text/html");
  // The address now belongs to something else, such as the proxied site.
  if (fresh.body.dataset.base === undefined) return location.reload();
  const regions = [
    ".pv-notices",
    ".pv-crumbs",
    ".pv-outline",
    ".pv-problems",
    ".pv-rules",
    ".pv-lead",
    "body > .pv-footer",
    "main",
  ];
  clearSigns();
  // The reader's script puts them back.
  for (const button of document.querySelectorAll("button[data-copy]")) {
    button.remove();
  }
  for (const selector of regions) {
    patchChildren(
      document.querySelector(selector)!,
      fresh.querySelector(selector)!,
    );
  }
  addSigns();
  document.documentElement.dir = fresh.documentElement.dir;
  document.documentElement.lang = fresh.documentElement.lang;
  if (document.title !== fresh.title) document.title = fresh.title;
  Object.assign(document.body.dataset, fresh.body.dataset);
}

/** Each connection starts with a change, for what was missed before it. */
export function connect(
  apply: (change: Change) => void,
  isFirst: boolean,
): void {
  const status = part("status");
  const url = location.origin.replace("http", "ws") + route("socket");
  const socket = new WebSocket(url);
  socket.onopen = () => {
    status.textContent = "Live";
    status.classList.remove("pv-offline");
    apply({ tree: true, allPages: true, allMedia: !isFirst });
  };
  socket.onmessage = ({ data }) => apply(JSON.parse(data));
  socket.onclose = async () => {
    status.textContent = "Disconnected";
    status.classList.add("pv-offline");
    // Browsers slow down sockets that keep failing, so plain requests wait.
    const isBack = (): Promise<boolean> =>
      fetch(route("script.js"), { method: "HEAD", cache: "no-store" })
        .then(({ ok }) => ok, () => false);
    do await new Promise((resolve) => setTimeout(resolve, 500)); while (
      !await isBack()
    );
    connect(apply, false);
  };
}

export function main(): void {
  const stamps: Stamps = new Map();
  const refreshTooltip = setUpHover();
  let wantsMarks = false;
  const refreshTree = setUpTree();
  const refreshTrial = setUpTrial();
  const refreshPage = oneAtATime(async () => {
    const withMarks = wantsMarks;
    wantsMarks = false;
    await updatePage(withMarks);
    stampPictures(stamps);
    refreshTooltip();
    if (withMarks) wantsMarks ||= part("problems").hasChildNodes();
    else lookForProblems();
  });
  // Once all else is done, so that a save shows without waiting for a check.
  const lookForProblems = oneAtATime(async () => {
    await new Promise((resolve) => setTimeout(resolve, 120));
    if (!await hasProblems()) return;
    wantsMarks = true;
    refreshPage();
  });
  // Nothing tells of a file outside the served folder.
  addEventListener(
    "focus",
    () => wantsMarks ? refreshPage() : lookForProblems(),
  );

  function apply({ paths = [], tree, allPages, allMedia }: Change): void {
    // Any file may hold a neighbour's title, an alias or what was searched for.
    refreshPage();
    if (allPages) refreshTrial();
    if (tree) {
      refreshTree();
      retryPictures();
    }
    const pictures = paths.filter((path) =>
      !/\.(?:mdx?|markdown)$/i.test(path)
    );
    for (const path of allMedia ? [""] : pictures) {
      stamps.set(path.split("/").at(-1)!.normalize(), Date.now());
    }
    if (allMedia || pictures.length > 0) stampPictures(stamps);
  }
  // A connection starts the server's scan, which would hold up the first paint.
  if (document.hidden) connect(apply, true);
  else requestAnimationFrame(() => setTimeout(() => connect(apply, true), 50));
}
