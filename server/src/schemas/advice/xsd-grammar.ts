import { Id, namespaceOf, valueOf, XSD, type NodeId, type Store } from "#core/tree";
import type { XmlSchema } from "../loading/xml-schema.js";
import { once } from "../once.js";
import { localNameOf, xsiAttribute } from "../references.js";
import type { AdvisedName, AdvisedValue } from "./advisor.js";
import {
  ANY_CHILDREN,
  ContentModel,
  NO_CHILDREN,
  type Particle,
  type Term,
  type Wildcard,
} from "./content-model.js";
import {
  keyOf,
  type AttributeRule,
  type Declared,
  type ElementRule,
  type Grammar,
  type TypeRule,
} from "./grammar.js";
import { Components, expandName, type Part } from "./xsd-components.js";
import { listedValues } from "./xsd-values.js";

/** A type with all that it inherits. */
interface Shape {
  readonly attributes: ReadonlyMap<string, AttributeRule>;
  readonly takesOtherAttributes: boolean;
  readonly particle: Particle;
  readonly hasText: boolean;
}

const SIMPLE: Shape = {
  attributes: new Map(),
  takesOtherAttributes: false,
  particle: NO_CHILDREN,
  hasText: true,
};
const ANYTHING: Shape = { ...SIMPLE, takesOtherAttributes: true, particle: ANY_CHILDREN };
const GROUPS = ["sequence", "choice", "all", "group"];

function isTrue(value: string | undefined): boolean {
  return value === "true" || value === "1";
}

function takesChildren(particle: Particle): boolean {
  return particle !== NO_CHILDREN && (!("group" in particle) || particle.items.length > 0);
}

function namespaceTest(part: Part): Wildcard["accepts"] {
  const words = (part.get("namespace") ?? "##any").trim().split(/\s+/);
  if (words[0] === "##any") return () => true;
  if (words[0] === "##other") return (namespace) => !["", part.namespace].includes(namespace);
  const listed = words.map((word) =>
    word === "##local" ? "" : word === "##targetNamespace" ? part.namespace : word,
  );
  return (namespace) => listed.includes(namespace);
}

export class XsdGrammar implements Grammar {
  readonly globals = new Map<string, ElementRule>();
  private readonly components: Components;
  /** The elements that name each element as their substitution group. */
  private readonly substitutes = new Map<Part, Part[]>();

  constructor(private readonly schema: XmlSchema) {
    this.components = new Components(schema);
    for (const [key, part] of this.components.all("element")) {
      if (!isTrue(part.get("abstract"))) this.globals.set(key, this.elementRule(part));
      const head = this.headOf(part);
      if (head) this.substitutes.set(head, [...(this.substitutes.get(head) ?? []), part]);
    }
  }

  roots(): readonly ElementRule[] {
    const { targetNamespace } = this.schema.entries[0];
    const all = [...this.globals.values()];
    const own = all.filter((element) => element.namespace === targetNamespace);
    return own.length > 0 ? own : all;
  }

  nameOf(store: Store, node: NodeId): AdvisedName {
    return { name: localNameOf(store, node), namespace: namespaceOf(store, node) };
  }

  chosenType(store: Store, element: NodeId): TypeRule | undefined {
    const attribute = xsiAttribute(store, element, "type");
    if (attribute === Id.None) return undefined;
    const name = expandName(store, element, valueOf(store, attribute));
    const type = this.components.all("type").get(keyOf(name));
    return type && this.typeRule(type);
  }

  private headOf(element: Part): Part | undefined {
    return this.components.find("element", element, element.get("substitutionGroup"));
  }

  private typeOf(declaration: Part): Part | undefined {
    const own = declaration.child("complexType", "simpleType");
    return own ?? this.components.find("type", declaration, declaration.get("type"));
  }

  private declared(part: Part): Declared {
    const form = part.get("form") ?? part.getDefault(`${part.tag}FormDefault`);
    return {
      name: part.get("name") ?? "",
      namespace: part.isGlobal || form === "qualified" ? part.namespace : "",
      documentation: part.documentation ?? this.typeOf(part)?.documentation,
      source: part.source,
    };
  }

  private valuesOf(part: Part): AdvisedValue[] | undefined {
    const values = listedValues(this.components, part);
    return values.length > 0 ? values : undefined;
  }

  private readonly elementRule = once((part: Part): ElementRule => ({
    ...this.declared(part),
    type: () => this.typeRule(part),
  }));

  /** Of an element or of a type. */
  private readonly typeRule = once((part: Part): TypeRule => {
    const { attributes, takesOtherAttributes, particle, hasText } = this.shapeOf(part);
    return {
      attributes: [...attributes.values()],
      takesOtherAttributes,
      children: new ContentModel(particle),
      isEmpty: !hasText && !takesChildren(particle),
      values: this.valuesOf(part),
    };
  });

