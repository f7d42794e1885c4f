// `npm run test:editor [-- FILE...]`: the suite inside VS Code, then the keyboard journeys.

import { resolve } from "node:path";
import Mocha from "mocha";
import { installCodeServer } from "../../scripts/code-server.js";
import { findChromium } from "./harness/browser.js";
import { MOCHA_OPTIONS } from "./harness/mocha-options.js";
import { runSuite } from "./harness/suite.js";
import { testFiles } from "./harness/test-files.js";

function runJourneys(files) {
  const mocha = new Mocha(MOCHA_OPTIONS);
  for (const file of files) mocha.addFile(file);
  return new Promise((resolve) => mocha.run((failures) => resolve(failures === 0)));
}

async function main(paths) {
  const parts = [
    { files: testFiles("suite"), run: runSuite },
    { files: testFiles("journeys"), run: runJourneys },
  ];
  const stranger = paths.find((path) => !parts.some(({ files }) => files.includes(path)));
  if (stranger) throw new Error(`${stranger} is not in test/editor/suite or test/editor/journeys.`);
  // Before any test's clock runs.
  installCodeServer();
  findChromium();
  let passed = true;
  for (const { files, run } of parts) {
    const chosen = files.filter((file) => paths.length === 0 || paths.includes(file));
    if (chosen.length > 0 && !(await run(chosen))) passed = false;
  }
  process.exit(passed ? 0 : 1);
}

main(process.argv.slice(2).map((path) => resolve(path)));
