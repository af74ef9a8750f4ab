import { assertEquals, assertStringIncludes } from "@std/assert";
import { configOf, tempFolder, TICKET } from "../support/folder.ts";
import { type Json, OUR_SERVER, startServer } from "../support/lsp.ts";

Deno.test("an app's route gives no link", async () => {
  using folder = tempFolder({
    "deno.json": configOf(TICKET, {
      prefix: "#",
      tail: "\\d+",
      url: "/issues/%TAIL%",
    }),
  });
  await using server = await startServer(folder.root);
  server.open("a.md", "See #12 and OPS-1\nmore");
  const links = await server.ask("documentLink", "a.md");
  assertEquals(links.map(({ target }: Json) => target), [
    "https://a.example/1",
  ]);
});

Deno.test("a column past the end of its line is that end", async () => {
  using folder = tempFolder({ "deno.json": configOf(TICKET) });
  await using server = await startServer(folder.root);
  server.open("a.md", "See #12 and OPS-1\nmore");
  assertStringIncludes(
    (await server.ask("hover", "a.md", [0, 99])).contents.value,
    "a.example/1",
  );
});

Deno.test("a page that is too large gets no answers", async () => {
  using folder = tempFolder({ "deno.json": configOf(TICKET) });
  await using server = await startServer(folder.root);
  server.open("b.md", `OPS-1 ${"x".repeat(17 * 1024 * 1024)}`);
  assertEquals(await server.ask("documentLink", "b.md"), null);
  assertEquals(await server.ask("hover", "b.md"), null);
});

Deno.test("a client gets only what it has asked for", async () => {
  using folder = tempFolder({
    "a.md": "[x](b.md) [y](c.md)",
    "b.md": "x",
    "new/c.md": "x",
  });
  const actionsFor = async (codeAction: object) => {
    await using server = await startServer(folder.root, {
      textDocument: { codeAction },
    });
    server.open("a.md");
    const found = await server.ask("references", "a.md", [0, 1], {
      context: { includeDeclaration: true },
    });
    assertEquals(
      found.map(({ uri }: Json) => uri),
      ["b.md", "a.md"].map(server.uriOf),
    );
    return await server.ask("codeAction", "a.md", [0, 12]);
  };
  assertEquals(await actionsFor({}), []);
  assertEquals(
    (await actionsFor({ codeActionLiteralSupport: {} })).map((action: Json) =>
      "isPreferred" in action
    ),
    [false],
  );
});

Deno.test("a request before initialize or after shutdown is refused", async () => {
  const [command, ...args] = OUR_SERVER;
  const child = new Deno.Command(command!, {
    args,
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const hover = "textDocument/hover";
  const text = [hover, "initialize", "shutdown", hover].map((method, id) => {
    const body = JSON.stringify({
      jsonrpc: "2.0",
      id,
      method,
      params: { capabilities: {} },
    });
    return `Content-Length: ${body.length}\r\n\r\n${body}`;
  }).join("");
  await new Blob([text]).stream().pipeTo(child.stdin);
  const out = new TextDecoder().decode((await child.output()).stdout);
  assertStringIncludes(out, '"id":0,"error":{"code":-32002');
  assertStringIncludes(out, '"id":3,"error":{"code":-32600');
});
