/** Each feature of the built extension, in real VS Code. SCREENSHOT names a file for the README's picture. */

import { assertEquals } from "@std/assert";
import { writeVsix } from "../../tools/release/vsix.ts";
import { browserTest } from "../support/browser.ts";
import {
  configOf,
  sleep,
  tempFolder,
  TICKET,
  until,
} from "../support/folder.ts";
import { sees } from "../support/live_page.ts";
import { startVsCode } from "./code_server.ts";

const NOTES = `# Release notes

OPS-41 is fixed by #12, so read go/setup. In code, \`OPS-7\` stays text.

::: tip Before Friday
Ask @sam about [[plan]], or search for q:a&b.
:::
`;
const GITHUB = { preset: "github", repository: "acme/site" };
const RULES = [GITHUB, { preset: "wiki" }, {
  prefix: "q:",
  url: "https://a.example/?q=%TAIL%",
}];
const USER = {
  "markdown-linkify.rules": [{
    prefix: "go/",
    url: "https://user.example/%TAIL%",
  }],
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
  "editor.wordWrap": "on",
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "explorer.autoReveal": false,
};
const settingOf = (...rules: object[]) =>
  JSON.stringify({ "markdown-linkify.rules": rules }, null, 2);

browserTest("the extension", async (context, test) => {
  using folder = tempFolder({
    "data/User/settings.json": JSON.stringify(USER),
    "site/notes.md": NOTES,
    "site/team/Plan.md": "---\naliases: [Zed]\n---\n# Plan",
    "site/deno.json": configOf(...RULES),
    "site/.vscode/settings.json": settingOf(TICKET, { prefix: "go/" }),
    "site/other/deno.json": configOf({ ...GITHUB, repository: "acme/other" }),
    "site/other/more.md": "#3",
    "site/vault.md":
      "## See https://github.com/acme/site/issues/77\n\n[[Zed]] [[nowhere]]\n\n::: tip\n",
    "site/large.md":
      "A line of prose that mentions OPS-1 and then goes on for a while.\n\n"
        .repeat(15_000),
  });
  const vsix = await writeVsix(folder.root, {
    scope: "test",
    repository: undefined,
  });
  await using server = await startVsCode(folder.path("data"), vsix);
  // Nothing leaves this machine.
  await context.route(
    (url) => url.hostname.endsWith(".example"),
    (route) => route.fulfill({ body: "" }),
  );
  const page = await context.newPage();
  page.setDefaultTimeout(45_000);
  await page.setViewportSize({ width: 1200, height: 520 });
  await page.goto(`${server.url}?folder=${folder.path("site")}`);
  await sees(page, ".explorer-item", "notes.md");

  async function pick(text: string, label: string) {
    for (let tries = 0; tries < 6; tries++) {
      await page.keyboard.press("Escape");
      await page.keyboard.press("F1");
      await page.locator(".quick-input-box input").fill(text, { timeout: 3000 })
        .catch(() => {});
      const row = page.locator(".quick-input-list .monaco-list-row", {
        hasText: label,
      }).first();
      if (await row.click({ timeout: 3000 }).then(() => true, () => false)) {
        return;
      }
    }
    throw new Error(`Cannot pick ${label}`);
  }
  /** Each step builds on the one before, so a failure ends the run, with a picture of it. */
  async function step(name: string, run: () => Promise<void>) {
    if (await test.step(name, run)) return;
    const path = await Deno.makeTempFile({ suffix: ".png" });
    await page.screenshot({ path });
    throw new Error(`See ${path}`);
  }
  const command = (title: string) => pick(`>${title}`, title);
  /** Through the explorer, since the search for files needs a program that an install script fetches. */
  async function open(path: string) {
    await command("Focus First Editor Group");
    for (const name of path.split("/")) {
      await page.locator(".explorer-item", { hasText: name }).first().click();
    }
    await sees(page, ".tab.active", path.split("/").at(-1));
    await command("Focus First Editor Group");
  }
  async function inPreview(selector: string, attribute = "href") {
    for (const frame of page.frames()) {
      const found = await frame.locator(`div.markdown-body ${selector}`)
        .evaluateAll(
          (all, name) => all.map((one) => one.getAttribute(name)),
          attribute,
        ).catch(() => []);
      if (found.length > 0) return found.join(" ");
    }
    return "";
  }
  async function eventually(read: () => Promise<string>, expected: string) {
    for (let tries = 0; tries < 300 && await read() !== expected; tries++) {
      await sleep(300);
    }
    assertEquals(await read(), expected);
  }
  const editorLinks = async () =>
    (await page.locator(".view-line .detected-link").allTextContents()).join(
      "",
    );

  await step("an untrusted workspace gives no rules", async () => {
    await open("notes.md");
    await command("Open Preview to the Side");
    await eventually(() => inPreview("a"), "https://user.example/setup");
    await eventually(editorLinks, "go/setup");
  });

  await step(
    "the preview has the rules of both places, and blocks",
    async () => {
      await command("Manage Workspace Trust");
      await page.locator(".workspace-trust-editor .monaco-button", {
        hasText: /^Trust/,
      }).first().click();
      await sees(page, ".workspace-trust-editor", "You trust this folder");
      await page.keyboard.press("Escape");
      await command("View: Close All Editors");
      await open("notes.md");
      await command("Open Preview to the Side");
      await eventually(
        () => inPreview("a"),
        "https://a.example/41 https://github.com/acme/site/issues/12 http://go/setup " +
          "https://github.com/sam team/Plan.md https://a.example/?q=a%26b",
      );
      assertEquals(await inPreview(".tip", "dir"), "auto");
    },
  );

  await step(
    "references are clickable in the editor, but not in code",
    async () => {
      await eventually(editorLinks, "OPS-41#12go/setup@sam[[plan]]q:a&b");
      const path = Deno.env.get("SCREENSHOT");
      if (path) await page.screenshot({ path });
      const opened = context.waitForEvent("page");
      await page.locator(".detected-link", { hasText: "q:a" }).first().click({
        modifiers: ["Control"],
      });
      await page.getByRole("button", { name: "Open", exact: true }).click();
      const tab = await opened;
      await tab.waitForURL("https://a.example/**");
      assertEquals(tab.url(), "https://a.example/?q=a%26b");
      await tab.close();
      await page.locator(".detected-link", { hasText: "plan" }).first().click({
        modifiers: ["Control"],
      });
      await sees(page, ".tab.active", "Plan.md");
    },
  );

  await step("each document has its nearest configuration", async () => {
    await open("other/more.md");
    await eventually(
      () => inPreview("a"),
      "https://github.com/acme/other/issues/3",
    );
  });

  await step(
    "a heading keeps its id, an alias is found, and what only we know is a problem",
    async () => {
      await open("vault.md");
      await eventually(
        () => inPreview("a"),
        "https://github.com/acme/site/issues/77 team/Plan.md nowhere.md",
      );
      assertEquals(
        await inPreview("h2", "id"),
        "see-httpsgithubcomacmesiteissues77",
      );
      await command("Focus Problems");
      await command("Toggle Maximized Panel");
      for (
        const text of [
          'dead link "nowhere.md"',
          "never closed",
          "only the editor applies",
        ]
      ) {
        await sees(page, ".markers-panel .monaco-list-row", text);
      }
      folder.write("site/nowhere.md", "x");
      await page.locator(".markers-panel .monaco-list-row", {
        hasText: "dead link",
      }).waitFor({ state: "detached" });
      await command("Toggle Maximized Panel");
      await command("Toggle Panel Visibility");
    },
  );

  await step(
    "changes show at once, and a bad rule is a problem among working ones",
    async () => {
      await open("notes.md");
      folder.write(
        "site/deno.json",
        configOf({ prefix: "a", tial: "" }, {
          prefix: "@",
          url: "https://b.example/%tail%",
        }),
      );
      folder.write(
        "site/.vscode/settings.json",
        settingOf({ ...TICKET, url: "https://c.example/%TAIL%" }, {
          prefix: "b",
          tail: "(",
        }),
      );
      await eventually(editorLinks, "OPS-41@sam");
      await eventually(
        () => inPreview("a"),
        "https://c.example/41 https://b.example/%25tail%25",
      );
      await command("Focus Problems");
      await command("Toggle Maximized Panel");
      for (
        const text of [
          'did you mean "tail"?',
          "write %TAIL%",
          "not a regular expression",
        ]
      ) await sees(page, ".markers-panel .monaco-list-row", text);
      await command("Toggle Panel Visibility");
    },
  );

  await step(
    "a heading is reached, and hover, quick fixes and completion work",
    async () => {
      folder.write("site/deno.json", configOf(...RULES));
      folder.write("site/team/Plan.md", "# The plan\n\nText.\n\n## Steps\n");
      folder.write("site/mend.md", "[x](Plan.md) [[plan#Steps]]\n");
      await open("mend.md");
      const link = page.locator(".detected-link", { hasText: "Steps" }).first();
      await link.hover();
      await sees(page, ".monaco-hover", "Rule: wiki page");
      await sees(page, ".squiggly-warning");
      await page.keyboard.press("Control+Home");
      await command("Auto Fix");
      await sees(page, ".view-line", "team/Plan.md");
      await page.keyboard.press("Control+End");
      await page.keyboard.type("[[plan#");
      await sees(page, ".suggest-widget .monaco-list-row", "Steps");
      await page.keyboard.press("Escape");
      await page.keyboard.press("Control+s");
      await link.click({ modifiers: ["Control"] });
      await sees(page, ".tab.active", "Plan.md");
      await sees(page, ".statusbar-item", "Ln 5");
    },
  );

  await step("a mistake in the user's settings is reported there", async () => {
    folder.write("site/.vscode/settings.json", "{}");
    folder.write(
      "data/User/settings.json",
      JSON.stringify(
        { ...USER, "markdown-linkify.rules": [{ prefix: "u", tial: "" }] },
        null,
        2,
      ),
    );
    // This server does not watch the user's settings.
    await page.reload();
    await sees(page, ".explorer-item", "notes.md");
    await open("notes.md");
    await command("Focus Problems");
    await page.locator(".markers-panel .monaco-list-row", {
      hasText: "Cannot add rules[0]",
    }).first().dblclick();
    await sees(page, ".tab.active", "settings.json");
    await sees(page, ".view-line", '"tial"');
    folder.write(
      "site/.vscode/settings.json",
      settingOf({ ...TICKET, url: "https://c.example/%TAIL%" }),
    );
    folder.write("site/deno.json", configOf());
    await command("View: Close All Editors");
    await open("notes.md");
    await eventually(editorLinks, "OPS-41");
  });

  await step("Expand links rewrites the file", async () => {
    await open("notes.md");
    await command("Expand links");
    await sees(page, ".tab.dirty");
    await page.keyboard.press("Control+s");
    await until(() =>
      Deno.readTextFileSync(folder.path("site/notes.md")).includes(
        "[OPS-41](https://c.example/41) is fixed by #12",
      )
    );
  });

  await step(
    "links follow a file that is renamed in the explorer",
    async () => {
      folder.write("site/other/from.md", "[x](../team/Plan.md) [y](more.md)");
      await command("View: Close All Editors");
      await command("Collapse Folders in Explorer");
      await open("other/from.md");
      await page.locator(".explorer-item", { hasText: "more.md" }).click({
        button: "right",
      });
      // A menu ignores a click in its first moments.
      await sleep(500);
      await page.getByRole("menuitem", { name: "Rename" }).click();
      await page.locator(".explorer-item input").fill("less.md");
      await page.keyboard.press("Enter");
      await page.locator(".monaco-dialog-box .monaco-button", { hasText: "OK" })
        .click({ timeout: 5000 }).catch(() => {});
      await sees(page, ".explorer-item", "less.md");
      await command("File: Save All Files");
      await until(() =>
        Deno.readTextFileSync(folder.path("site/other/from.md")).includes(
          "[y](less.md)",
        )
      );
    },
  );

  await step("the configuration completes from the schema", async () => {
    folder.write("site/deno.jsonc", '{ "markdown-linkify": {\n}}');
    await open("deno.jsonc");
    await page.keyboard.press("End");
    await until(async () => {
      await command("Trigger Suggest");
      await sleep(1000);
      return await page.locator(".suggest-widget .monaco-list-row", {
        hasText: "containers",
      }).count();
    });
  });

  await step("a file of 1 MB takes typing, and gets its links", async () => {
    await command("View: Close All Editors");
    await open("large.md");
    await sees(page, ".detected-link", "OPS-1");
    const start = performance.now();
    await page.keyboard.type("Typed while the links are found: OPS-99 ");
    await sees(page, ".view-line", "OPS-99");
    console.log(`40 keys took ${(performance.now() - start).toFixed(0)} ms.`);
    await sees(page, ".detected-link", "OPS-99");
  });
});
