import assert from "node:assert/strict";
import fc from "fast-check";
import { decodeBytes, encodeChunks, encodeText, encodingNamed } from "#core/encoding";

const declaration = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;
/** A file whose root holds the bytes `hex`. */
const file = (encoding, hex) =>
  Buffer.concat([
    Buffer.from(`${encoding ? declaration(encoding) : ""}<a>`),
    Buffer.from(hex, "hex"),
    Buffer.from("</a>"),
  ]);
const utf16le = (text) => Buffer.from(text, "utf16le");
const utf16be = (text) => utf16le(text).swap16();
const codes = (decoded) => decoded.problems.map((problem) => problem.code);

function checkRoundTrip(bytes) {
  const { text, storage } = decodeBytes(bytes);
  assert.deepEqual(Buffer.from(encodeText(text, storage)), bytes);
  assert.deepEqual(Buffer.concat([...encodeChunks(text.split(""), storage)]), bytes);
}

describe("encodings", () => {
  const text = "<a>é\r\n😀</a>";
  for (const [encoding, encode] of [
    ["UTF-8", (string) => Buffer.from(string)],
    ["UTF-16LE", utf16le],
    ["UTF-16BE", utf16be],
  ]) {
    for (const byteOrderMark of [true, false]) {
      it(`reads and writes ${encoding} ${byteOrderMark ? "with" : "without"} a mark`, () => {
        const bytes = encode((byteOrderMark ? "\uFEFF" : "") + text);
        const storage = { encoding, byteOrderMark };
        assert.deepEqual(decodeBytes(bytes), { text, storage, lossy: false, problems: [] });
        checkRoundTrip(bytes);
      });
    }
  }

  for (const [encoding, hex, expected] of [
    ["windows-1252", "80e9", "€é"],
    ["Windows-1251", "c4e0", "Да"],
    ["ISO-8859-1", "85e9", "\u0085é"],
    ["latin5", "80d0", "\u0080Ğ"],
    ["iso-8859-15", "a4", "€"],
    ["us-ascii", "41", "A"],
    ["Shift_JIS", "93fa967bb1", "日本ｱ"],
    ["EUC-JP", "c6fccbdc", "日本"],
    ["ISO-2022-JP", "1b2442467c4b5c1b2842", "日本"],
    ["EUC-KR", "c7d1", "한"],
    ["GB2312", "d6d0", "中"],
    ["gb18030", "9439fc36", "😀"],
    ["Big5", "a4a4", "中"],
    // The standard's encoders would write these with other bytes, or not at all.
    ["Shift_JIS", "8790ed40f040", "≒纊\uE000"],
    ["EUC-JP", "8fb0a1", "丂"],
    ["GBK", "a2e39439fc36", "€😀"],
    ["Big5", "88628866a2cc", "Ê\u0304Ê十"],
  ]) {
    it(`keeps the bytes ${hex} of ${encoding}`, () => {
      const decoded = decodeBytes(file(encoding, hex));
      assert.equal(decoded.text, `${declaration(encoding)}<a>${expected}</a>`);
      assert.deepEqual(decoded.problems, []);
      checkRoundTrip(file(encoding, hex));
    });
  }

  for (const [declared, actual, encode] of [
    ["utf-16", "UTF-8", (string) => Buffer.from(string)],
    ["UTF-32", "UTF-8", (string) => Buffer.from(string)],
    ["US-ASCII", "UTF-8", (string) => Buffer.from(string)],
    ["ISO-8859-1", "UTF-8", (string) => Buffer.from(`\uFEFF${string}`)],
    ["utf-8", "UTF-16LE", (string) => utf16le(`\uFEFF${string}`)],
    ["UTF-16LE", "UTF-16BE", utf16be],
  ]) {
    it(`names both when ${actual} says it is ${declared}, and reads it properly`, () => {
      const source = declaration(declared) + text;
      const decoded = decodeBytes(encode(source));
      const [{ message, start, end, structural }] = decoded.problems;
      assert.deepEqual(codes(decoded), ["encoding-mismatch"]);
      assert.match(message, new RegExp(`says ${declared}, but the file is stored as ${actual}`));
      assert.deepEqual([decoded.text, source.slice(start, end)], [source, declared]);
      assert.equal(structural, false);
      checkRoundTrip(encode(source));
    });
  }

  for (const [name, bytes, start, message] of [
    ["Latin-1 read as UTF-8", file("", "efbfbdc3a9e9"), 5, /0xE9 is not valid UTF-8.*windows-1252/],
    ["a cut character", Buffer.from("<a>€").subarray(0, 5), 3, /cut off/],
    ["half a pair", utf16le("<a>\uFFFD\uD800</a>"), 4, /UTF-16LE.*surrogate/],
    ["an odd length", utf16le("<a>x").subarray(0, 7), 3, /cut off/],
    ["bad ASCII", file("ascii", "e9"), 41, /0xE9 is not valid US-ASCII/],
    ["bad Shift_JIS", file("sjis", "93faff"), 41, /not valid Shift_JIS/],
  ]) {
    it(`places ${name}, and never writes it back`, () => {
      const decoded = decodeBytes(bytes);
      assert.deepEqual(codes(decoded), ["undecodable-bytes"]);
      assert.match(decoded.problems[0].message, message);
      assert.equal(decoded.problems[0].start, start);
      assert.ok(decoded.lossy && decoded.problems[0].structural);
      assert.throws(() => encodeText(decoded.text, decoded.storage), /would be lost/);
    });
  }

  it("reads an unknown encoding only as far as it is ASCII", () => {
    const outcome = (bytes) => [...codes(decodeBytes(bytes)), decodeBytes(bytes).lossy];
    assert.deepEqual(outcome(file("klingon", "41")), ["unknown-encoding", false]);
    assert.deepEqual(outcome(file("klingon", "c3a9")), ["unknown-encoding", true]);
    assert.deepEqual(outcome(Buffer.from("fffe00003c000000", "hex")), ["unknown-encoding", true]);
  });

  it("lets a forced encoding win", () => {
    assert.match(decodeBytes(file("UTF-8", "e9"), "latin1").text, /<a>é</);
    assert.equal(decodeBytes(utf16be("\uFEFF<a/>"), "utf-16").text, "<a/>");
    assert.throws(() => decodeBytes(file("", ""), "klingon"), RangeError);
  });

  it("refuses what an encoding cannot hold", () => {
    for (const [encoding, character, name] of [
      ["ISO-8859-1", "€", "20AC"],
      ["US-ASCII", "é", "00E9"],
      ["Shift_JIS", "¥", "00A5"],
      ["UTF-8", "\uD800", "D800"],
    ]) {
      assert.throws(() => encodeText(`a${character}`, { encoding, byteOrderMark: false }), {
        name: "EncodingError",
        message: `The character U+${name} cannot be written in ${encoding}.`,
      });
    }
  });

  it("refuses to merge two forms of one character", () => {
    const decoded = decodeBytes(file("Shift_JIS", "879081e0"));
    assert.throws(() => encodeText(decoded.text, decoded.storage), /two Shift_JIS forms/);
  });

  it("writes any bytes back as they were, or refuses", () => {
    const names = ["", "cp1253", "sjis", "euc-jp", "euc-kr", "gbk", "gb18030", "big5"];
    const property = fc.property(
      fc.constantFrom(...names),
      fc.uint8Array({ maxLength: 6 }),
      (encoding, content) => {
        try {
          checkRoundTrip(file(encoding, Buffer.from(content).toString("hex")));
        } catch (error) {
          assert.match(error.message, /would be lost|in two \S+ forms/);
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });
});

describe("the names of encodings", () => {
  it("include those of IANA, iconv and Java", () => {
    const names = {
      latin9: "ISO-8859-15",
      "Latin-2": "ISO-8859-2",
      ISO8859_2: "ISO-8859-2",
      ISO8859_1: "ISO-8859-1",
      ISO8859_9: "ISO-8859-9",
      MacRoman: "macintosh",
      Cp1250: "windows-1250",
      EUC_JP: "EUC-JP",
      KOI8_R: "KOI8-R",
      eucKR: "EUC-KR",
      UTF_16LE: "UTF-16LE",
      "ISO-8859-12": undefined,
    };
    for (const [label, name] of Object.entries(names))
      assert.equal(encodingNamed(label), name, label);
  });
});
