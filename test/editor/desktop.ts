// `npm run test:desktop`: the suite in desktop VS Code, which is downloaded on first use.

import { runTests } from "@vscode/test-electron";
import { ROOT, temporaryFolder } from "../../scripts/folders.js";
import { prepareSuite } from "./harness/suite.js";
import { testFiles } from "./harness/test-files.js";

const { main, workspace } = prepareSuite(testFiles("suite"));

runTests({
  extensionDevelopmentPath: ROOT,
  extensionTestsPath: main,
  launchArgs: [workspace, "--disable-extensions", `--user-data-dir=${temporaryFolder()}`],
}).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
