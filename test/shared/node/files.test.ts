import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse, XmlNode } from "../../../shared/src/index.js";
import { loadFile, saveFile } from "../../../shared/src/node.js";

const declaring = (encoding, body) => `<?xml version="1.0" encoding="${encoding}"?>\r\n${body}\r\n`;

describe("loadFile and saveFile", () => {
  let folder, path;
  beforeEach(() => {
    folder = fs.mkdtempSync(join(tmpdir(), "xylem-"));
    path = join(folder, "a.xml");
  });
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  async function edited(bytes, change) {
    fs.writeFileSync(path, bytes);
    const document = await loadFile(path);
    change(document);
    await saveFile(path, document);
    return fs.readFileSync(path);
  }

  for (const [name, label, encode] of [
    ["UTF-8 with a mark", "utf-8", (text) => Buffer.from(`\uFEFF${text}`)],
    ["UTF-16BE", "UTF-16", (text) => Buffer.from(text, "utf16le").swap16()],
    ["ISO-8859-1", "ISO-8859-1", (text) => Buffer.from(text, "latin1")],
    ["UTF-8 that says it is UTF-16", "utf-16", (text) => Buffer.from(text)],
  ]) {
    it(`changes only the edited value in ${name}`, async () => {
      const file = (value) => encode(declaring(label, `<a v='${value}' >é</a>`));
      assert.deepEqual(await edited(file(1), ({ root }) => root.setAttribute("v", 2)), file(2));
    });
  }

  it("writes what the encoding lacks as references, where XML has them", async () => {
    const before = Buffer.from(declaring("latin1", "<a/>"));
    const after = await edited(before, ({ root }) => root.setAttribute("é", (root.text = "é😀")));
    assert.equal(after.toString("latin1"), declaring("latin1", '<a é="é&#128512;">é&#128512;</a>'));
    const addComment = ({ root }) => root.append(new XmlNode("COMMENT", "€"));
    await assert.rejects(edited(before, addComment), /U\+20AC cannot be written in ISO-8859-1/);
    assert.deepEqual(fs.readFileSync(path), before);
  });

  it("converts when the declaration changes or goes", async () => {
    const before = Buffer.from(declaring("latin1", "<a>é</a>"), "latin1");
    const after = await edited(before, ({ declaration }) => (declaration.encoding = "UTF-16"));
    assert.equal(after.toString("utf16le"), `\uFEFF${declaring("UTF-16", "<a>é</a>")}`);
    const bare = await edited(before, ({ declaration }) => declaration.remove());
    assert.equal(bare.toString().trim(), "<a>é</a>");
  });

  it("never writes back what it could not decode", async () => {
    const before = Buffer.from("<a>é</a>", "latin1");
    await assert.rejects(
      edited(before, () => {}),
      /would be lost/,
    );
    assert.deepEqual(fs.readFileSync(path), before);
  });

  it("writes a new file, with one mark and in a style", async () => {
    await saveFile(path, parse("\uFEFF<a><b/></a>"), { indentSize: 1 });
    assert.equal(fs.readFileSync(path, "utf8"), "\uFEFF<a>\n <b/>\n</a>");
    await assert.rejects(loadFile(path, { limits: { fileBytes: 5 } }), /limit "fileBytes"/);
  });
});
