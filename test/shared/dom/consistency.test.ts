// What slimdom has no counterpart for: declarations, DOCTYPEs, entities, `assign` and `clear`.
// Whatever is done, a document must parse back as what it is, and a refusal must change nothing.

import assert from "node:assert/strict";
import fc from "fast-check";
import { parse, XmlError, XmlNode } from "../../../shared/src/index.js";

const SOURCES = [
  `<?xml version="1.1"?>\r\n<!DOCTYPE r [<!ENTITY f "1&#38;#38;"><!ENTITY e "<i k='&f;'>&f;</i>]]">
   <!ATTLIST a d CDATA "one"><!ATTLIST i d CDATA "i">]><r xmlns="u"><a v="&f;">&e;>&#1;\u0085</a><!--\u0085--><b/></r>`,
  `<!DOCTYPE r [<!ENTITY f "2"><!ATTLIST b d CDATA "two">]><r><b v="&f;\u0085">&f;<![CDATA[\u0080]]></b><?p \u2028?></r>`,
  `<r xmlns:p="v"><p:a p:k="1"> <a/> </p:a>t</r>`,
];
const MADE = [
  ["DECLARATION"],
  ["FRAGMENT"],
  ["ELEMENT", "a"],
  ["TEXT", " "],
  ["ENTITY_REFERENCE", "f"],
];

const CHANGES = [
  ...["append", "prepend", "before", "after", "replaceWith", "pushChild", "assign"].map(
    (method) => (node, other) => node[method](other),
  ),
  ...["remove", "clone", "clear", "removeChildren"].map((method) => (node) => node[method]()),
  (_node, _other, choice) => new XmlNode(...MADE[choice % MADE.length]),
  (node, _other, choice) => void (node.tag = "abi"[choice % 3]),
  (node, _other, choice) => void (node.text = ["\u0001", "x\u0085", ""][choice % 3]),
  (node) => void (node.isCdata = !node.isCdata),
  (node) => node.setAttribute("d", "one"),
  (node) => node.removeAttribute("d"),
  (node, _other, choice) =>
    void (node.document?.declaration && (node.document.declaration.version = `1.${choice % 2}`)),
];

/** The elements and the text of a tree, however that is split and spelled. */
function meaningOf(root) {
  let meaning = "";
  root.accept({
    enter(node) {
      const attributes = node.attributes.map((at) => `${at.name}{${at.namespaceUri}}=${at.value}`);
      if (node.type === "ELEMENT")
        meaning += `(${node.tag}{${node.namespaceUri}} ${attributes.sort()}:`;
      else if (node.type !== "ENTITY_REFERENCE") meaning += node.text;
    },
    exit: (node) => void (meaning += node.type === "ELEMENT" ? ")" : ""),
  });
  return meaning;
}

describe("DOM: consistency", () => {
  it("parses back as what it is after any series of changes", () => {
    const change = fc.tuple(fc.nat(CHANGES.length - 1), fc.nat(9999), fc.nat(9999));
    const property = fc.property(fc.array(change, { maxLength: 40, size: "max" }), (changes) => {
      const documents = SOURCES.map((source) => parse(source));
      const nodes = documents.flatMap((document) => [document, ...document.descendants()]);
      for (const [index, first, second] of changes) {
        const before = nodes.map((node) => node.toSource());
        try {
          const result = CHANGES[index](
            nodes[first % nodes.length],
            nodes[second % nodes.length],
            second,
          );
          if (result && !nodes.includes(result)) nodes.push(result);
        } catch (error) {
          if (!(error instanceof XmlError)) throw error;
          assert.deepEqual(
            nodes.map((node) => node.toSource()),
            before,
          );
        }
        for (const document of documents.filter(({ root }) => root)) {
          const again = parse(document.toSource());
          assert.deepEqual(again.errors, [], document.toSource());
          assert.equal(meaningOf(again.root), meaningOf(document.root));
        }
      }
    });
    fc.assert(property, { seed: 4, numRuns: Number(process.env.MODEL_RUNS ?? 100) });
  });
});
