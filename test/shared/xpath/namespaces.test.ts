import assert from "node:assert/strict";
import { evaluateXPath } from "#core/xpath";
import { check, errorOf, storeOf, values } from "./query.js";

const FEED =
  '<feed xmlns="urn:feed"><link>1</link><link xmlns="">2</link><x:link xmlns:x="urn:one" x:k="3">4</x:link>' +
  '<group xmlns:x="urn:two" xmlns:y="urn:one"><x:link>5</x:link><y:link>6</y:link><link xmlns="urn:one">7</link></group></feed>';

for (const version of ["1.0", "3.1"]) {
  describe(`namespaces in XPath ${version}`, () => {
    check(
      FEED,
      {
        "//link": "1|2|7",
        "//x:link": "4|6|7",
        "//x:*[string-length() = 1]/@x:*": "3",
        "namespace-uri(/feed/link[1])": "urn:feed",
      },
      { version },
    );

    check(FEED, { "//x:link": "5" }, { version, namespaces: { x: "urn:two" } });
    check(FEED, { "/feed/link": "1" }, { version, namespaces: { "": "urn:feed" } });
    check(
      FEED,
      { "/f:feed/link": "2" },
      { version, strictNamespaces: true, namespaces: { f: "urn:feed" } },
    );
    check("<r><u:a>1</u:a><a>2</a><u:b>3</u:b></r>", { "//u:a": "1", "//u:*": "1|3" }, { version });

    it("takes a prefix from the context node's scope before the document's", () => {
      const store = storeOf(FEED);
      const [group] = evaluateXPath("//group", store, 0).items;
      assert.equal(values(store, "//x:link", { version }, group), "5");
    });

    it("takes no prefix from the document when strict", () => {
      const { message, offset } = errorOf(FEED, "//x:link", { version, strictNamespaces: true });
      assert.match(message, /"x" is unknown.*strict/);
      assert.equal(offset, 2);
    });

    it("finds a declaration among many attributes", () => {
      const attributes = Array.from({ length: 50 }, (_, at) => `p:a${at}="${at}"`).join(" ");
      assert.equal(values(`<r ${attributes} xmlns:p="u"/>`, "/r/@p:a49", { version }), "49");
    });
  });
}
