// Turns libxml2's errors into problems, each in its place and in our own words.

import { Flag, Kind, Lines, startTagEnd, type NodeId } from "#core/tree";
import type { Finding } from "../job.js";
import type { XmlSchema } from "../loading/xml-schema.js";
import type { SchemaCode, SchemaProblem } from "../problems.js";
import { localNameOf, rootOf } from "../references.js";
import type { DocumentText } from "./document-text.js";
import { wordDtdError } from "./dtd-wording.js";
import { asSentence, splitName, Subject } from "./subject.js";
import { wordXsdError } from "./xsd-wording.js";

/** libxml2 keeps an element's line in sixteen bits. */
const LAST_LINE = 65_535;

/** Errors that come without a node, and what they tell of it. */
const CLUES = [
  /^Element '(?<element>.+?)': No match found for key-sequence \['(?<value>.*?)'[,\]]/s,
  /^IDREFS? attribute \S+ references an unknown ID "(?<value>.*)"(?: of (?<element>\S+))?$/,
  /^ENTIT(?:Y|IES) attribute \S+ reference an? .*entity "(?<value>.*)"/,
];

const ELEMENT_IN_MESSAGE =
  /^Element '([^']+)'|(?:of|for) element (\S+)|attribute \S+ of (\S+)|declared in (\S+)|^Element (\S+)/;

/** What an unread entity might well put right. */
const CONTENT_CODES = new Set<SchemaCode>([
  "unexpected-element",
  "missing-element",
  "invalid-content",
  "invalid-value",
]);

/** Finds the elements of errors that name only a value and a line, in one pass for them all. */
function findByClues(document: DocumentText, findings: readonly Finding[]): Map<Finding, NodeId> {
  const { store } = document;
  const lastLine = document.keepsLines ? LAST_LINE : 1;
  // By line and element name, which is "" if the error does not tell; then by value.
  const wanted = new Map<string, Map<string, Finding[]>>();
  for (const finding of findings) {
    const clue = CLUES.map((pattern) => pattern.exec(finding.message)?.groups).find(Boolean);
    if (!clue || finding.slot !== undefined) continue;
    const key = `${Math.min(finding.line, lastLine)} ${splitName(clue.element ?? "")[1]}`;
    const byValue = wanted.get(key) ?? new Map<string, Finding[]>();
    wanted.set(key, byValue.set(clue.value, [...(byValue.get(clue.value) ?? []), finding]));
  }
  const found = new Map<Finding, NodeId>();
  const lines = new Lines(store.source);
  for (let node = 0; node < store.count && wanted.size > 0; node++) {
    if (store.kind(node) !== Kind.Element || store.has(node, Flag.Expanded)) continue;
    const line = Math.min(lines.positionAt(startTagEnd(store, node)).line + 1, lastLine);
    const byValue = wanted.get(`${line} ${localNameOf(store, node)}`) ?? wanted.get(`${line} `);
    if (!byValue) continue;
    const subject = new Subject(store, node);
    for (const word of new Set(
      [...subject.leaves()].flatMap((leaf) => [...subject.wordsOf(leaf)]),
    )) {
      const finding = byValue.get(word)?.shift();
      if (finding) found.set(finding, node);
    }
  }
  return found;
}

/** With an entity unread, neither its element's content nor the document's IDs are known. */
function mayBeUnread(
  document: DocumentText,
  node: NodeId,
  { code, start, end }: SchemaProblem,
): boolean {
  const { incomplete, undeclared, store } = document;
  if (undeclared.some((each) => each.start >= start && each.start < end)) return true;
  if (code === "unknown-id") return incomplete.size > 0;
  if (code === "unexpected-element" && incomplete.has(store.parent(node))) return true;
  return CONTENT_CODES.has(code) && incomplete.has(node);
}

/** `xsd` is the schema if it is XSD, with the namespaces whose own schemas are missing. */
export function explainFindings(
  document: DocumentText,
  findings: readonly Finding[],
  xsd?: { readonly schema: XmlSchema; readonly unknown: ReadonlySet<string | undefined> },
): SchemaProblem[] {
  const { store, dtd } = document;
  const bySlot = document.nodesAt(new Set(findings.flatMap(({ slot }) => slot ?? [])));
  const byClue = findByClues(document, findings);
  const subjects = new Map<NodeId, Subject>();
  const blamed = new Set<NodeId>();
  const echoes = new Set(document.undeclared.map(({ name }) => `Entity '${name}' not defined`));
  const problems: SchemaProblem[] = [];
  for (const finding of findings) {
    const { message, slot = -1 } = finding;
    if (echoes.has(message)) continue;
    const node = bySlot.get(slot) ?? byClue.get(finding) ?? rootOf(store);
    const named = ELEMENT_IN_MESSAGE.exec(message)?.slice(1).find(Boolean);
    const subject = subjects.get(node) ?? new Subject(store, node, splitName(named ?? "")[1]);
    if (!subject.isReference) subjects.set(node, subject);
    let problem = xsd && wordXsdError(subject, message, xsd);
    if (problem === undefined) problem = wordDtdError(message, { subject, dtd, blamed });
    if (problem === undefined) {
      problem = subject.problem("invalid-content", subject.name, asSentence(message));
    }
    if (problem && !mayBeUnread(document, node, problem)) problems.push(problem);
  }
  return problems;
}
