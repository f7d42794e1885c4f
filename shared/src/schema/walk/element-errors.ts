// What is said of an element that is missing or out of place, and of text where none may be.

import { Id, Kind, valueOf, type NodeId } from "#core/tree";
import type { Name } from "../model/names.js";
import { isElementRule, type Content, type ElementRule, type Term } from "../model/rules.js";
import { abridged, listed } from "../model/wording.js";
import { Doubt } from "./doubts.js";
import * as fix from "./fixes.js";
import { Holds, type Frame } from "./frame.js";

const MOST_FIXES = 5;
const LONGEST_URI = 200;

function tagOf({ subject, node }: Frame, name: Name): string {
  return `<${subject.written(name, node) ?? name.local}>`;
}

function listOf(frame: Frame, terms: readonly Term[]): string {
  return listed(
    terms.map((term) => (isElementRule(term) ? tagOf(frame, term.name) : term.description)),
  );
}

function namespaceIn(uri: string): string {
  return uri === "" ? "no namespace" : `the namespace ${abridged(uri, LONGEST_URI)}`;
}

export function unexpected(frame: Frame, child: NodeId, { expected, isComplete }: Content): void {
  const { subject, node, holds } = frame;
  const [tag, parent] = [subject.label(child), subject.label(node)];
  const choices = expected.length > 0 ? ` Expected ${listOf(frame, expected)}.` : "";
  let message = `${tag} is not allowed here.${choices || (isComplete ? ` Expected the end of ${parent}.` : "")}`;
  if (node === Id.Document) message = `${tag} is not allowed as the root element.${choices}`;
  else if (holds === Holds.Nothing || frame.shape?.isEmpty)
    message = `${tag} is not allowed here: ${parent} must be empty.`;
  else if (
    expected.length === 0 &&
    !frame.previous &&
    (holds !== Holds.Elements || frame.shape?.isEmpty === false)
  )
    message = `${tag} is not allowed here: ${parent} may hold only text.`;
  const fixes = node === Id.Document ? [] : fix.removal(subject, child);
  subject.report("unexpected-element", child, subject.nameSpan(child), message, { fixes });
}

export function misnamed(frame: Frame, child: NodeId, meant: Name): void {
  const { subject } = frame;
  const { uri, local } = subject.elementName(child);
  const tag = subject.label(child);
  const actual = subject.isForeign(child) ? "another namespace" : namespaceIn(uri);
  const message =
    local === meant.local
      ? `${tag} is in ${actual}, but the schema expects it in ${namespaceIn(meant.uri)}.`
      : `${tag} is not allowed here. Did you mean ${tagOf(frame, meant)}?`;
  const fixes = fix.renaming(subject, child, meant);
  subject.report("unexpected-element", child, subject.nameSpan(child), message, { fixes });
}

export function early(frame: Frame, child: NodeId, first: Name): void {
  const { subject } = frame;
  const message = `${subject.label(child)} is not allowed here: ${tagOf(frame, first)} must come before it.`;
  subject.report("unexpected-element", child, subject.nameSpan(child), message);
}

export function undeclared({ subject }: Frame, child: NodeId, message: string): void {
  if (subject.doubts.has(child, Doubt.Name) || subject.isUnbound(child)) return;
  const fixes = subject.store.parent(child) === Id.Document ? [] : fix.removal(subject, child);
  subject.report("unexpected-element", child, subject.nameSpan(child), message, { fixes });
}

/** `lacking` would make the content whole at `before`, or at its end. It may be unknown. */
export function missing(
  frame: Frame,
  content: Content,
  lacking: readonly ElementRule[],
  before: NodeId,
): void {
  const { subject, node } = frame;
  const name = before === Id.None ? undefined : subject.elementName(before);
  const mends = (rule: ElementRule): boolean => {
    const next = content.after(rule.name)?.next;
    return name ? next?.after(name) !== undefined : next?.isComplete === true;
  };
  const choices = lacking.length === 1 ? content.expected.filter(isElementRule).filter(mends) : [];
  const place = name ? ` before ${subject.label(before)}` : "";
  const tags = listed(
    lacking.map((rule) => tagOf(frame, rule.name)),
    "and",
  );
  const wanted = choices.length > 0 ? choices : lacking.length > 0 ? lacking : content.expected;
  const expectation = wanted.length > 0 ? ` Expected ${listOf(frame, wanted)}.` : "";
  const message =
    lacking.length > 1
      ? `${subject.label(node)} lacks child elements${place}. Expected ${tags}.`
      : `${subject.label(node)} lacks a child element${place}.${expectation}`;
  const additions =
    choices.length > 0 ? choices.slice(0, MOST_FIXES).map((rule) => [rule]) : [lacking];
  const fixes = additions.flatMap((rules) => fix.newChildren(subject, node, rules, before));
  const isNear =
    name && subject.isForeign(before) === subject.isForeign(node) && !subject.isForeign(node);
  const related = isNear
    ? { ...subject.nameSpan(before), message: "It belongs before this." }
    : undefined;
  subject.report("missing-element", node, subject.nameSpan(node), message, { fixes, related });
}

export function strayText(frame: Frame, text: NodeId, rule?: string): void {
  const { subject, node, holds } = frame;
  const { store } = subject;
  if (frame.hasStrayText || node === Id.Document) return;
  if (subject.doubts.has(node, Doubt.Children | Doubt.Value | Doubt.Name)) return;
  frame.hasStrayText = frame.isMarred = true;
  const usual = holds === Holds.Nothing ? "must be empty" : "may hold only elements, not text";
  const isBlank = store.kind(text) === Kind.Text && valueOf(store, text).trim() === "";
  const span = isBlank ? subject.nameSpan(node) : subject.valueSpan(text);
  const message = `${subject.label(node)} ${rule ?? usual}${isBlank && holds === Holds.Nothing ? ", without even whitespace" : ""}.`;
  subject.report("unexpected-text", text, span, message, { fixes: fix.removal(subject, text) });
}
