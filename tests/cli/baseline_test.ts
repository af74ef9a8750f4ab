import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { cli } from "../support/command.ts";
import { configOf, native, tempFolder } from "../support/folder.ts";

const NAME = ".linkify-baseline.json";
const entriesIn = (file: string) =>
  JSON.parse(Deno.readTextFileSync(file)).warnings.map((entry: object) =>
    Object.values(entry).join(" ")
  );

Deno.test("a baseline hides the old warnings wherever they move, and no new one", async () => {
  using folder = tempFolder({
    "docs/b.md": "[x](#no)",
    "docs/a.md": "[x](no.md) [y](no.md)",
  });
  assertEquals(
    (await cli("-RW", folder.root, "check", "--strict", "--write-baseline"))
      .code,
    0,
  );
  assertEquals(entriesIn(folder.path(NAME)), [
    "docs/a.md dead-link no.md 2",
    "docs/b.md dead-anchor #no 1",
  ]);

  folder.write("docs/a.md", "# New\n\n[x](no.md)\n[y](no.md)\n[z](no.md)");
  folder.remove("docs/b.md");
  const below = await cli("-R", folder.path("docs"), "check", "--strict");
  assertEquals([below.code, below.out], [
    1,
    'a.md:5:1: warning: dead link "no.md" [dead-link]\n',
  ]);
  assertStringIncludes(
    below.error,
    `Left out 2 warnings that ${
      native(`../${NAME}`)
    } has. 1 of its entries is no longer needed`,
  );
  assertEquals(
    JSON.parse(
      (await cli("-R", folder.root, "check", "--json", "--no-baseline")).out,
    ).length,
    3,
  );
});

Deno.test("given paths, the baseline keeps the entries of other files", async () => {
  using folder = tempFolder({
    "a.md": "[x](no.md)",
    "b/c.md": "[x](no.md)",
    "b/d.md": "[x](no.md)",
  });
  await cli("-RW", folder.root, "check", "--write-baseline");
  folder.remove("b/d.md");
  folder.write("a.md", "");
  folder.write("b/c.md", "[x](other.md)");
  await cli("-RW", folder.root, "check", "--write-baseline", "b");
  assertEquals(entriesIn(folder.path(NAME)), [
    "a.md dead-link no.md 1",
    "b/c.md dead-link other.md 1",
  ]);
});

Deno.test("the baseline never takes an error", async () => {
  using folder = tempFolder({
    "a.md": "[x](no.md)",
    "deno.json": configOf({ prefix: "go/", examples: { "go/a": null } }),
  });
  const { code, out } = await cli(
    "-RW",
    folder.root,
    "check",
    "--write-baseline",
  );
  assertEquals(code, 1);
  assertMatch(out, /^deno\.json.*\[failed-example\]\n$/);
  assertEquals(entriesIn(folder.path(NAME)), ["a.md dead-link no.md 1"]);
});

Deno.test("a baseline that cannot be read is an error, and is not written over", async () => {
  const causes = {
    "<<<<<<< HEAD": "JSON",
    '{ "version": 2 }': 'its "version" is 2',
    '{ "version": 1, "warnings": [{ "file": "a.md" }] }':
      '"warnings[0].code" must be a string',
  };
  for (const [text, cause] of Object.entries(causes)) {
    using folder = tempFolder({ [NAME]: text, "a.md": "x" });
    const { code, out } = await cli(
      "-RW",
      folder.root,
      "check",
      ...cause === "JSON" ? [] : ["--write-baseline"],
    );
    assertEquals([code, Deno.readTextFileSync(folder.path(NAME))], [1, text]);
    assertStringIncludes(out, cause);
    assertStringIncludes(out, "[baseline-error]");
  }
});

/** A folder whose baseline has Windows's line ends, an entry too many, and one that --fix makes needless. */
function withOutdatedBaseline() {
  const entry = (file: string, subject: string, count = 1) =>
    JSON.stringify({ file, code: "dead-link", subject, count });
  return tempFolder({
    "docs/é.md": "[x](no.md) [y](b.md) [z](new.md)",
    "docs/moved/b.md": "x",
    [NAME]: `{"version":1,"warnings":[\r\n${[
      entry(".\\docs\\é.md", "no.md", 2),
      entry("./docs/é.md".normalize("NFD"), "b.md"),
      entry("gone.md", "no.md"),
    ]}]}`,
  });
}

function subjectsIn(file: string) {
  return entriesIn(file).map((line: string) => line.replace("dead-link ", ""));
}

Deno.test("--fix drops the baseline's entries that it has fixed, and no other", async () => {
  using folder = withOutdatedBaseline();
  await cli("-RW", folder.root, "check", "--fix");
  assertEquals(subjectsIn(folder.path(NAME)), [
    "docs/é.md no.md 2",
    "gone.md no.md 1",
  ]);
});

Deno.test("pruning drops what is not needed, and adds nothing", async () => {
  using folder = withOutdatedBaseline();
  const { out } = await cli("-RW", folder.root, "check", "--prune-baseline");
  assertMatch(out, /^[^\n]*"new\.md"[^\n]*\n$/);
  assertEquals(
    subjectsIn(folder.path(NAME)).map((line: string) => line.normalize()),
    ["docs/é.md b.md 1", "docs/é.md no.md 1"],
  );
});

Deno.test("pruning keeps the baseline's line ends", async () => {
  using folder = withOutdatedBaseline();
  await cli("-RW", folder.root, "check", "--prune-baseline");
  const text = Deno.readTextFileSync(folder.path(NAME));
  assertEquals([text.includes("gone.md"), /(?<!\r)\n/.test(text)], [
    false,
    false,
  ]);
});

Deno.test("a conflict is reported at its place, and a newer baseline asks for an update", async () => {
  using folder = tempFolder({ "a.md": "x", [NAME]: "{\n\n<<<<<<< HEAD\n" });
  assertMatch(
    (await cli("-R", folder.root, "check")).out,
    /json:3:1: .*conflict marker/,
  );
  folder.write(NAME, '{ "version": 2 }');
  assertMatch(
    (await cli("-R", folder.root, "check")).out,
    /reads 1\. Update linkify-rules \[/,
  );
});
