// `npm run fuzz [-- TARGET... FOLDER... --seconds=N]` feeds the parsers changed samples. Each input
// must get a result or a clear error, within a small heap and a time limit.

import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../../scripts/folders.js";
import { inputsFrom } from "./inputs.js";
import { TARGETS } from "./targets.js";

const FINDINGS = join(ROOT, ".cache/fuzz");
const HEAP_MB = 512;
const PATIENCE_MS = 10_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "180" }, from: { type: "string", default: "0" } },
});
const named = positionals.filter((each) => Object.hasOwn(TARGETS, each));
const inputOf = inputsFrom(positionals.filter((each) => !named.includes(each)));
/** Holds the number of the input at hand, which outlives a crash. */
const progressOf = (target) => join(FINDINGS, `${target}.progress`);

async function work({ target, from }) {
  const progress = openSync(progressOf(target), "w");
  const { endings, run } = TARGETS[target];
  for (let number = from; ; number++) {
    writeSync(progress, String(number), 0);
    try {
      await run(inputOf(endings, number));
    } catch (error) {
      const fault = String(error.stack).split("\n").slice(0, 3).join(" ").replace(/\s+/g, " ");
      await new Promise((sent) => process.send({ number, fault: fault.slice(0, 300) }, sent));
    }
  }
}

/** Gives the number of distinct findings. */
async function fuzz(target) {
  const faults = new Set();
  const note = ({ number, fault }, key = fault) => {
    if (faults.has(key)) return;
    faults.add(key);
    const { ending, text, instance } = inputOf(TARGETS[target].endings, number);
    const path = join(FINDINGS, `${target}-${number}`);
    writeFileSync(path + ending, text);
    writeFileSync(`${path}.instance`, instance);
    console.log(`${target}-${number}${ending}: ${fault}`);
  };
  const end = Date.now() + Number(values.seconds) * 1000;
  let number = Number(values.from);
  for (; Date.now() < end; number++) {
    writeFileSync(progressOf(target), "");
    const execArgv = [...process.execArgv, `--max-old-space-size=${HEAP_MB}`];
    const child = fork(__filename, process.argv.slice(2), {
      execArgv,
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    child.on("message", (finding) => note(finding)).send({ target, from: number });
    let [seen, since, fault] = ["", Date.now(), "The process died."];
    const watch = setInterval(() => {
      const now = readFileSync(progressOf(target), "utf8");
      if (now !== seen || now === "") [seen, since] = [now, Date.now()];
      const isStuck = Date.now() - since > PATIENCE_MS;
      if (!isStuck && Date.now() < end) return;
      fault = isStuck ? "It passed the time limit." : undefined;
      child.kill("SIGKILL");
    }, 250);
    await once(child, "exit");
    clearInterval(watch);
    number = Number(readFileSync(progressOf(target), "utf8") || number);
    if (fault) note({ number, fault }, number);
  }
  console.log(`${target}: ${number - Number(values.from)} inputs, ${faults.size} findings`);
  return faults.size;
}

async function main() {
  mkdirSync(FINDINGS, { recursive: true });
  for (const target of named.length > 0 ? named : Object.keys(TARGETS))
    if ((await fuzz(target)) > 0) process.exitCode = 1;
}

if (process.send) process.once("message", work);
else void main();
