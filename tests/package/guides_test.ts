/** The start and the guides show commands with their output. Each is run here, so that none goes stale. */

import { assert, assertEquals } from "@std/assert";
import { testNeeding } from "../support/capabilities.ts";
import { projectFiles } from "../support/clone.ts";
import { codeIn } from "../support/manual.ts";
import { transcriptsOf } from "../support/transcript.ts";

const PAGES = (await projectFiles()).filter((name) =>
  /^docs\/(?:README|guides\/.*)\.md$/.test(name) &&
  codeIn(name, "console").length > 0
);
assert(PAGES.length > 0);

for (const page of PAGES) {
  testNeeding(
    ["git", "a POSIX shell"],
    `${page} shows what its commands print`,
    async () => {
      for (const { shown, real } of await transcriptsOf(page)) {
        assertEquals(real, shown);
      }
    },
  );
}
