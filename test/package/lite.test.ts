import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { bundleOf } from "../support/bundle.js";

describe("xylem-xml/lite in a bundle", () => {
  let parse, gzipped;
  before(async () => {
    const bundle = await bundleOf("xylem-xml/lite");
    gzipped = bundle.gzipped;
    ({ parse } = runInNewContext(`${bundle.code}; xylem`, { TextDecoder, TextEncoder }));
  });

  it("is under 100 kB gzipped", () => assert.ok(gzipped < 100_000, `${gzipped} bytes`));

  it("parses, changes, queries and prints without Node", () => {
    const document = parse("<a><b/><b/></a>");
    document.xpath("//b[2]").text = "x";
    assert.equal(document.root.toString(), "<a>\n  <b/>\n  <b>x</b>\n</a>");
  });

  it("reads multi-byte encodings with the platform's decoders", () => {
    const bytesOf = (...inner) =>
      Buffer.concat(
        [`<?xml version="1.0" encoding="Shift_JIS"?><a>`, inner, "</a>"].map((part) =>
          Buffer.from(part),
        ),
      );
    assert.equal(parse(bytesOf(0x96, 0xd8)).root.text, "木");
    assert.equal(parse(bytesOf(0x96)).errors[0].code, "undecodable-bytes");
  });

  it("says where XPath 3.1 is to be had", () => {
    for (const path of ["//a[matches(., 'x')]", "//a except //b"])
      assert.throws(
        () => parse("<a/>").xpath(path),
        /only XPath 1\.0\. For 3\.1, import xylem-xml/,
      );
  });
});
