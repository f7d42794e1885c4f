import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { parseText } from "#core/parse";
import { nodePlatform } from "../../../server/src/main/node-platform.js";
import { SchemaChecker } from "../../../server/src/schemas/check.js";
import { DIST } from "../../support/server.js";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export function xsd(body, attributes = "") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
}

/** Gives the surrounding `describe` a function that writes files into a new temporary folder. */
export function useFolders() {
  let top;
  before(() => (top = realpathSync(mkdtempSync(join(tmpdir(), "xylem-schemas-")))));
  after(() => rmSync(top, { recursive: true }));
  return (files = {}) => {
    const folder = mkdtempSync(join(top, "case-"));
    const path = (name) => join(folder, name);
    const write = (name, content) => {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    };
    for (const [name, content] of Object.entries(files)) write(name, content);
    return { path, write, uri: (name) => pathToFileURL(path(name)).href };
  };
}

/** Node's platform, with the worker that the build made. */
export const platform = {
  ...nodePlatform,
  started: 0,
  startWorker(name) {
    platform.started++;
    const worker = new Worker(join(DIST, `${name}-worker.mjs`), { execArgv: [] });
    return {
      post: (message) => worker.postMessage(message),
      onMessage: (listener) => worker.on("message", listener),
      onFailure: (listener) => worker.on("error", listener),
      terminate: () => void worker.terminate(),
    };
  },
};

/**
 * Gives the surrounding `describe` a `check(marked, files, ...expected)`. Each problem's range is
 * marked «thus» in the document, and each of `expected` is "code: message" or a pattern for that.
 */
export function useCheck() {
  const folderWith = useFolders();
  const shared = new SchemaChecker(platform);
  after(() => shared.close());
  return async (marked, { options, ...files }, ...expected) => {
    const folder = folderWith(files);
    const text = marked.replace(/[«»]/g, "");
    const parsed = parseText(text);
    assert.deepEqual(parsed.problems, []);
    const checker = options ? new SchemaChecker(platform) : shared;
    const problems = await checker.check(folder.uri("document.xml"), parsed, options?.(folder));
    if (options) checker.close();
    const said = problems.map(({ code, message }) => `${code}: ${message}`);
    const matched = said.map((each, at) => (expected[at]?.test?.(each) ? expected[at] : each));
    assert.deepEqual(matched, expected);
    const spans = [...new Map(problems.map((problem) => [problem.start, problem])).values()];
    const shown = spans.reduceRight(
      (all, { start, end }) => `${all.slice(0, start)}«${all.slice(start, end)}»${all.slice(end)}`,
      text,
    );
    assert.equal(shown, marked);
  };
}
