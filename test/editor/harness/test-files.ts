import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../../scripts/folders.js";

/** The test files in test/editor/`folder`. */
export function testFiles(folder) {
  const path = join(ROOT, "test/editor", folder);
  const names = readdirSync(path).filter((name) => name.endsWith(".ts"));
  return names.sort().map((name) => join(path, name));
}
