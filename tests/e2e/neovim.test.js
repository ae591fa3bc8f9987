import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { command, folderWith, repository } from "../support/disk";

const [, setup] = /```lua\n([\s\S]*?)```/.exec(readFileSync(join(repository, "docs/editors.md"), "utf8"));

const PROBE = `
vim.cmd("edit a.ds")
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 0, character = 6 } }
local _, hover = next(vim.lsp.buf_request_sync(0, "textDocument/hover", params, 60000))
local diagnostic = vim.diagnostic.get(0)[1]
io.stdout:write(vim.fn.json_encode({ hover = hover.result.contents.value, code = diagnostic.code, column = diagnostic.col }))
vim.cmd("qall!")
`;

const WRITE = `
vim.cmd("edit a.ds")
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local function apply(method, params)
  params.textDocument = { uri = vim.uri_from_bufnr(0) }
  params.options = { tabSize = 4, insertSpaces = true }
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))
  vim.lsp.util.apply_text_edits(answer.result, vim.api.nvim_get_current_buf(), "utf-16")
end
apply("formatting", {})
vim.fn.append(1, "")
apply("onTypeFormatting", { position = { line = 1, character = 0 }, ch = "\\n" })
io.stdout:write(vim.fn.json_encode(vim.fn.getline(1, "$")))
vim.cmd("qall!")
`;

/** Runs a script in Neovim, and gives the JSON that it prints. */
function inNeovim(script, files) {
  const folder = folderWith({ "init.lua": setup, "probe.lua": script, "State.toml": "", ...files });
  symlinkSync(command, folder.path("dustdoc"));
  const env = {
    ...process.env,
    PATH: folder.root + delimiter + process.env.PATH,
    XDG_CACHE_HOME: folder.root,
    XDG_STATE_HOME: folder.root,
  };
  const output = execFileSync("nvim", ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile probe.lua"], {
    cwd: folder.root,
    env,
    timeout: 150_000,
  });
  return JSON.parse(output);
}

test("with the manual's setup, Neovim gets hovers and diagnostics", () => {
  const files = { "a.ds": "/// [Point] [Pont]\nK f { }\n", "b.ds": "/// A position.\nshape Point { }" };
  expect(inNeovim(PROBE, files)).toEqual({
    hover: expect.stringContaining("A position."),
    code: "broken-link",
    column: 13,
  });
});

test("Neovim formats docs, and continues a list", () => {
  expect(inNeovim(WRITE, { "a.ds": "/// 1. See\n///    [Pont].\nK f { }\n" })).toEqual([
    "/// 1. See [Pont].",
    "/// 2. ",
    "K f { }",
  ]);
});
