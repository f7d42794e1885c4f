// The command on many small files, from the start of the process to its end.

import { execFileSync } from "node:child_process";
import { CLI } from "../support/cli.js";
import { generatedFolder } from "./inputs.js";
import { median } from "./race.js";
import { figure, printTable } from "./table.js";

export function measureFolder() {
  const { folder, files } = generatedFolder(5000);
  const commands = {
    "xmllint --noout": ["xmllint", "--noout", ...files],
    "xylem check": [process.execPath, CLI, "check", "."],
    "xylem format --check": [process.execPath, CLI, "format", "--check", "."],
    "An empty node": [process.execPath, "-e", ""],
  };
  const times = Object.values(commands).map(() => []);
  for (let round = 0; round < 11; round++) {
    Object.values(commands).forEach(([program, ...args], at) => {
      const start = performance.now();
      execFileSync(program, args, { cwd: folder });
      times[at].push(performance.now() - start);
    });
  }
  const rows = Object.keys(commands).map((name, at) => [
    name,
    figure(median(times[at])),
    figure(median(times[0]) / median(times[at])),
  ]);
  printTable("5,000 files of 3 kB", ["Command", "ms", "Speed over xmllint's"], rows);
}
