import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { previewOf } from "../support/site.ts";

Deno.test("nothing outside the folder is served, and no dotfile", async () => {
  await using site = await previewOf({
    "secret.md": "SECRET",
    "docs-private/a.md": "SECRET",
    "docs/.env": "SECRET",
    "docs/.hidden.md": "SECRET",
    "docs/.git/notes.md": "SECRET",
    "docs/.vscode/settings.json": "SECRET",
    "docs/.github/guide.md": "fine",
  });
  const { path, root } = site.folder;
  const links = {
    "out.md": "../secret.md",
    up: "..",
    sibling: "../docs-private",
    "env.md": ".env",
    "loop.md": "loop.md",
    "dangling.md": "gone.md",
    "inside.md": ".github/guide.md",
  };
  for (const [name, target] of Object.entries(links)) {
    Deno.symlinkSync(target, path(`docs/${name}`));
  }
  const refused =
    "../secret.md %2e%2e/secret.md ..%2fsecret.md ..%5csecret.md " +
    "%252e%252e/secret.md %00 %ff out.md out up/ up/secret.md sibling/a.md env.md " +
    "loop.md dangling.md .env %2eenv .hidden.md .hidden .git/ .git/notes.md " +
    ".vscode/settings.json";
  for (const name of refused.split(" ")) {
    const { status, text } = await site.get(`/${name}`);
    assertEquals(status, 404, name);
    assert(!text.includes("SECRET") && !text.includes(root), name);
  }
  for (const name of ["/.github/guide.md", "/inside.md"]) {
    assertEquals((await site.get(name)).status, 200);
  }
  assertEquals(site.index.pages().sort(), [".github/guide.md", "inside.md"]);
});

Deno.test("only the preview's own names are admitted as Host", async () => {
  const cases: [string, string, number][] = [
    ["127.0.0.1", "localhost:1", 200],
    ["127.0.0.1", "[::1]:8000", 200],
    ["127.0.0.1", "other.example", 403],
    ["127.0.0.1", "localhost.other.example", 403],
    ["127.0.0.1", "192.0.2.1", 403],
    ["0.0.0.0", "192.0.2.1:8000", 200],
    ["::", "other.example", 403],
    ["Box.example", "box.example:8000", 200],
  ];
  for (const [host, asked, status] of cases) {
    await using site = await previewOf({}, { host });
    const response = await site.get("/", { headers: { host: asked } });
    assertEquals(response.status, status, `${asked} on ${host}`);
  }
});

Deno.test("a foreign Origin gets no socket and no trial", async () => {
  await using site = await previewOf({});
  for (const origin of ["http://other.example", "http://127.0.0.1:1", "null"]) {
    const socket = await site.get("/__preview/socket", {
      headers: { origin, upgrade: "websocket" },
    });
    const trial = await site.get("/__preview/try", {
      method: "POST",
      headers: { origin },
    });
    assertEquals([socket.status, trial.status], [403, 403]);
  }
});

Deno.test("titles, headings and rule names stay text", async () => {
  await using site = await previewOf({
    "deno.json":
      '{ "markdown-linkify.rules": [{ "prefix": "<u>" }, { "<u>": 1 }] }',
    "docs/<u>.md": "---\ntitle: </title><u>\n---\n# \\<u>",
  });
  for (const path of ["/%3Cu%3E.md", "/%3Cu%3Ex"]) {
    const { text, headers } = await site.get(path);
    assertNotMatch(text, /<u>/);
    assertMatch(
      headers.get("content-security-policy")!,
      /script-src 'nonce-[^']+';/,
    );
  }
});
