// Reads `[{ schema, documents }]`, and prints for each whether libxml2 finds its documents valid, or
// `null` if it refuses the schema. It is a process of its own, as the library awaits at its top level.

import { readFileSync } from "node:fs";
import { XmlDocument, XsdValidator } from "libxml2-wasm";

function attempt(work) {
  try {
    return work() ?? true;
  } catch {
    return false;
  }
}

const verdicts = JSON.parse(readFileSync(0, "utf8")).map(({ schema, documents }) => {
  const validator = attempt(() => XsdValidator.fromDoc(XmlDocument.fromString(schema)));
  return validator
    ? documents.map((text) => attempt(() => validator.validate(XmlDocument.fromString(text))))
    : null;
});
console.log(JSON.stringify(verdicts));
