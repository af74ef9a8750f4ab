import { assertEquals, assertThrows } from "@std/assert";
import { createLinkifier } from "../../mod.ts";

const linkifier = createLinkifier([
  { prefix: "#", tail: "\\d+", url: "/i/%TAIL%", text: "issue %TAIL%" },
  { prefix: "to:", url: "%TAIL%" },
]);

Deno.test("match gives rules, URLs and addresses in order", () => {
  const found = linkifier.match("http://a.example/#1\r\n#2 b@c.org");
  assertEquals(found?.map((match) => Object.values(match).join(" | ")), [
    "http: | 0 | 19 | http://a.example/#1 | http://a.example/#1 | http://a.example/#1",
    "# | 21 | 23 | #2 | issue 2 | /i/2",
    "mailto: | 24 | 31 | b@c.org | b@c.org | mailto:b@c.org",
  ]);
});

Deno.test("text without a link gives null and false", () => {
  for (const text of ["", "a#1", "to:javascript:f()"]) {
    assertEquals([linkifier.match(text), linkifier.test(text)], [null, false]);
  }
  assertEquals(linkifier.test("`#1`"), true);
});

Deno.test("what is not text or options is refused", () => {
  assertThrows(() => linkifier.match(7 as never), TypeError, "not text");
  assertThrows(() => createLinkifier("x" as never), TypeError, "list of rules");
  assertThrows(
    () => createLinkifier({ rule: [] } as never),
    TypeError,
    '"rules"',
  );
});

Deno.test("a tab in a value does not hide another host or scheme", () => {
  const { match } = createLinkifier([
    { prefix: "a:", tail: ".+", url: "/${TAIL|raw}" },
    { prefix: "b:", tail: ".+", url: "h${TAIL|raw}" },
  ]);
  assertEquals(["a:\t/other", "b:ttp\t:other"].map(match), [null, null]);
  assertEquals(match("a:x\ty")?.[0]?.url, "/x%09y");
});

Deno.test("a match has its rule's title and attrs", () => {
  const [match] = createLinkifier([{
    prefix: "go/",
    title: "%TAIL%",
    attrs: { rel: "x" },
  }]).match("go/a")!;
  assertEquals([match!.title, match!.attrs], ["a", { rel: "x" }]);
});
