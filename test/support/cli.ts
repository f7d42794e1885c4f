// Runs the built command line in a folder of its own.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { DIST } from "./server.js";

export const CLI = join(DIST, "cli.js");

/** Gives each test of the surrounding `describe` an empty folder, and a way to run `xylem` there. */
export function useFolder() {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "xylem-"))));
  afterEach(() => rmSync(folder, { recursive: true }));
  return {
    path: (name = "") => join(folder, name),
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), content);
      }
    },
    xylem(args, input = "") {
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
        cwd: folder,
        input,
      });
      return { status, bytes: stdout, out: stdout.toString(), err: stderr.toString() };
    },
  };
}
