// Where an XSD starts to apply: at the root, or at each payload in an envelope of another namespace.

import { Id, Kind, nearest, type NodeId } from "#core/tree";
import { rootElementOf, xsiAttribute } from "#core/schema/references";
import { oneOf, repeating, type Content } from "../model/rules.js";
import { misnamed, undeclared } from "../walk/element-errors.js";
import { Holds } from "../walk/frame.js";
import { ANY_TYPE, type XsdTerm } from "./components.js";
import { XsdFrame, type Validation } from "./frames.js";
import { ANYTHING } from "./wildcards.js";

const ANY_ELEMENTS = repeating(ANYTHING);

function covers({ schema }: Validation, uri: string): boolean {
  return [...schema.documents.all.values()].some(
    ({ namespace, root }) => namespace === uri && root.child("element"),
  );
}

/** It has no rules of its own, and neither have its attributes. */
class EnvelopeFrame extends XsdFrame {
  constructor(
    validation: Validation,
    node: NodeId,
    private readonly covered: Map<string, boolean>,
  ) {
    super(validation, node, ANY_ELEMENTS, Holds.Anything, validation.planOf(ANY_TYPE), undefined);
  }

  override open(child: NodeId): XsdFrame | undefined {
    const { subject, validation, covered } = this;
    const name = subject.elementName(child);
    const { elements } = validation.schema;
    const declaration = elements.get(name.key);
    if (declaration) return this.enter(child, declaration);
    if (!covered.has(name.uri))
      covered.set(name.uri, name.uri !== "" && covers(validation, name.uri));
    // The envelope's own schema might declare it as a local element.
    if (!covered.get(name.uri) || subject.lackedNamespaces.size > 0) {
      for (
        let at = subject.store.firstAttribute(child);
        at !== Id.None;
        at = subject.store.nextSibling(at)
      )
        validation.run.ids.skip(at);
      return new EnvelopeFrame(validation, child, covered);
    }
    if (xsiAttribute(subject.store, child, "type") !== Id.None) return this.enter(child, undefined);
    const meant = nearest(name.local, elements.values(), (each) => each.name.local);
    this.isMarred = true;
    if (meant) misnamed(this, child, meant.name);
    else undeclared(this, child, `The schema does not declare ${subject.label(child)}.`);
    return undefined;
  }
}

function isEnvelope(validation: Validation, root: NodeId): boolean {
  const { subject } = validation.run;
  const { store } = subject;
  const { uri, local } = subject.elementName(root);
  const declarations = [...validation.schema.elements.values()];
  if (covers(validation, uri)) return false;
  if (subject.lackedNamespaces.has(uri)) return true;
  if (declarations.some(({ name }) => name.local === local)) return false;
  const namespaces = new Set(declarations.map(({ name }) => name.uri));
  for (let at = root + 1; at < store.count; at++) {
    if (store.kind(at) !== Kind.Element) continue;
    const name = subject.elementName(at);
    if (name.uri === "" ? validation.schema.elements.has(name.key) : namespaces.has(name.uri))
      return true;
  }
  return subject.mayHaveNoPayload;
}

export function documentFrame(validation: Validation): XsdFrame {
  const { subject } = validation.run;
  const root = rootElementOf(subject.store);
  const { elements } = validation.schema;
  let content: Content<XsdTerm> = oneOf(elements);
  if (root !== Id.None && !elements.has(subject.elementName(root).key)) {
    if (xsiAttribute(subject.store, root, "type") !== Id.None) content = ANY_ELEMENTS;
    else if (isEnvelope(validation, root))
      return new EnvelopeFrame(validation, Id.Document, new Map());
  }
  return new XsdFrame(
    validation,
    Id.Document,
    content,
    Holds.Anything,
    validation.planOf(ANY_TYPE),
    undefined,
  );
}
