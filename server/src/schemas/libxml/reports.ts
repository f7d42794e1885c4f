// Collects libxml2's errors. The library's own collector is not used: it keeps every error and
// works out an XPath for each, which is quadratic in the number of siblings.

import * as libxml from "libxml2-wasm/lib/libxml2.mjs";
import { ENTITY_END, ENTITY_START, type Finding } from "../job.js";
import { takePrinted } from "./printed.js";

const { XmlErrorStruct: Report, XmlNodeType: Type, XmlTreeCommonStruct: Node } = libxml;

type Pointer = number;

const ERROR_LEVEL = 2;
const FATAL_LEVEL = 3;
const PRINTED_ERROR = /^[^ ]*:(\d+): element (\S+): validity error : (.*)/;

export interface Reported extends Finding {
  readonly isFatal: boolean;
  /** The element that it is about, or 0. */
  readonly anchor: Pointer;
}

/** The nearest element. It may not be in the tree yet, but stays alive as long as the document. */
function anchorOf(node: Pointer): Pointer {
  if (node !== 0 && Node.type(node) === Type.XML_NAMESPACE_DECL) return 0;
  while (node !== 0 && Node.type(node) !== Type.XML_ELEMENT_NODE) node = Node.parent(node);
  return node;
}

let collected: Reported[] = [];
let capacity = 0;

// The library exports this for its own modules, and leaves it out of its declarations.
const { addFunction } = libxml as unknown as {
  addFunction: (callback: (data: Pointer, report: Pointer) => void, signature: string) => Pointer;
};

const HANDLER = addFunction((_, report) => {
  const level = Report.level(report);
  if (level < ERROR_LEVEL || (collected.length >= capacity && level < FATAL_LEVEL)) return;
  collected.push({
    message: Report.message(report).trim(),
    line: Report.line(report),
    address: Report.file(report) ?? undefined,
    isFatal: level === FATAL_LEVEL,
    anchor: anchorOf(Report.node(report)),
  });
}, "vii");

/** Runs `work`, which passes the handler to libxml2, and gives its result and up to `max` errors. */
export function collecting<Result>(
  max: number,
  work: (handler: Pointer) => Result,
): [Result, Reported[]] {
  collected = [];
  capacity = max;
  const result = work(HANDLER);
  for (const printed of takePrinted()) {
    const [, line, element, text] = PRINTED_ERROR.exec(printed) ?? [];
    if (!text || collected.length >= max) continue;
    collected.push({ message: `${text} of ${element}`, line: +line, isFatal: false, anchor: 0 });
  }
  return [result, collected];
}

function nextInDocument(node: Pointer, document: Pointer): Pointer {
  const child = Node.type(node) === Type.XML_ELEMENT_NODE ? Node.children(node) : 0;
  if (child !== 0) return child;
  for (let at = node; at !== document; at = Node.parent(at)) {
    if (Node.next(at) !== 0) return Node.next(at);
  }
  return 0;
}

/**
 * Numbers the anchors in one walk. A count is exact where libxml2's lines are not: they tell
 * nothing in a one-line file, and end at 65,535.
 */
export function withSlots(reports: readonly Reported[], document: Pointer): Finding[] {
  const wanted = new Set(reports.map(({ anchor }) => anchor).filter(Boolean));
  const slots = new Map<Pointer, number>();
  let slot = -1;
  let isInEntity = false;
  let node = Node.children(document);
  for (; node !== 0 && slots.size < wanted.size; node = nextInDocument(node, document)) {
    const type = Node.type(node);
    const target = type === Type.XML_PI_NODE ? Node.name_(node) : "";
    if (target === ENTITY_START || (type === Type.XML_ELEMENT_NODE && !isInEntity)) slot++;
    if (target === ENTITY_START || target === ENTITY_END) isInEntity = target === ENTITY_START;
    if (wanted.has(node)) slots.set(node, slot);
  }
  return reports.map(({ message, line, anchor }) => ({ message, line, slot: slots.get(anchor) }));
}
