// `xylem query --each` on a file that does not fit in memory.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../../scripts/folders.js";
import { generated } from "./inputs.js";
import { figure, printTable } from "./table.js";

const REPORT =
  'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

export function measureRecords() {
  const { name, path } = generated(1000, true);
  const args = ["query", "--each", "order", "self::*[total > 999]/@id", path];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT, join(ROOT, "dist/cli.js"), ...args],
    { encoding: "utf8" },
  );
  if (status !== 0) throw new Error(stderr);
  const row = [
    name,
    stdout.split("\n").length - 1,
    figure((performance.now() - start) / 1000),
    figure((Number(stderr) * 1024) / 1e6),
  ];
  printTable("Record by record", ["Input", "Matches", "Seconds", "Peak memory, MB"], [row]);
}
