import type { Location } from "vscode-languageserver";
import {
  childElementsOf,
  enclosingElement,
  Flag,
  Id,
  Kind,
  type NodeId,
  type Store,
} from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { DtdSchema } from "../loading/dtd-schema.js";
import type { Bound } from "../loading/library.js";
import { XML_NAMESPACE_SCHEMA } from "../loading/xml-namespace.js";
import type { XmlSchema } from "../loading/xml-schema.js";
import { once } from "../once.js";
import type {
  Advice,
  AdvisedAttribute,
  AdvisedElement,
  AdvisedEntity,
  AdvisedName,
  AdvisedValue,
  Description,
} from "./advisor.js";
import { DtdGrammar } from "./dtd-grammar.js";
import {
  keyOf,
  type AttributeRule,
  type ElementRule,
  type Grammar,
  type Source,
  type TypeRule,
} from "./grammar.js";
import { XsdGrammar } from "./xsd-grammar.js";

type Document = Pick<ParsedDocument, "uri" | "store" | "rangeOf">;

const xsdGrammarOf = once((schema: XmlSchema) => new XsdGrammar(schema));

function grammarOf(schema: XmlSchema | DtdSchema): Grammar | undefined {
  if (schema.kind === "dtd") return DtdGrammar.of(schema);
  return schema.kind === "xsd" ? xsdGrammarOf(schema) : undefined;
}

/** The advice of a document's first schema that declares an element, with its DTD's entities. */
export function adviceFor(document: Document, bound: Bound): Advice | undefined {
  const grammars = bound.grammars.flatMap(({ schema }) => grammarOf(schema) ?? []);
  const entities = bound.doctype && DtdGrammar.of(bound.doctype);
  const grammar = grammars.find((each) => each.globals.size > 0) ?? entities;
  return grammar && new GrammarAdvice(document, grammar, entities);
}

function advisedAttribute(rule: AttributeRule): AdvisedAttribute {
  const { name, namespace, documentation, isRequired, values } = rule;
  return { name, namespace, documentation, isRequired, values: values?.map(({ value }) => value) };
}

function advisedElement(rule: ElementRule): AdvisedElement {
  const { name, namespace, documentation } = rule;
  const { attributes, isEmpty } = rule.type();
  const requiredAttributes = attributes.filter((each) => each.isRequired).map(advisedAttribute);
  return { name, namespace, documentation, requiredAttributes, isEmpty };
}

class GrammarAdvice implements Advice {
  private readonly store: Store;
  private knownEntities?: Map<string, AdvisedEntity>;

  constructor(
    private readonly document: Document,
    private readonly grammar: Grammar,
    private readonly doctype: DtdGrammar | undefined,
  ) {
    this.store = document.store;
  }

  elements(parent: NodeId, offset: number): AdvisedElement[] | undefined {
    const { store, grammar } = this;
    if (parent === Id.Document) {
      return grammar.globals.size > 0 ? grammar.roots(store).map(advisedElement) : undefined;
    }
    const model = this.typeOf(parent)?.children;
    if (!model) return undefined;
    let expected = model.start;
    const counts = new Map<string, number>();
    for (const [child, name, key] of this.namedChildren(parent)) {
      if (store.start(child) === offset) continue;
      if (store.start(child) < offset) expected = model.afterAny(expected, name);
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    const { elements, wildcards } = expected;
    const named = elements.filter((rule) => (counts.get(keyOf(rule)) ?? 0) < model.limitOf(rule));
    // Where anything goes, the document's own names are a better guess than the schema's.
    const own = grammar.nameOf(store, parent).namespace ?? "";
    const telling = wildcards.filter((each) => each.isStrict || !each.accepts(own));
    const others = [...grammar.globals.values()].filter((rule) =>
      telling.some((each) => each.accepts(rule.namespace ?? "")),
    );
    if (named.length + others.length === 0 && wildcards.length > 0) return undefined;
    const rules = new Map([...named, ...others].map((rule) => [keyOf(rule), rule]));
    return [...rules.values()].map(advisedElement);
  }

  attributes(element: NodeId): AdvisedAttribute[] | undefined {
    const type = this.typeOf(element);
    if (!type || (type.takesOtherAttributes && type.attributes.length === 0)) return undefined;
    return type.attributes.map(advisedAttribute);
  }

  values(node: NodeId): readonly AdvisedValue[] | undefined {
    const isAttribute = this.store.kind(node) === Kind.Attribute;
    return (isAttribute ? this.attributeRule(node) : this.typeOf(node))?.values;
  }

  describe(node: NodeId): Description | undefined {
    const isAttribute = this.store.kind(node) === Kind.Attribute;
    const rule = isAttribute ? this.attributeRule(node) : this.follow(node).rule;
    return rule && { documentation: rule.documentation, location: this.locate(rule.source) };
  }

  get entities(): ReadonlyMap<string, AdvisedEntity> | undefined {
    const { doctype } = this;
    if (!doctype || this.knownEntities) return this.knownEntities;
    this.knownEntities = new Map();
    for (const { name, value, place, notation } of doctype.schema.declarations.entities.values()) {
      if (place.address === undefined || notation !== undefined) continue;
      this.knownEntities.set(name, { name, value, location: this.locate(doctype.sourceOf(place)) });
    }
    return this.knownEntities;
  }

  /** Siblings mostly share a few names, whose namespaces are then looked up only once. */
  private *namedChildren(parent: NodeId): Generator<[NodeId, AdvisedName, string]> {
    const { store } = this;
    const known = new Map<number, [AdvisedName, string]>();
    for (const child of childElementsOf(store, parent)) {
      const id = store.has(child, Flag.Declares) ? Id.None : store.nameId(child);
      let named = known.get(id);
      if (!named) {
        const name = this.grammar.nameOf(store, child);
        named = [name, keyOf(name)];
        if (id !== Id.None) known.set(id, named);
      }
      yield [child, named[0], named[1]];
    }
  }

  /** An element's declaration depends on its parent's type, so this comes down from the root. */
  private follow(element: NodeId): { rule?: ElementRule; type?: TypeRule } {
    const { store, grammar } = this;
    const path: NodeId[] = [];
    let at = enclosingElement(store, element);
    for (; at !== Id.None; at = enclosingElement(store, store.parent(at))) path.push(at);
    let rule: ElementRule | undefined;
    let type: TypeRule | undefined;
    for (const node of path.reverse()) {
      const name = grammar.nameOf(store, node);
      rule = type?.children.ruleFor(name) ?? grammar.globals.get(keyOf(name));
      type = grammar.chosenType?.(store, node) ?? rule?.type();
    }
    return { rule, type };
  }

  private typeOf(element: NodeId): TypeRule | undefined {
    return this.follow(element).type;
  }

  private attributeRule(attribute: NodeId): AttributeRule | undefined {
    const key = keyOf(this.grammar.nameOf(this.store, attribute));
    return this.typeOf(attribute)?.attributes.find((rule) => keyOf(rule) === key);
  }

  private locate({ file, start, end }: Source): Location | undefined {
    if (file === XML_NAMESPACE_SCHEMA) return undefined;
    if (file) {
      const range = { start: file.lines.positionAt(start), end: file.lines.positionAt(end) };
      return { uri: file.uri, range };
    }
    const shift = this.store.dtd?.subsetSpan?.start;
    if (shift === undefined || start === end) return undefined;
    const range = this.document.rangeOf({ start: start + shift, end: end + shift });
    return { uri: this.document.uri, range };
  }
}
