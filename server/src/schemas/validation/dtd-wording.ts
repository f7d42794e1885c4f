// The errors of a DTD, those about IDs in any schema, and the few of RELAX NG that are used as given.

import {
  childElementsOf,
  childrenOf,
  firstChildOfKind,
  Flag,
  Id,
  Kind,
  nameSpan,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import type { Expectation } from "../advice/content-model.js";
import { DtdGrammar } from "../advice/dtd-grammar.js";
import type { DtdSchema } from "../loading/dtd-schema.js";
import type { SchemaProblem } from "../problems.js";
import { localNameOf } from "../references.js";
import { applyWording, listed, quoted, type Subject, type Wording } from "./subject.js";

interface Context {
  readonly subject: Subject;
  readonly dtd: DtdSchema | undefined;
  /** The attributes and children that have been blamed already, since names may repeat. */
  readonly blamed: Set<NodeId>;
}

function expecting({ elements }: Expectation): string {
  return elements.length > 0 ? ` Expected ${listed(elements.map(({ name }) => `<${name}>`))}.` : "";
}

function isDeclared({ subject, dtd }: Context, element = subject.node): boolean {
  return (
    subject.isReference || dtd?.declarations.elements.has(subject.store.name(element)) === true
  );
}

/** An element's children, with the expansion of each reference in its place if we have it. */
function* expandedChildren(store: Store, parent: NodeId): Generator<NodeId> {
  for (const child of childrenOf(store, parent)) {
    const isExpanded =
      store.kind(child) === Kind.Reference &&
      store.firstChild(child) !== Id.None &&
      !store.dtd?.unknownEntities.has(store.name(child));
    yield* isExpanded ? expandedChildren(store, child) : [child];
  }
}

/** libxml2 blames the parent and quotes its whole model. This finds the child that departs from it. */
function wrongContent(context: Context, model: string): SchemaProblem | null {
  const { subject, dtd } = context;
  const { store, node, tag } = subject;
  const rule = dtd && !subject.isReference && DtdGrammar.of(dtd).globals.get(store.name(node));
  const general = subject.problem(
    "invalid-content",
    subject.name,
    `The content of ${tag} must be ${model}.`,
  );
  if (!rule) return general;
  const { children } = rule.type();
  let expected = children.start;
  for (const child of expandedChildren(store, node)) {
    const kind = store.kind(child);
    if (kind === Kind.Reference) return general;
    if (kind === Kind.Cdata || (kind === Kind.Text && !store.has(child, Flag.Blank))) {
      return subject.problem(
        "unexpected-text",
        subject.text,
        `${tag} may hold only elements, not text.`,
      );
    }
    if (kind !== Kind.Element) continue;
    const next = children.after(expected, { name: store.name(child) });
    if (!next) {
      const message = `<${store.name(child)}> is not allowed here.${expecting(expected)}`;
      return subject.problem("unexpected-element", nameSpan(store, child), message);
    }
    expected = next;
  }
  if (expected.elements.length === 0) return general;
  const message = `${tag} lacks a child element.${expecting(expected)}`;
  return subject.problem("missing-element", subject.name, message);
}

function misplacedChild({ subject, blamed }: Context, name: string): SchemaProblem {
  const { store, node, tag } = subject;
  const local = name.slice(name.indexOf(":") + 1);
  for (const child of subject.isReference ? [] : childElementsOf(store, node)) {
    if (blamed.has(child) || localNameOf(store, child) !== local) continue;
    blamed.add(child);
    const message = `<${store.name(child)}> is not allowed in ${tag}.`;
    return subject.problem("unexpected-element", nameSpan(store, child), message);
  }
  return subject.problem("unexpected-element", subject.name, `<${name}> is not allowed in ${tag}.`);
}

function unwantedContent({ subject }: Context, declared: string): SchemaProblem {
  const { store, node, tag } = subject;
  const child = subject.isReference ? Id.None : firstChildOfKind(store, node, Kind.Element);
  const rule = declared === "EMPTY" ? "must be empty" : "may hold only text, not elements";
  return child === Id.None
    ? subject.problem("unexpected-text", subject.text, `${tag} ${rule}.`)
    : subject.problem("unexpected-element", nameSpan(store, child), `${tag} ${rule}.`);
}

function undeclaredAttribute(context: Context, name: string): SchemaProblem | null {
  const { subject, dtd, blamed } = context;
  const { store } = subject;
  if (!isDeclared(context)) return null;
  const declared = dtd?.declarations.attributes.get(store.name(subject.node));
  const attribute = subject
    .attributesNamed(name)
    .find((each) => !blamed.has(each) && !declared?.has(store.name(each)));
  if (attribute !== undefined) blamed.add(attribute);
  const written = attribute === undefined ? name : store.name(attribute);
  const message = `${subject.tag} may not have the attribute ${written}.`;
  return subject.problem("unexpected-attribute", subject.nameOf(attribute), message);
}

/** libxml2 says that a value is wrong; the declaration says what would be right. */
function wrongValue({ subject, dtd }: Context, name: string): SchemaProblem {
  const { store } = subject;
  const attribute = subject.attribute(name);
  const written = attribute === undefined ? name : store.name(attribute);
  const rule = dtd?.declarations.attributes.get(subject.tag.slice(1, -1))?.get(written);
  const value = attribute === undefined ? "The value" : quoted(valueOf(store, attribute));
  let reason = rule ? ` Expected a value of the type ${rule.type}.` : "";
  if (rule?.values.length) reason = ` Expected ${listed(rule.values.map(quoted))}.`;
  if (rule?.presence === "#FIXED") reason = ` It must be ${quoted(rule.value ?? "")}.`;
  const message = `${value} is not valid for the attribute ${written}.${reason}`;
  return subject.problem("invalid-value", subject.valueOf(attribute), message);
}

/** RELAX NG says only that an attribute is invalid, also where its ID is taken. */
function invalidAttribute(context: Context, name: string): SchemaProblem {
  const { subject } = context;
  const { store } = subject;
  const attribute = subject.attribute(name) ?? Id.None;
  for (let other = 0; other < attribute; other++) {
    if (store.nameId(other) !== store.nameId(attribute)) continue;
    if (valueOf(store, other) === valueOf(store, attribute)) {
      return repeatedId(context, valueOf(store, other));
    }
  }
  const message = `${subject.tag} may not have the attribute ${name}, or not with this value.`;
  return subject.problem("unexpected-attribute", subject.nameOf(subject.attribute(name)), message);
}

function repeatedId({ subject }: Context, id: string): SchemaProblem {
  const message = `The ID ${quoted(id)} is already in use.`;
  return subject.problem("duplicate-id", subject.holding(id) ?? subject.name, message);
}

const WORDINGS: readonly Wording<Context>[] = [
  [/content does not follow the DTD, expecting (.*), got /s, wrongContent],
  [/^Element (\S+) is not declared in \S+ list of possible children/, misplacedChild],
  [/^Element \S+ was declared (EMPTY|#PCDATA)/, unwantedContent],
  [/^No declaration for attribute (\S+) of/, undeclaredAttribute],
  [/^(?:Syntax of value|Value(?: ".*")?) for attribute (\S+) of/s, wrongValue],
  [
    /^No declaration for element/,
    ({ subject }) =>
      subject.problem(
        "unexpected-element",
        subject.name,
        `The DTD does not declare ${subject.tag}.`,
      ),
  ],
  [
    /^Element \S+ does not carry attribute (\S+)/,
    ({ subject }, name) =>
      subject.problem(
        "missing-attribute",
        subject.name,
        `${subject.tag} needs the attribute ${name}.`,
      ),
  ],
  [/^Element \S+ namespace name for .* does not match the DTD/, () => null],
  [
    /^root and DTD name do not match '.*' and '(.*)'/,
    ({ subject }, name) =>
      subject.problem(
        "unexpected-element",
        subject.name,
        `The root is ${subject.tag}, but the DOCTYPE names <${name}>.`,
      ),
  ],
  [/^ID (\S+) already defined/, repeatedId],
  [
    /^Did not expect element/,
    ({ subject }) =>
      subject.problem(
        "unexpected-element",
        subject.name,
        `${subject.tag} is not allowed here, or holds an error.`,
      ),
  ],
  [/^Invalid attribute (\S+) for element/, invalidAttribute],
  [
    /^IDREFS? attribute (\S+) references an unknown ID "(.*)"/,
    ({ subject }, name, id) =>
      subject.problem(
        "unknown-id",
        subject.valueOf(subject.attribute(name)),
        `No element has the ID ${quoted(id)}.`,
      ),
  ],
  [
    /^ENTIT(?:Y|IES) attribute (\S+) reference an? .*entity "(.*)"/,
    ({ subject }, name, entity) =>
      subject.problem(
        "invalid-value",
        subject.valueOf(subject.attribute(name)),
        `The DTD has no unparsed entity ${quoted(entity)}.`,
      ),
  ],
];

/** `undefined` if the message is not known. */
export function wordDtdError(message: string, context: Context): SchemaProblem | null | undefined {
  return applyWording(WORDINGS, message, context);
}
