import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, linkSync, readdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import { CLI, useFolder } from "../../support/cli.js";

const LARGE = `<a>${"<b><c/></b>".repeat(400_000)}</a>`;

describe("the command in a script", () => {
  const { path, write, xylem } = useFolder();
  const read = (name) => readFileSync(path(name), "utf8");
  const start = (...args) => spawn(process.execPath, [CLI, ...args], { cwd: path() });

  /** Runs `format --write`, and calls `meddle` as soon as the draft exists. */
  async function writing(name, meddle) {
    const watcher = watch(path());
    const child = start("format", "--write", name);
    let err = "";
    child.stderr.on("data", (data) => (err += data));
    await once(watcher, "change");
    watcher.close();
    meddle(child);
    const [status, signal] = await once(child, "close");
    return { status, signal, err };
  }

  it("finishes, with the true status, when nobody reads its output", async () => {
    for (let count = 0; count < 30; count++) write({ [`${count}.xml`]: "<a><b>&</b></a>" });
    const statusOf = async (...args) => {
      const child = start(...args);
      child.stdout.destroy();
      child.stderr.destroy();
      return (await once(child, "close"))[0];
    };
    assert.equal(await statusOf("check", "."), 1);
    assert.equal(await statusOf("query", "//b", "."), 0);
    assert.equal(await statusOf("format", "--write", "."), 0);
    assert.equal(xylem(["format", "--check", "."]).status, 0);
  });

  it("leaves a whole file and no draft after a signal", async function () {
    if (process.platform === "win32") this.skip();
    write({ "a.xml": LARGE });
    linkSync(path("a.xml"), path("twin.xml"));
    const whole = [LARGE, `<a>\n${"  <b>\n    <c/>\n  </b>\n".repeat(400_000)}</a>`];
    const { signal, err } = await writing("a.xml", (child) => child.kill("SIGINT"));
    assert.equal(signal, "SIGINT");
    assert.match(err, /Interrupted/);
    assert.ok(whole.includes(read("twin.xml")));
    assert.deepEqual(readdirSync(path()), ["a.xml", "twin.xml"]);
  });

  it("keeps a save that is made meanwhile", async () => {
    write({ "a.xml": LARGE });
    const { status, err } = await writing("a.xml", () => writeFileSync(path("a.xml"), "<new/>"));
    assert.deepEqual([status, read("a.xml"), readdirSync(path())], [2, "<new/>", ["a.xml"]]);
    assert.match(err, /changed while/);
  });

  it("refuses a read-only file, even as root", () => {
    write({ "a.xml": "<a><b/></a>" });
    chmodSync(path("a.xml"), 0o444);
    assert.deepEqual(
      [xylem(["format", "--write", "a.xml"]).status, read("a.xml")],
      [2, "<a><b/></a>"],
    );
  });

  it("refuses a file that the heap cannot hold", () => {
    write({ "a.xml": `<a>€${"x".repeat(30_000_000)}</a>` });
    const args = ["--max-old-space-size=40", CLI, "check", path("a.xml")];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    assert.equal(status, 2);
    assert.match(stderr, /does not fit in Node's heap/);
  });
});
