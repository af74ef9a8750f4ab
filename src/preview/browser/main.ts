/** Keeps the page in step with the server. */

import type { Change } from "../../disk/change.ts";
import { setUpBacklinks } from "./backlinks.ts";
import { setUpTree } from "./file_tree.ts";
import { oneAtATime, part, route } from "./parts.ts";
import { stampPictures, type Stamps } from "./pictures.ts";
import { hasProblems } from "./problems.ts";
import { setUpHover } from "./tooltip.ts";
import { setUpTrial } from "./trial.ts";
import { setUpUpdates } from "./update.ts";

/**
 * Opens the socket to the server, and opens it again whenever it closes. Each
 * connection starts with a change, for what was missed before it.
 */
export function connect(
  apply: (change: Change) => void,
  isFirst: boolean,
): void {
  const status = part("status");
  // Firefox delays a socket by up to a minute if others with its path have failed, as each tab's does at a restart.
  const path = route(`socket/${Math.random().toString(36).slice(2)}`);
  const url = location.origin.replace("http", "ws") + path;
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
  const updatePage = setUpUpdates(() => {
    // From another address, a relative one names another picture.
    stamps.set("", Date.now());
    refreshTree();
    refreshTrial();
  });
  const refreshBacklinks = setUpBacklinks();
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
    refreshBacklinks();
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
  addEventListener("focus", () => apply({}));
  // A link to a heading must not leave it under a banner that sticks to the header.
  new ResizeObserver(() => {
    const height = `${part("notices").offsetHeight}px`;
    document.body.style.setProperty("--pv-banner", height);
  }).observe(part("notices"));

  function apply({ paths = [], tree, allMedia }: Change): void {
    // Any file may hold a neighbour's title, an alias or what was searched for, and a rule may link to any.
    refreshPage();
    refreshTrial();
    if (tree) refreshTree();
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
