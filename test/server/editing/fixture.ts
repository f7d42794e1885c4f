// Documents written as one string: `$0` is a cursor, and `«` and `»` bound a selection or a range.

import { TextDocument } from "vscode-languageserver-textdocument";
import { ParsedDocument } from "../../../server/src/host/documents.js";
import { Section } from "../../../server/src/host/section.js";

export function parsed(text, { uri = "file:///project/docs/case.xml", settings = {} } = {}) {
  return new ParsedDocument(TextDocument.create(uri, "xml", 1, text), new Section(settings));
}

export function fixture(input, options = {}) {
  const selections = [];
  let text = "";
  for (const piece of input.split(/(\$0|«|»)/)) {
    if (piece === "»") selections.at(-1).end = text.length;
    else if (piece === "$0" || piece === "«")
      selections.push({ start: text.length, end: text.length });
    else text += piece;
  }
  return { document: parsed(text, options), selections, offset: selections[0]?.start };
}

/** The text after edits or snippet edits, whose tab stops stay as they are. Overlaps throw. */
export function edited(document, edits) {
  const plain = edits.map(({ range, newText, snippet }) => ({
    range,
    newText: newText ?? snippet,
  }));
  return TextDocument.applyEdits(TextDocument.create("", "xml", 1, document.text), plain);
}

/** The text with each range between `«` and `»`. */
export function marked(document, ranges) {
  const edits = ranges.map((range) => ({ range, newText: `«${slice(document, range)}»` }));
  return edited(document, edits);
}

export function slice(document, range) {
  const { start, end } = document.spanOf(range);
  return document.text.slice(start, end);
}

export function withoutCursor(input) {
  return input.replaceAll("$0", "");
}

export function lines(...texts) {
  return texts.join("\n");
}
