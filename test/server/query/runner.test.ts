import assert from "node:assert/strict";
import { setImmediate as turn } from "node:timers/promises";
import { CancellationToken, CancellationTokenSource } from "vscode-languageserver/node";
import { Section } from "../../../server/src/host/section.js";
import { QueryRunner } from "../../../server/src/query/query-runner.js";

const source = { textDocument: { uri: "file:///a.xml" } };

/** A runner whose worker records its jobs, and answers each only when told to. */
function setUp() {
  const log = [];
  const document = { ...source.textDocument, version: 1, getText: () => "<a/>" };
  let post, onClose;
  const startWorker = () => ({
    post: ({ job }) => log.push(job.expression ?? job.task),
    onMessage: (listener) => queueMicrotask(() => (post = listener)({ ready: true })),
    onFailure: () => {},
    terminate: () => log.push("end"),
  });
  const texts = { get: () => document, onDidClose: (listener) => (onClose = listener) };
  const settings = { of: async () => new Section({}) };
  const runner = new QueryRunner(
    { platform: { startWorker }, documents: { texts }, settings, workspace: {} },
    0,
  );
  return {
    log,
    document,
    ask: (expression, token = CancellationToken.None) =>
      runner.ask(source, () => ({ task: "suggest", expression }), token),
    close: () => onClose({ document }),
    async finishJobs(count) {
      while (count-- > 0) await turn().then(() => post({ result: {} }));
      await turn();
    },
  };
}

describe("QueryRunner", () => {
  it("loads a document once for each version", async () => {
    const { ask, finishJobs, document, log } = setUp();
    await Promise.all([ask("a"), ask("b"), finishJobs(3)]);
    document.version++;
    await Promise.all([ask("c"), finishJobs(2)]);
    assert.deepEqual(log, ["load", "a", "b", "load", "c"]);
  });

  for (const [during, done, expected] of [
    ["the load", 0, ["load", "abc"]],
    ["a quick query", 1, ["load", "a", "abc"]],
  ] as const) {
    it(`keeps the worker when keystrokes come during ${during}`, async () => {
      const { ask, finishJobs, log } = setUp();
      const keys = new CancellationTokenSource();
      const superseded = Promise.allSettled([ask("a", keys.token), ask("ab", keys.token)]);
      await finishJobs(done);
      keys.cancel();
      for (const { reason } of await superseded) assert.equal(reason.code, -32800);
      await Promise.all([ask("abc"), finishJobs(2)]);
      assert.deepEqual(log, expected);
    });
  }

  it("ends the worker when its document closes", async () => {
    const { ask, finishJobs, close, log } = setUp();
    await Promise.all([ask("a"), finishJobs(2)]);
    close();
    await turn();
    assert.deepEqual(log, ["load", "a", "end"]);
  });
});
