// The set-up of docs/other-editors.md in a real Neovim, which `XYLEM_NEOVIM` or the PATH names.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT, temporaryFolder, writeFiles } from "../../scripts/folders.js";
import { PATIENCE } from "./harness/until.js";

const page = readFileSync(join(ROOT, "docs/other-editors.md"), "utf8");
const setUp = [...page.matchAll(/```lua\n([^]*?)```/g)].map(([, code]) => code).join("\n");

const HELPERS = `
local function await(what, test) assert(vim.wait(${PATIENCE}, test, 20), "Waited in vain for " .. what) end
local function errors() return vim.tbl_map(function(each) return each.code end, vim.diagnostic.get(0)) end
local function text() return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\\n") end
vim.cmd("edit a.xml")
await("the server", function() return vim.lsp.get_clients({ bufnr = 0 })[1] ~= nil end)
`;

/** Opens a.xml, runs `steps` in Lua, and gives what they return. */
function inNeovim(files, steps) {
  const folder = writeFiles(temporaryFolder(), {
    ...files,
    "init.lua": setUp,
    "steps.lua": `${HELPERS}\nio.stdout:write(vim.json.encode((function() ${steps} end)()))`,
    "bin/xylem": `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, "dist/cli.js")}" "$@"\n`,
  });
  chmodSync(join(folder, "bin/xylem"), 0o755);
  const PATH = join(folder, "bin") + delimiter + process.env.PATH;
  const { status, stdout, stderr, error } = spawnSync(
    process.env.XYLEM_NEOVIM ?? "nvim",
    ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-l", "steps.lua"],
    { cwd: folder, env: { ...process.env, PATH, XDG_STATE_HOME: folder }, encoding: "utf8" },
  );
  assert.equal(status, 0, error?.message ?? stderr);
  return JSON.parse(stdout);
}

describe("the documented set-up in Neovim", function () {
  this.timeout(5 * PATIENCE);

  it("shows an error, fixes it, formats by the settings and queries", () => {
    const steps = `
      await("an error", function() return #errors() > 0 end)
      local found = errors()
      vim.fn.search("titel")
      vim.lsp.buf.code_action({ apply = true, filter = function(fix) return fix.title:find("end tag") end })
      await("the fix", function() return #errors() == 0 end)
      vim.bo.expandtab, vim.bo.shiftwidth = true, 2
      vim.lsp.buf.format({ timeout_ms = ${PATIENCE} })
      local formatted = text()
      vim.cmd("XPath //title")
      await("a result", function() return #vim.fn.getqflist() > 0 end)
      return { found, formatted, vim.fn.getqflist()[1].lnum }`;
    assert.deepEqual(inNeovim({ "a.xml": "<a k='1'><title>x</titel></a>\n" }, steps), [
      ["mismatched-end-tag"],
      '<a k="1">\n  <title>x</title>\n</a>',
      2,
    ]);
  });

  it("follows a schema that changes on disk, and its folder when that goes", () => {
    const files = {
      "a.xml": '<!DOCTYPE a SYSTEM "s/a.dtd"><a>x</a>',
      "s/a.dtd": "<!ELEMENT a EMPTY>",
    };
    const steps = `
      await("an error", function() return #errors() > 0 end)
      vim.fn.writefile({ "<!ELEMENT a ANY>" }, "s/a.dtd")
      await("no error", function() return #errors() == 0 end)
      vim.fn.delete("s", "rf")
      await("the loss", function() return #errors() > 0 end)
      return errors()`;
    assert.deepEqual(inNeovim(files, steps), ["schema-missing"]);
  });
});
