// Turns the tags of an XSD into components, each once.

import { quoted } from "#core/datatypes";
import { XSD } from "#core/tree";
import type { Tag } from "../../files/tag.js";
import { nameOf, type Name } from "../../model/names.js";
import { builtInSimpleType, SimpleType } from "../../values/simple-type.js";
import {
  ANY_TYPE,
  ElementDeclaration,
  isDerived,
  SIMPLE_TYPE_TAGS,
  simpleTypeOf,
  type AttributeUse,
  type IdentityConstraint,
  type Type,
  type XsdParticle,
} from "../components.js";
import type { Documents, Space } from "../documents.js";
import { attributesIn, checkPreset, compileAttribute } from "./attributes.js";
import { compileComplexType } from "./complex-types.js";
import { compileConstraint } from "./constraints.js";
import {
  declaredNamespace,
  isTrue,
  methodsOf,
  ownType,
  presetOf,
  testOf,
  type Attributes,
  type Context,
} from "./context.js";
import { compileParticle } from "./particles.js";
import { compileSimpleType } from "./simple-types.js";

export function builtInXsdType({ uri, local }: Name): Type | undefined {
  return uri !== XSD ? undefined : local === "anyType" ? ANY_TYPE : builtInSimpleType(local);
}

export class Compiler implements Context {
  /** The top-level components, by key. */
  readonly types: ReadonlyMap<string, Type>;
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  readonly attributes: ReadonlyMap<string, AttributeUse>;
  /** Local ones too. */
  readonly declarations = new Map<Tag, ElementDeclaration>();
  readonly made = new Map<Tag, unknown>();
  private readonly underWay = new Set<Tag>();
  /** How often an attribute group has been met inside itself. */
  private circles = 0;
  private readonly completed = new Set<ElementDeclaration>();

  constructor(readonly documents: Documents) {
    this.types = this.all("type", (tag) => builtInXsdType(documents.nameOf(tag)) ?? this.type(tag));
    this.elements = this.all("element", (tag) => this.element(tag));
    this.attributes = this.all("attribute", (tag) => this.attribute(tag));
    this.all("group", (tag) => this.group(tag));
    this.all("attributeGroup", (tag) => this.attributeGroup(tag));
    // The iterator also visits the local elements that their types bring.
    for (const declaration of this.declarations.values()) this.complete(declaration);
    for (const member of this.elements.values()) joinGroups(member);
  }

  namedType(tag: Tag, attribute: string, written?: string): Type | undefined {
    const name = this.documents.expand(tag, attribute, written);
    const builtIn = name && builtInXsdType(name);
    const target = builtIn ? undefined : this.documents.find("type", tag, attribute, name);
    return builtIn ?? (target && this.type(target));
  }

  type(tag: Tag): Type | undefined {
    return this.once(tag, () => {
      const name = tag.attributes.has("name") ? this.documents.nameOf(tag) : undefined;
      const type = (tag.name === "simpleType" ? compileSimpleType : compileComplexType)(
        this,
        tag,
        name,
      );
      if (type instanceof SimpleType) SIMPLE_TYPE_TAGS.set(type, tag);
      return type;
    });
  }

  element(tag: Tag): ElementDeclaration {
    let declaration = this.declarations.get(tag);
    if (declaration) return declaration;
    const local =
      tag.get("name") ?? this.documents.fault(tag, "An element needs a name or a ref.") ?? "";
    const [isNillable = false, isAbstract = false] = [
      isTrue(tag, "nillable"),
      isTrue(tag, "abstract"),
    ];
    const name = nameOf(declaredNamespace(this, tag), local);
    declaration = new ElementDeclaration(
      name,
      tag,
      presetOf(tag),
      isNillable,
      isAbstract,
      methodsOf(tag, "block"),
      this.declarations.size,
    );
    this.declarations.set(tag, declaration);
    return declaration;
  }

  attribute(tag: Tag): AttributeUse | undefined {
    return this.once(tag, () => compileAttribute(this, tag));
  }

  group(tag: Tag): XsdParticle | undefined {
    return this.once(tag, () => {
      const body = tag.child("sequence", "choice", "all");
      return body
        ? compileParticle(this, body)
        : this.documents.fault(tag, "A group needs a sequence, a choice or an all.");
    });
  }

  attributeGroup(tag: Tag): Attributes | undefined {
    if (this.underWay.has(tag)) return void this.circles++;
    const { circles } = this;
    const group = this.once(tag, () => attributesIn(this, tag));
    // XSD 1.1 allows circles, in which a group is whole only where the circle was entered.
    if (this.circles > circles) this.made.delete(tag);
    return group;
  }

  private constraint(tag: Tag): IdentityConstraint | undefined {
    return this.once(tag, () => compileConstraint(this, tag, (other) => this.constraint(other)));
  }

  private complete(declaration: ElementDeclaration): void {
    if (this.completed.has(declaration)) return;
    this.completed.add(declaration);
    const { documents } = this;
    const { tag } = declaration;
    const heads = (tag.words("substitutionGroup") ?? []).flatMap((word) => {
      const head = documents.find(
        "element",
        tag,
        "substitutionGroup",
        documents.expand(tag, "substitutionGroup", word),
      );
      return head ? this.element(head) : [];
    });
    for (const head of heads) this.complete(head);
    if (heads.some((head) => headsAbove(head).has(declaration)))
      documents.fault(tag.at("substitutionGroup"), "The element substitutes for itself.");
    else declaration.heads = heads;
    declaration.type = ownType(this, tag) ?? heads.at(0)?.type ?? ANY_TYPE;
    checkPreset(this, declaration.preset, simpleTypeOf(declaration.type));
    declaration.alternatives = tag.all("alternative").map((each) => ({
      test: each.attributes.has("test") ? testOf(this, each) : undefined,
      type: ownType(this, each) ?? declaration.type,
    }));
    declaration.constraints = tag
      .all("key", "unique", "keyref")
      .flatMap((each) => this.constraint(each) ?? []);
  }

  private all<Component>(
    space: Space,
    make: (tag: Tag) => Component | undefined,
  ): Map<string, Component> {
    const components = new Map<string, Component>();
    for (const [key, tag] of this.documents.table(space)) {
      const component = make(tag);
      if (component) components.set(key, component);
    }
    return components;
  }

  private once<Component>(tag: Tag, make: () => Component | undefined): Component | undefined {
    if (this.made.has(tag)) return this.made.get(tag) as Component | undefined;
    if (this.underWay.has(tag))
      return this.documents.fault(
        tag.at("name"),
        `${quoted(tag.get("name") ?? tag.name)} is defined by itself.`,
      );
    this.underWay.add(tag);
    const component = make();
    this.underWay.delete(tag);
    this.made.set(tag, component);
    return component;
  }
}

/** The element, and all whose groups it is in. */
function headsAbove(member: ElementDeclaration): Set<ElementDeclaration> {
  const found = new Set([member]);
  for (const each of found) for (const head of each.heads) found.add(head);
  return found;
}

/** https://www.w3.org/TR/xmlschema11-1/#cos-equiv-derived-ok-rec */
function joinGroups(member: ElementDeclaration): void {
  for (const head of headsAbove(member)) {
    if (head === member || head.blocked.has("substitution")) continue;
    const blocked = new Set(head.blocked);
    for (let at: Type | undefined = member.type; at && at !== head.type; at = at.base)
      for (const method of at.base && !(at.base instanceof SimpleType) ? at.base.blocked : [])
        blocked.add(method);
    if (isDerived(member.type, head.type, blocked)) head.substitutes.set(member.name.key, member);
  }
}
