// Reads documents and expressions as JSON, and writes libxml2's answers.

import { json } from "node:stream/consumers";
import { ParseOption, XmlDocument } from "libxml2-wasm";

const { questions, namespaces } = await json(process.stdin);

const answers = questions.map(({ xml, identity, asked }) => {
  // libxml2 keeps CDATA, references and the DOCTYPE as nodes of their own, so it reads the
  // document again from a form that has none.
  const option = ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_NOCDATA;
  const expanded = XmlDocument.fromString(xml, { option }).toString({ format: false });
  const document = XmlDocument.fromString(expanded.replace(/<!DOCTYPE.*\]>/s, ""));
  return asked.map(({ expression, givesNodes }) => {
    if (!givesNodes) return String(document.eval(expression, namespaces));
    // The binding cannot hand over a document node, so each node is asked about by its position.
    const length = document.eval(`count(${expression})`, namespaces);
    return Array.from({ length }, (_, at) =>
      document.eval(identity.replaceAll("$node", `(${expression})[${at + 1}]`), namespaces),
    );
  });
});

process.stdout.write(JSON.stringify(answers));
