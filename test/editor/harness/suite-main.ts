// What VS Code loads as `extensionTestsPath`. The suite's bundles lie beside it.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { closeEditors } from "./inside.js";
import { MOCHA_OPTIONS } from "./mocha-options.js";

export async function run() {
  const { default: Mocha } = await import("mocha");
  const mocha = new Mocha({ ...MOCHA_OPTIONS, color: false });
  mocha.rootHooks({ afterEach: closeEditors });
  const folder = join(__dirname, "suite");
  for (const name of readdirSync(folder).sort()) mocha.addFile(join(folder, name));
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures) throw new Error(`${failures} of the suite's tests failed.`);
}
