import {
  attributesOf,
  Char,
  Flag,
  Id,
  Kind,
  nameSpan,
  skipSpace,
  spanOf,
  writtenValue,
  type NodeId,
} from "#core/tree";
import type { Parser } from "./parser.js";
import { readTagWithCare } from "./recovery/tag-reader.js";
import { excerpt, fix, span } from "./reporter.js";

/** In the order in which they must stand. */
const FIELDS = [
  { name: "version", form: /^1\.[0-9]+$/, advice: 'Write "1.0" or "1.1".' },
  { name: "encoding", form: /^[A-Za-z][\w.-]*$/, advice: 'Write a name such as "UTF-8".' },
  { name: "standalone", form: /^(?:yes|no)$/, advice: 'Write "yes" or "no".' },
];

/** Where the text starts. A string may still hold the byte-order mark of its file. */
export function textStart(text: string): number {
  return text.charCodeAt(0) === Char.BYTE_ORDER_MARK ? 1 : 0;
}

/** https://www.w3.org/TR/xml/#NT-XMLDecl, or #NT-TextDecl in part of a larger whole. */
export function declaration(parser: Parser, start: number): number {
  const { store, reporter } = parser;
  const isFirst = start === textStart(parser.text) && !parser.isReplacement;
  const isPlaced = isFirst || reportMisplaced(parser, start);
  const errors = reporter.count;
  const node = parser.append(
    Kind.Declaration | Flag.Loose,
    store.names.intern("xml"),
    start,
    start,
  );
  const { end } = readTagWithCare(parser, node, start + "<?xml".length);
  store.setEnd(node, end);
  if (reporter.count === errors) checkFields(parser, node);
  if (!isPlaced) return end;
  for (const attribute of attributesOf(store, node)) {
    const field = `${store.name(attribute)}=${writtenValue(store, attribute)}`;
    if (field === "version=1.1") parser.setVersion("1.1");
    if (field === "standalone=yes") parser.entities.standalone = true;
  }
  return end;
}

/** Returns whether the declaration is still the document's own, with only junk before it. */
function reportMisplaced(parser: Parser, start: number): boolean {
  const { store, text, last } = parser;
  const first = textStart(text);
  const opener = span(start, start + "<?xml".length);
  const followsText = last === 1 && store.kind(last) === Kind.Text && !parser.isReplacement;
  if (!followsText) {
    const message = "The XML declaration is only allowed at the very start. Move it or remove it.";
    parser.report("misplaced-declaration", opener, message);
    return false;
  }
  const junk = skipSpace(text, first);
  parser.recovery.excused.add(last);
  parser.report(
    "misplaced-declaration",
    junk < start ? span(junk, start) : opener,
    `Nothing may stand before the XML declaration. Remove the ${junk < start ? "text" : "whitespace"} before "<?xml".`,
    { fixes: [fix("Remove what stands before the declaration", first, start, "")] },
  );
  return true;
}

function checkFields(parser: Parser, node: NodeId): void {
  const { store } = parser;
  const fields = parser.entities.isPart ? FIELDS.slice(0, 2) : FIELDS;
  const needed = parser.entities.isPart ? 'encoding="UTF-8"' : 'version="1.0"';
  let next = 0;
  let hasNeeded = false;
  for (let at = store.firstAttribute(node); at !== Id.None; at = store.nextSibling(at)) {
    const name = store.name(at);
    const value = writtenValue(store, at);
    const index = fields.findIndex((field) => field.name === name);
    if (index < next) {
      const order = fields.map((field) => field.name).join(", ");
      const message = `"${excerpt(name)}" is not allowed here. The declaration takes ${order}, in that order.`;
      return parser.report("malformed-declaration", nameSpan(store, at), message);
    }
    if (!fields[index].form.test(value)) {
      const message = `"${excerpt(value)}" is not a valid ${name}. ${fields[index].advice}`;
      return parser.report("malformed-declaration", spanOf(store, at), message);
    }
    hasNeeded ||= needed.startsWith(name);
    next = index + 1;
  }
  if (hasNeeded) return;
  const opener = span(store.start(node), nameSpan(store, node).end);
  parser.report("malformed-declaration", opener, `The XML declaration lacks ${needed}. Add it.`);
}
