import assert from "node:assert/strict";
import { withoutIcons, withoutLinks } from "../../../client/src/host/plain-text.js";
import { anyOf } from "../../../client/src/query/globs.js";
import { countOf, pointAt, shortPath } from "../../../client/src/query/wording.js";

describe("the wording of queries", () => {
  it("keeps a document's text from becoming an icon or a link", () => {
    assert.equal(withoutIcons("$(OutDir) $(a b) $(x~spin)"), "\\$(OutDir) $(a b) \\$(x~spin)");
    assert.doesNotMatch(withoutLinks("[go](command:x)"), /\]\(/);
  });

  it("counts", () => {
    assert.equal(countOf({ total: 0, items: [] }), "No results");
    assert.equal(countOf({ total: 1, items: [{}] }), "1 result");
    assert.equal(countOf({ total: 8122, items: Array(1000) }), "First 1,000 of 8,122 results");
  });

  it("points at a fault", () => {
    assert.equal(pointAt("//a]", 3), "At character 4:  //a▸]");
    assert.equal(pointAt("//a[", 4), "At the end:  //a[▸");
  });

  it("shortens a path by whole steps from its start", () => {
    assert.equal(shortPath("/alpha/beta/gamma", 17), "/alpha/beta/gamma");
    assert.equal(shortPath("/alpha/beta/gamma", 14), "…/beta/gamma");
  });
});

describe("anyOf", () => {
  it("joins globs without nesting braces", () => {
    assert.equal(anyOf(["**/{bin,o{bj,ut}}", "a"]), "{**/bin,**/obj,**/out,a}");
  });
});
