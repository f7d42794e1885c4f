import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeAtomically } from "#core/node";

describe("writeAtomically", () => {
  let folder, path;
  const chunks = [Buffer.from("n"), Buffer.from("ew")];
  const read = (name) => fs.readFileSync(join(folder, name), "utf8");

  beforeEach(() => {
    folder = fs.mkdtempSync(join(tmpdir(), "xylem-"));
    path = join(folder, "a.xml");
    fs.writeFileSync(path, "the old content");
  });
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  it("keeps the mode, and the owner where it may", async () => {
    fs.chmodSync(path, 0o751);
    if (process.getuid?.() === 0) fs.chownSync(path, 1234, 5678);
    const identity = ({ mode, uid, gid }) => ({ mode, uid, gid });
    const before = identity(fs.statSync(path));
    await writeAtomically(path, chunks);
    assert.equal(read("a.xml"), "new");
    assert.deepEqual(identity(fs.statSync(path)), before);
  });

  it("writes through a symbolic link, even to a file that is not there yet", async function () {
    if (process.platform === "win32") this.skip();
    for (const name of ["a.xml", "absent.xml"]) {
      const link = join(folder, `to-${name}`);
      fs.symlinkSync(name, link);
      await writeAtomically(link, chunks);
      assert.ok(fs.lstatSync(link).isSymbolicLink());
      assert.equal(read(name), "new");
    }
  });

  it("keeps hard links", async () => {
    fs.linkSync(path, join(folder, "b.xml"));
    await writeAtomically(path, chunks);
    assert.deepEqual(fs.readdirSync(folder).map(read), ["new", "new"]);
  });

  it("leaves the old content and no draft when the chunks fail", async () => {
    function* failing() {
      yield* chunks;
      throw new Error("no more");
    }
    await assert.rejects(writeAtomically(path, failing()), /no more/);
    assert.deepEqual(fs.readdirSync(folder).map(read), ["the old content"]);
  });
});