  private readonly shapeOf = once((part: Part): Shape => {
    if (part.tag === "simpleType") return SIMPLE;
    if (part.tag === "complexType") return this.complexShape(part);
    const named = part.get("type");
    const from = this.typeOf(part) ?? (named === undefined ? this.headOf(part) : undefined);
    return from ? this.shapeOf(from) : this.builtInShape(part, named);
  }, ANYTHING);

  /** A type that is not to be found, as when an import is missing, may hold anything. */
  private builtInShape(from: Part, qualified: string | undefined): Shape {
    const type = qualified === undefined ? undefined : from.expand(qualified);
    return type?.namespace === XSD && type.name !== "anyType" ? SIMPLE : ANYTHING;
  }

  private complexShape(type: Part): Shape {
    const content = type.child("simpleContent", "complexContent");
    const body = content?.child("extension", "restriction") ?? type;
    const baseName = body.get("base");
    const baseType = this.components.find("type", body, baseName);
    const base = baseType ? this.shapeOf(baseType) : this.builtInShape(body, baseName);
    const extended = body.tag === "extension" ? base : undefined;
    const attributes = new Map(base.attributes);
    const isOpen = this.addAttributes(body, attributes, new Set());
    const group = body.child(...GROUPS);
    const items = [extended?.particle, group && this.particleOf(group)]
      .filter((item) => item !== undefined)
      .filter(takesChildren);
    const isMixed = isTrue(content?.get("mixed") ?? type.get("mixed"));
    return {
      attributes,
      takesOtherAttributes: isOpen || extended?.takesOtherAttributes === true,
      particle: { group: "sequence", items, min: 1, max: 1 },
      hasText: isMixed || content?.tag === "simpleContent" || extended?.hasText === true,
    };
  }

  /** Returns whether there is a wildcard among them. */
  private addAttributes(owner: Part, into: Map<string, AttributeRule>, seen: Set<Part>): boolean {
    if (seen.has(owner)) return false;
    seen.add(owner);
    let isOpen = false;
    for (const use of owner.children("attribute", "attributeGroup", "anyAttribute")) {
      if (use.tag === "attribute") {
        const rule = this.attributeRule(use);
        if (rule && use.get("use") === "prohibited") into.delete(keyOf(rule));
        else if (rule) into.set(keyOf(rule), rule);
        continue;
      }
      const group = this.components.find("attributeGroup", use, use.get("ref"));
      if (!group || this.addAttributes(group, into, seen)) isOpen = true;
    }
    return isOpen;
  }

  private readonly attributeRule = once((use: Part): AttributeRule | undefined => {
    const reference = use.get("ref");
    const part = reference ? this.components.find("attribute", use, reference) : use;
    if (!part) return undefined;
    const declared = this.declared(part);
    return {
      ...declared,
      documentation: use.documentation ?? declared.documentation,
      isRequired: use.get("use") === "required",
      values: this.valuesOf(use) ?? this.valuesOf(part),
    };
  });

  private readonly particleOf = once((part: Part): Particle => {
    const count = (written = "1"): number => (/^\s*\d+\s*$/.test(written) ? +written : Infinity);
    const [min, max] = [count(part.get("minOccurs")), count(part.get("maxOccurs"))];
    return max === 0 ? NO_CHILDREN : { ...this.termOf(part), min, max };
  }, NO_CHILDREN);

  private termOf(part: Part): Term {
    if (part.tag === "any") {
      const isStrict = (part.get("processContents") ?? "strict") === "strict";
      return { wildcard: { accepts: namespaceTest(part), isStrict } };
    }
    if (part.tag === "element") return this.elementTerm(part);
    if (part.tag === "group") {
      const group = this.components.find("group", part, part.get("ref"))?.child(...GROUPS);
      return { group: "sequence", items: [group ? this.particleOf(group) : ANY_CHILDREN] };
    }
    const items = part
      .children("element", "any", ...GROUPS)
      .filter((item) => item.get("maxOccurs") !== "0");
    return { group: part.tag as "sequence", items: items.map((item) => this.particleOf(item)) };
  }

  /** A reference stands for the element and for all that may substitute for it. */
  private elementTerm(part: Part): Term {
    const reference = part.get("ref");
    if (reference === undefined) return { element: this.elementRule(part) };
    const head = this.components.find("element", part, reference);
    if (!head) {
      const { namespace } = part.expand(reference);
      return { wildcard: { accepts: (each) => each === namespace, isStrict: false } };
    }
    const members = new Set([head]);
    const isBlocked = /#all|substitution/.test(
      head.get("block") ?? head.getDefault("blockDefault") ?? "",
    );
    for (const member of isBlocked ? [] : members) {
      for (const substitute of this.substitutes.get(member) ?? []) members.add(substitute);
    }
    const note = part.documentation;
    const items = [...members]
      .filter((member) => !isTrue(member.get("abstract")))
      .map((member) => {
        const rule = this.elementRule(member);
        const element = note && member === head ? { ...rule, documentation: note } : rule;
        return { element, min: 1, max: 1 };
      });
    return { group: "choice", items };
  }
}
