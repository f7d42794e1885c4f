// Writes the reports of the library's public interface to docs/api/. With `--check` it only
// compares them, and fails if the interface has changed or a public member has no doc comment.

import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";

const ROOT = resolve(__dirname, "..");
const REPORTS = join(ROOT, "docs/api");
const ENTRIES = { index: "xylem-xml", node: "xylem-xml-node", validate: "xylem-xml-validate" };

const FAIL = { logLevel: ExtractorLogLevel.Error, addToApiReportFile: false };
const IGNORE = { logLevel: ExtractorLogLevel.None, addToApiReportFile: false };

function report(entry: string, reportFileName: string, onlyChecks: boolean): boolean {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(ROOT, "package.json"),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: join(ROOT, `dist/lib/types/${entry}.d.ts`),
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions: { lib: ["ES2022", "DOM"], types: [] } } },
      apiReport: {
        enabled: true,
        reportFileName,
        reportFolder: REPORTS,
        reportTempFolder: join(ROOT, ".cache/api"),
      },
      messages: {
        compilerMessageReporting: { default: FAIL },
        tsdocMessageReporting: { default: FAIL },
        extractorMessageReporting: {
          default: FAIL,
          "ae-missing-release-tag": IGNORE,
          // The other entries' signatures use types that the main entry exports.
          "ae-forgotten-export": entry === "index" ? FAIL : IGNORE,
        },
      },
    },
  });
  return Extractor.invoke(config, { localBuild: !onlyChecks }).succeeded;
}

const onlyChecks = process.argv.includes("--check");
execFileSync(process.execPath, [join(ROOT, "scripts/build.mjs"), "--types"], { stdio: "inherit" });
mkdirSync(REPORTS, { recursive: true });
const results = Object.entries(ENTRIES).map(([entry, name]) => report(entry, name, onlyChecks));
if (results.includes(false)) {
  console.error("If the change to the interface is meant, run `npm run api` and commit docs/api/.");
  process.exitCode = 1;
}
