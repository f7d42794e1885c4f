// Which type an element is checked against: https://www.w3.org/TR/xmlschema11-1/#key-governing-type-elem

import { contentOf, type QName } from "#core/datatypes";
import { valueOf, type NodeId } from "#core/tree";
import { nameOf } from "../model/names.js";
import type { ValueRule } from "../model/rules.js";
import { builtInSimpleType, expecting, Mismatch, SimpleType } from "../values/simple-type.js";
import type { Subject } from "../walk/subject.js";
import { invalidValue } from "../walk/value-errors.js";
import { builtInXsdType } from "./compile/compiler.js";
import {
  documentationOf,
  isDerived,
  tagOfType,
  type ElementDeclaration,
  type Type,
} from "./components.js";

type Types = ReadonlyMap<string, Type>;

export function isAbstract(type: Type): boolean {
  return !(type instanceof SimpleType) && type.isAbstract;
}

function mayReplace(
  type: Type,
  declared: Type,
  declaration: ElementDeclaration | undefined,
): boolean {
  const blocked = [
    ...(declaration?.blocked ?? []),
    ...(declared instanceof SimpleType ? [] : declared.blocked),
  ];
  return isDerived(type, declared, new Set(blocked));
}

/** What `xsi:type` may be at an element. */
export function replacements(
  subject: Subject,
  element: NodeId,
  types: Types,
  declared: Type,
  declaration: ElementDeclaration | undefined,
): ValueRule[] {
  return [...types.values()]
    .filter((type) => !isAbstract(type) && mayReplace(type, declared, declaration))
    .flatMap((type) => {
      const value = type.name && subject.written(type.name, element);
      const tag = tagOfType(type);
      return value ? { value, source: tag?.at("name"), documentation: documentationOf(tag) } : [];
    });
}

/** The type that an `xsi:type` names. If it will not do, that is reported. */
export function chosenType(
  subject: Subject,
  attribute: NodeId,
  types: Types,
  declared: Type,
  declaration: ElementDeclaration | undefined,
): Type | undefined {
  const text = valueOf(subject.store, attribute);
  const value = (builtInSimpleType("QName") as SimpleType).read(text, subject.reading(attribute));
  if (value instanceof Mismatch) return void invalidValue(subject, attribute, text, value);
  const { uri, local } = contentOf<QName>(value as string);
  const name = nameOf(uri, local);
  const type = builtInXsdType(name) ?? types.get(name.key);
  if (type && !isAbstract(type) && (type === declared || mayReplace(type, declared, declaration)))
    return type;
  if (!type && subject.lackedNamespaces.has(uri)) return undefined;
  const fault = !type
    ? "There is no such type."
    : isAbstract(type)
      ? "The type is abstract."
      : "The type cannot replace the element's own.";
  const choices = replacements(
    subject,
    subject.store.parent(attribute),
    types,
    declared,
    declaration,
  );
  const reason = choices.length > 0 ? `${fault} ${expecting(choices).reason}` : fault;
  return void invalidValue(subject, attribute, text, new Mismatch(reason, choices));
}
