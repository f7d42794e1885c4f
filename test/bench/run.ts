// `npm run bench [-- PART... --quick --each]` prints the tables of docs/performance.md.
// The part `editor` needs Chromium, and runs only when it is named.
// `--quick` leaves out the slow peers, and `--each` shows every query's ratio.

import { cpus } from "node:os";
import { join } from "node:path";
import { installCodeServer } from "../../scripts/code-server.js";
import { runSuite } from "../editor/harness/suite.js";
import { measureBundles } from "./bundles.js";
import { compare, compareDom, compareQueries, measureMemory } from "./core.js";
import { measureFolder } from "./folder.js";
import { generated, realInputs } from "./inputs.js";
import { measureRecords } from "./records.js";
import { measureHugeFile, measureOutline, measureStart, measureTyping } from "./server.js";
import { figure, printTable } from "./table.js";
import { measureValidation } from "./validation.js";
import { compareVersion3 } from "./xpath31.js";

async function measureEditor() {
  process.env.XYLEM_BENCH_FILE = generated(45, false).path;
  installCodeServer();
  if (!(await runSuite([join(__dirname, "in-editor.ts")]))) throw new Error("The editor failed.");
}

async function main(args) {
  // Either would slow every start of Node alike, and so flatter the ratios.
  delete process.env.NODE_EXTRA_CA_CERTS;
  delete process.env.NODE_OPTIONS;
  const isQuick = args.includes("--quick");
  const slow = (...peers) => (isQuick ? [] : peers);
  const real = realInputs();
  const pairs = [false, true].map((isIndented) =>
    [5, 50].map((size) => generated(size, isIndented)),
  );
  const inputs = [...real, ...pairs.flat()];
  const parts = {
    parse: () => compare("Parse", "parse", inputs, slow("txml"), slow("xmldom")),
    format: () =>
      compare("Parse and print", "format", inputs, [], slow("xml-formatter", "Prettier")),
    xpath: () =>
      compareQueries(inputs, { withSlowPeer: !isQuick, showsEach: args.includes("--each") }),
    xpath31: () => compareVersion3(real.find(({ name }) => name === "gl.xml")?.path),
    dom: () => compareDom(real[0]),
    bundle: measureBundles,
    validate: measureValidation,
    folder: measureFolder,
    outline: () => measureOutline(pairs.flat()),
    memory: () => measureMemory(inputs),
    start: measureStart,
    typing: () => measureTyping([...real.slice(0, 1), generated(45, false), generated(45, true)]),
    huge: () => measureHugeFile(generated(300, false)),
    records: measureRecords,
    editor: measureEditor,
  };
  const named = args.filter((argument) => !argument.startsWith("--"));
  const unknown = named.find((name) => !Object.hasOwn(parts, name));
  if (unknown)
    throw new Error(`There is no part "${unknown}". The parts: ${Object.keys(parts).join(", ")}.`);

  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
  const usual = Object.keys(parts).filter((name) => name !== "editor");
  const growth = [];
  for (const name of named.length > 0 ? named : usual) {
    const times = await parts[name]();
    if (times)
      growth.push([
        name,
        ...pairs.map(([small, large]) => (times[large.name] / times[small.name]).toFixed(1)),
        figure(times[pairs[0][1].name]),
      ]);
  }
  if (growth.length > 0)
    printTable(
      "Time at 50 MB over time at 5 MB",
      ["Work", "One line", "Indented", "At 50 MB on one line, ms"],
      growth,
    );
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
