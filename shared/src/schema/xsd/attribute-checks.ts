// https://www.w3.org/TR/xmlschema11-1/#cvc-complex-type, for attributes; and values, for elements too.

import { quoted } from "#core/datatypes";
import { attributesOf, Id, valueOf, XMLNS_NAMESPACE, XSI, type NodeId } from "#core/tree";
import { identityOfTyped } from "../values/order.js";
import { ANY_SIMPLE_TYPE, Mismatch, type SimpleType } from "../values/simple-type.js";
import { invalidValue, missingAttribute, unexpectedAttribute } from "../walk/value-errors.js";
import { readingAt } from "./compile/context.js";
import type { AttributeUse, Preset } from "./components.js";
import type { Run } from "./run.js";
import type { XsdWildcard } from "./wildcards.js";

const XSI_ATTRIBUTES = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];

/** A type's attributes, sorted for the check of an element. */
export interface AttributeRules {
  readonly attributes: ReadonlyMap<string, AttributeUse>;
  readonly wildcard: XsdWildcard | undefined;
  readonly required: readonly AttributeUse[];
  readonly defaulted: readonly AttributeUse[];
  /** The top-level declarations, for what the wildcard accepts. */
  readonly globals: ReadonlyMap<string, AttributeUse>;
}

export function fixedMismatch({ text }: Preset): Mismatch {
  return new Mismatch(`It must be ${quoted(text)}.`, [{ value: text }]);
}

export function checkValue(
  run: Run,
  node: NodeId,
  text: string,
  type: SimpleType,
  preset: Preset | undefined,
): void {
  const fixed = preset?.isFixed ? preset : undefined;
  if (!fixed && (type.takesAnyText || type.isPlainly(text))) return;
  const { subject } = run;
  const value = type.read(text, subject.reading(node));
  if (value instanceof Mismatch) {
    run.ids.skip(node);
    return invalidValue(subject, node, text, fixed ? fixedMismatch(fixed) : value);
  }
  const wanted = fixed && type.read(fixed.text, readingAt(fixed.tag));
  if (
    fixed &&
    wanted !== undefined &&
    (wanted instanceof Mismatch || identityOfTyped(wanted) !== identityOfTyped(value))
  )
    return invalidValue(subject, node, text, fixedMismatch(fixed));
  if (type.refers) run.ids.note(node, value);
}

function checkAttribute(run: Run, attribute: NodeId, { type, preset }: AttributeUse): void {
  run.note(attribute, type);
  if (!type.takesAnyText || preset)
    checkValue(run, attribute, valueOf(run.subject.store, attribute), type, preset);
}

/** For one that the type does not name. It gives the attribute that was probably meant. */
function checkOther(
  run: Run,
  attribute: NodeId,
  { attributes, wildcard, globals }: AttributeRules,
): unknown {
  const { subject } = run;
  const name = subject.attributeName(attribute);
  if (name.uri === XMLNS_NAMESPACE) return undefined;
  if (name.uri === XSI && XSI_ATTRIBUTES.includes(name.local))
    return run.note(attribute, (globals.get(name.key) as AttributeUse).type);
  if (!wildcard?.accepts(name)) {
    run.ids.skip(attribute);
    return unexpectedAttribute(subject, attribute, [...attributes.values()]);
  }
  const global = wildcard.processing === "skip" ? undefined : globals.get(name.key);
  if (global) checkAttribute(run, attribute, global);
  else if (wildcard.isStrict && !subject.lackedNamespaces.has(name.uri))
    return unexpectedAttribute(
      subject,
      attribute,
      [...attributes.values()],
      ", which no schema declares",
    );
  else if (wildcard.processing === "lax") run.note(attribute, ANY_SIMPLE_TYPE);
  return undefined;
}

function absent({ subject }: Run, element: NodeId, uses: readonly AttributeUse[]): AttributeUse[] {
  const present = [...attributesOf(subject.store, element)].map(
    (each) => subject.attributeName(each).key,
  );
  return uses.filter(({ name }) => !present.includes(name.key));
}

export function checkAttributes(run: Run, element: NodeId, rules: AttributeRules): void {
  const { subject } = run;
  const { store } = subject;
  let required = 0;
  let meant: unknown[] | undefined;
  for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
    const use = rules.attributes.get(subject.attributeName(at).key);
    if (use?.isRequired) required++;
    if (use) checkAttribute(run, at, use);
    else (meant ??= []).push(checkOther(run, at, rules));
  }
  if (required < rules.required.length) {
    for (const use of absent(run, element, rules.required))
      if (!meant?.includes(use)) missingAttribute(subject, element, [use]);
  }
  for (const use of rules.defaulted) {
    if ((run.watchers === 0 && !use.type.refers) || absent(run, element, [use]).length === 0)
      continue;
    run.defaulted++;
    const value =
      use.preset && use.type.refers
        ? use.type.read(use.preset.text, readingAt(use.preset.tag))
        : undefined;
    if (value !== undefined && !(value instanceof Mismatch)) run.ids.note(element, value, element);
  }
}
