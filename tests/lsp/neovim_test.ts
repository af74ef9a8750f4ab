/** The manual's lines for Neovim, in a real one. */

import { assertEquals } from "@std/assert";
import { testNeeding } from "../support/capabilities.ts";
import { run } from "../support/command.ts";
import { configOf, tempFolder, TICKET } from "../support/folder.ts";
import { OUR_SERVER } from "../support/lsp.ts";
import { codeIn } from "../support/manual.ts";

const STEPS = `
vim.cmd.edit("a.md")
local function count() return #vim.diagnostic.get(0) end
assert(vim.wait(60000, function() return count() == 1 end), "no diagnostic")
local found = vim.diagnostic.get(0)[1]
io.write(vim.api.nvim_get_current_line():sub(found.col + 1, found.end_col), "\\n")

vim.api.nvim_win_set_cursor(0, { 1, found.col })
vim.lsp.buf.code_action({ apply = true })
assert(vim.wait(60000, function() return count() == 0 end), "not mended")
io.write(vim.api.nvim_get_current_line(), "\\n")

vim.lsp.buf.definition()
assert(vim.wait(60000, function() return vim.fn.expand("%:t") == "b.md" end), "no jump")
io.write(vim.api.nvim_get_current_line(), "\\n")

assert(vim.wait(60000, function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end))
vim.lsp.buf.rename("First use")
assert(vim.wait(60000, function() return vim.api.nvim_get_current_line() ~= "## Use" end), "not renamed")
io.write(vim.api.nvim_get_current_line(), "\\n", vim.fn.getbufline("a.md", 1)[1], "\\n")
`;

testNeeding(
  "Neovim",
  "Neovim shows a dead link, mends it, follows it, and renames its heading",
  async () => {
    const command = `{ ${
      OUR_SERVER.map((word) => JSON.stringify(word)).join(", ")
    } }`;
    using folder = tempFolder({
      "deno.json": configOf(TICKET),
      "a.md": "é😀 OPS-1 [x](b.md#use)\n",
      "new/b.md": "# B\n\n## Use\n",
      "init.lua": codeIn("docs/guides/editors.md", "lua")[0]!.replace(
        '{ "linkify-rules", "lsp" }',
        () => command,
      ),
      "steps.lua": STEPS,
    });
    const home = { XDG_STATE_HOME: folder.path(".state") };
    const { out, error } = await run(
      "nvim",
      ["--clean", "-n", "-i", "NONE", "-u", "init.lua", "-l", "steps.lua"],
      folder.root,
      home,
    );
    assertEquals(
      out,
      "[x](b.md#use)\né😀 OPS-1 [x](new/b.md#use)\n## Use\n## First use\né😀 OPS-1 [x](new/b.md#first-use)\n",
      error,
    );
  },
);
