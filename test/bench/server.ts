// The built server and command line, timed from outside.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { TYPING_PAUSE } from "../../server/src/host/documents.js";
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

/** Types spaces into the middle of the document, 30 ms apart, and times the last to its diagnostics. */
function typist(server, document, text) {
  const before = text.slice(0, text.indexOf("</", text.length >> 1));
  const position = {
    line: before.split("\n").length - 1,
    character: before.length - before.lastIndexOf("\n") - 1,
  };
  let version = 1;
  return async (keys) => {
    for (let key = 0; key < keys; key++) {
      if (key > 0) await sleep(30);
      const textDocument = { ...document.textDocument, version: ++version };
      const contentChanges = [{ range: { start: position, end: position }, text: " " }];
      await server.notify("textDocument/didChange", { textDocument, contentChanges });
    }
    const seen = new Set();
    const isLast = (published) => seen.add(published.version) && published.version === version;
    const time = await timed(() => server.diagnostics(document, isLast));
    return { time: time - TYPING_PAUSE, published: seen.size - 1 };
  };
}

export async function measureTyping(inputs) {
  const rows = [];
  for (const input of inputs) {
    const bare = new Contender("Xylem", input.path);
    await withDocument(input, async (server, document, text) => {
      const type = typist(server, document, text);
      const [parses, keys, bursts] = [[], [], []];
      for (let round = 0; round < 11; round++) {
        parses.push((await bare.run({ work: "parse" })).time);
        keys.push((await type(1)).time);
        bursts.push(await type(10));
      }
      const ratios = [keys, bursts.map(({ time }) => time)].map((times) =>
        (median(times) / median(parses)).toFixed(2),
      );
      rows.push([
        input.name,
        figure(median(keys)),
        ...ratios,
        Math.max(...bursts.map(({ published }) => published)),
      ]);
    });
    bare.stop();
  }
  const head = [
    "Input",
    `One key, ms after the ${TYPING_PAUSE} ms pause`,
    "Over a bare parse",
    "Ten keys, over a bare parse",
    "Checks for ten keys",
  ];
  printTable("Keystroke to diagnostics", head, rows);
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
