// The library against its peers.

import { statSync } from "node:fs";
import { Contender, race } from "./race.js";
import { figure, geometricMean, printTable } from "./table.js";

const MAIN = ["Xylem", "libxml2-wasm"];
/** Beyond this size the slow peers only run into the time limit. */
const SLOW_PEERS_UP_TO = 10e6;

const sizeOf = (input) => statSync(input.path).size;
const roundsFor = (input) => (sizeOf(input) > SLOW_PEERS_UP_TO ? 7 : 21);

async function withContenders(names, input, use) {
  const contenders = names.map((name) => new Contender(name, input.path));
  try {
    return await use(contenders);
  } finally {
    for (const contender of contenders) contender.stop();
  }
}

/** Prints how many times as fast as each peer Xylem is, and gives Xylem's time by input. */
export async function compare(title, work, inputs, peers, slowPeers) {
  const rows = [];
  const own = {};
  for (const input of inputs) {
    const job = { work };
    const times = await withContenders([...MAIN, ...peers], input, (all) =>
      race(all, job, roundsFor(input)),
    );
    const isTried = sizeOf(input) < SLOW_PEERS_UP_TO;
    const slow = isTried
      ? await withContenders(["Xylem", ...slowPeers], input, (all) => race(all, job, 3))
      : {};
    const ratio = (results, name) =>
      results[name] ? figure(results[name] / results.Xylem) : "failed";
    rows.push([
      input.name,
      figure(times.Xylem),
      ...[MAIN[1], ...peers].map((name) => ratio(times, name)),
      ...slowPeers.map((name) => (isTried ? ratio(slow, name) : "not run")),
    ]);
    own[input.name] = times.Xylem;
  }
  printTable(title, ["Input", "Xylem, ms", MAIN[1], ...peers, ...slowPeers], rows);
  return own;
}

export async function compareQueries(inputs, { withSlowPeer, showsEach }) {
  const rows = [];
  const own = {};
  const all = [];
  for (const input of inputs) {
    const jobs = input.queries.map((expression) => ({
      work: "query",
      expression,
      namespaces: input.namespaces,
    }));
    const results = await withContenders(MAIN, input, async (contenders) => {
      const times = [];
      for (const job of jobs) times.push(await race(contenders, job, roundsFor(input)));
      return times;
    });
    const ratios = results.map((times) => times[MAIN[1]] / times.Xylem);
    if (showsEach)
      jobs.forEach(({ expression }, index) =>
        console.log(figure(ratios[index]), figure(results[index].Xylem), expression),
      );
    // One query is enough to place a peer that takes seconds for it.
    const isTried = withSlowPeer && sizeOf(input) < SLOW_PEERS_UP_TO;
    const slow =
      isTried &&
      (await withContenders(["Xylem", "xmldom"], input, (both) => race(both, jobs[1], 3)));
    own[input.name] = geometricMean(results.map((times) => times.Xylem));
    all.push(...ratios);
    rows.push([
      input.name,
      jobs.length,
      figure(own[input.name]),
      figure(geometricMean(ratios)),
      figure(Math.min(...ratios)),
      !slow ? "not run" : slow.xmldom ? figure(slow.xmldom / slow.Xylem) : "failed",
    ]);
  }
  rows.push(["All", all.length, "", figure(geometricMean(all)), figure(Math.min(...all)), ""]);
  printTable(
    "XPath 1.0",
    ["Input", "Queries", "Xylem, ms", MAIN[1], "Worst query", "xpath over xmldom"],
    rows,
  );
  return own;
}

export async function measureMemory(inputs) {
  const rows = [];
  for (const input of inputs) {
    const { bytes } = await withContenders(["Xylem"], input, ([xylem]) =>
      xylem.run({ work: "memory" }),
    );
    rows.push([input.name, (bytes / sizeOf(input)).toFixed(2)]);
  }
  printTable("Memory", ["Input", "Bytes held for a source byte"], rows);
}

const DOM_WORK = {
  walk: "First walk of all nodes",
  changeAttribute: "Change an attribute",
  addAttribute: "Add an attribute",
  changeText: "Set an element's text",
};

export async function compareDom(input) {
  const rows = [];
  for (const [work, title] of Object.entries(DOM_WORK)) {
    const { Xylem, slimdom } = await withContenders(["Xylem", "slimdom"], input, (both) =>
      race(both, { work }, 11),
    );
    rows.push([title, ...[Xylem, slimdom, Xylem / slimdom].map(figure)]);
  }
  printTable(`The DOM on ${input.name}`, ["Work", "Xylem, ms", "slimdom, ms", "Ratio"], rows);
}
