// Runs inside VS Code's extension host. For each step on a 45 MB one-line file, it prints the time
// taken and the longest that the host's event loop stood still.

import assert from "node:assert/strict";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { commands, Range, Uri, window, workspace } from "vscode";
import { openFile, outlineOf, until } from "../editor/harness/inside.js";
import { figure } from "./table.js";

/** What a step sets off, such as the sync of a change, goes on after it. */
const AFTERMATH_MS = 6000;

async function step(name, work) {
  const delay = monitorEventLoopDelay({ resolution: 10 });
  delay.enable();
  const start = performance.now();
  await work();
  const time = performance.now() - start;
  await sleep(AFTERMATH_MS);
  delay.disable();
  console.log(`  | ${name} | ${figure(time / 1000)} | ${figure(delay.max / 1e9)} |`);
}

describe("| Step | Seconds | Longest stall of the extension host, seconds |", () => {
  let formatted;
  const file = (ending) => Uri.file(process.env.XYLEM_BENCH_FILE.replace(/xml$/, ending));

  it("with Xylem", async () => {
    await openFile("warm-up.xml", "<a/>");
    let document;
    await step("Open", async () => {
      document = await workspace.openTextDocument(file("xml"));
      await window.showTextDocument(document);
    });
    await step("Outline", () => until(async () => (await outlineOf(document)).length > 0));
    await step("Format Document", () => commands.executeCommand("editor.action.formatDocument"));
    assert.ok(document.lineCount > 2);
    formatted = document.getText();
  });

  it("without it", async () => {
    await workspace.fs.copy(file("xml"), file("txt"), { overwrite: true });
    let editor;
    await step(
      "Open as plain text",
      async () => (editor = await window.showTextDocument(file("txt"))),
    );
    const whole = new Range(0, 0, editor.document.lineCount, 0);
    await step("The same edit in plain text", () =>
      editor.edit((edit) => edit.replace(whole, formatted)),
    );
    assert.ok(editor.document.lineCount > 2);
  });
});
