// What is said of attributes and of values.

import { attributesOf, Kind, nearest, type NodeId } from "#core/tree";
import type { AttributeRule } from "../model/rules.js";
import { listed } from "../model/wording.js";
import type { Mismatch } from "../values/simple-type.js";
import { Doubt } from "./doubts.js";
import * as fix from "./fixes.js";
import type { Subject } from "./subject.js";

function nameOf(subject: Subject, element: NodeId, { name }: AttributeRule): string {
  return subject.written(name, element, true) ?? name.local;
}

/** Gives the attribute that was probably meant, which then is not missing too. */
export function unexpectedAttribute(
  subject: Subject,
  attribute: NodeId,
  allowed: readonly AttributeRule[],
  circumstance = "",
): AttributeRule | undefined {
  const { store, doubts } = subject;
  const element = store.parent(attribute);
  const present = namesOn(subject, element);
  const free = allowed.filter(({ name }) => !present.has(name.key));
  const meant = nearest(subject.attributeName(attribute).local, free, ({ name }) => name.local);
  const isEcho = doubts.has(attribute, Doubt.Name) || doubts.has(element, Doubt.Name);
  if (isEcho || subject.isUnbound(attribute)) return meant;
  const names = free.map((rule) => nameOf(subject, element, rule));
  const isUnprefixed = meant && subject.written(meant.name, element, true) === undefined;
  const advice = isUnprefixed
    ? ` The schema expects ${meant.name.local} in the namespace ${meant.name.uri}.`
    : meant
      ? ` Did you mean ${nameOf(subject, element, meant)}?`
      : names.length > 0 && circumstance === ""
        ? ` It may have ${listed(names)}.`
        : "";
  const message = `${subject.label(element)} may not have ${subject.label(attribute)}${circumstance}.${advice}`;
  const fixes = [
    ...(meant ? fix.renaming(subject, attribute, meant.name) : []),
    ...fix.removal(subject, attribute),
  ];
  subject.report("unexpected-attribute", attribute, subject.nameSpan(attribute), message, {
    fixes,
  });
  return meant;
}

/** Any one of `choices` would do. */
export function missingAttribute(
  subject: Subject,
  element: NodeId,
  choices: readonly AttributeRule[],
  circumstance = "",
): void {
  const { store, doubts } = subject;
  if ([element, ...attributesOf(store, element)].some((node) => doubts.has(node, Doubt.Name)))
    return;
  const names = listed(choices.map((rule) => nameOf(subject, element, rule)));
  const message = `${subject.label(element)} needs ${names ? `the attribute ${names}` : "an attribute"}${circumstance}.`;
  const fixes = choices.flatMap((rule) => fix.newAttribute(subject, element, rule));
  subject.report("missing-attribute", element, subject.nameSpan(element), message, { fixes });
}

/** For an attribute's value or an element's text. */
export function invalidValue(
  subject: Subject,
  node: NodeId,
  text: string,
  mismatch: Mismatch,
): void {
  const { store, doubts } = subject;
  const element = store.kind(node) === Kind.Attribute ? store.parent(node) : node;
  if (doubts.has(node, Doubt.Value | Doubt.Name) || doubts.has(element, Doubt.Name)) return;
  const { reason, choices } = mismatch;
  const meant =
    choices.length > 1 ? nearest(text.trim(), choices, ({ value }) => value) : undefined;
  const hint = meant && meant.value !== text ? ` Did you mean "${meant.value}"?` : "";
  const message = `${subject.quote(node, /^\s*[\r\n]/.test(text) ? text.trim() : text)} is not valid for ${subject.label(node)}. ${reason}${hint}`;
  const offered = meant ? [meant] : choices.length <= fix.FEW_VALUES ? choices : [];
  const fixes = offered.flatMap(({ value }) => fix.newValue(subject, node, value));
  subject.report("invalid-value", node, subject.valueSpan(node), message, { fixes });
}

/** Those of the last element, which may have thousands of attributes to complain of. */
const lastNames = new WeakMap<Subject, { element: NodeId; keys: ReadonlySet<string> }>();

function namesOn(subject: Subject, element: NodeId): ReadonlySet<string> {
  const last = lastNames.get(subject);
  if (last?.element === element) return last.keys;
  const keys = new Set(
    Array.from(attributesOf(subject.store, element), (each) => subject.attributeName(each).key),
  );
  lastNames.set(subject, { element, keys });
  return keys;
}
