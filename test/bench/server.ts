// The built server and command line, timed from outside.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI } from "../support/cli.js";
import { TestServer } from "../support/server.js";
import { Contender, median } from "./race.js";
import { figure, printTable } from "./table.js";

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function withDocument(input, use) {
  const server = await TestServer.start();
  try {
    const text = new TextDecoder().decode(readFileSync(input.path));
    const document = await server.open(text);
    await server.diagnostics(document);
    return await use(server, document, text);
  } finally {
    server.stop();
  }
}

export async function measureStart() {
  const [empty, ours] = [[], []];
  for (let round = 0; round < 21; round++) {
    empty.push(await timed(() => spawnSync(process.execPath, ["-e", ""])));
    let server;
    ours.push(
      await timed(async () => {
        server = await TestServer.start();
        await server.diagnostics(await server.open("<a><b></a>"));
      }),
    );
    server.stop();
  }
  const row = [median(ours), median(empty), median(ours) / median(empty)].map(figure);
  printTable("Server start", ["To first diagnostics, ms", "Empty node, ms", "Ratio"], [row]);
}

/** The keys of one word, and of a new element before its end tag has come. */
const TYPED = { "A word": [..."saplings"], "A new tag": [..."<gift k='1'>"] };

/** Types into an element in the middle, and times each key up to the answer to a hover. */
async function typeInto(server, document, text, keys, nextVersion) {
  const before = text.slice(0, text.indexOf("</", text.length >> 1));
  const line = before.split("\n").length - 1;
  const at = (typed) => ({ line, character: before.length - before.lastIndexOf("\n") - 1 + typed });
  const change = (start, end, key) =>
    server.notify("textDocument/didChange", {
      textDocument: { ...document.textDocument, version: nextVersion() },
      contentChanges: [{ range: { start: at(start), end: at(end) }, text: key }],
    });
  const times = [];
  for (const [typed, key] of keys.entries()) {
    await sleep(100);
    times.push(
      await timed(async () => {
        await change(typed, typed, key);
        await server.request("textDocument/hover", { ...document, position: at(typed) });
      }),
    );
  }
  await change(0, keys.length, "");
  return times;
}

export async function measureTyping(inputs) {
  const rows = [];
  for (const input of inputs) {
    const bare = new Contender("Xylem", input.path);
    const parses = [];
    for (let round = 0; round < 7; round++) parses.push((await bare.run({ work: "parse" })).time);
    bare.stop();
    await withDocument(input, async (server, document, text) => {
      let version = 1;
      for (const [name, keys] of Object.entries(TYPED)) {
        const times = [];
        for (let round = 0; round < 3; round++)
          times.push(...(await typeInto(server, document, text, keys, () => ++version)));
        const figures = [
          median(times),
          Math.max(...times),
          median(parses),
          median(times) / median(parses),
        ];
        rows.push([input.name, name, ...figures.map(figure)]);
      }
    });
  }
  printTable(
    "A key, to the next answer",
    ["Input", "Typed", "A key, ms", "Slowest", "A whole parse", "Ratio"],
    rows,
  );
}

/** The time of an outline, with the parse that a new version needs, by input. */
export async function measureOutline(inputs) {
  const own = {};
  for (const input of inputs) {
    own[input.name] = await withDocument(input, async (server, document) => {
      const times = [];
      for (let round = 0; round < 7; round++) {
        // New settings drop the parsed tree, as a new version does.
        await server.configure({});
        times.push(await timed(() => server.request("textDocument/documentSymbol", document)));
      }
      return median(times);
    });
  }
  return own;
}

export async function measureHugeFile(input) {
  let status;
  const time = await timed(
    () =>
      ({ status } = spawnSync(process.execPath, [CLI, "format", input.path], { stdio: "ignore" })),
  );
  printTable(
    "xylem format, default heap",
    ["Input", "Seconds", "Exit status"],
    [[input.name, figure(time / 1000), status]],
  );
}
