// XSD 1.1's tests in XPath. Each sees one element, as if it had no parent:
// https://www.w3.org/TR/xmlschema11-1/#cAssertions

import type { Value } from "#core/datatypes";
import { attributesOf, Flag, Id, Kind, XML_NAMESPACE, type NodeId, type Store } from "#core/tree";
import { XPathError } from "#core/xpath";
import { Reach, Session } from "#core/xpath/embedded";
import type { Name } from "../model/names.js";
import { abridged } from "../model/wording.js";
import { itemsOf, Mismatch, SimpleType } from "../values/simple-type.js";
import { Holds } from "../walk/frame.js";
import { Graft } from "../walk/graft.js";
import { documentationOf, type Alternative, type Test, type Type } from "./components.js";
import type { Run } from "./run.js";

const LONGEST_SHOWN = 300;

/** An attribute that an element does not have in the text, but has for a test. */
export interface Implied {
  readonly name: Name;
  readonly text: string;
  readonly type?: SimpleType;
}

/** Xerces and Saxon both let an assertion bring its own `message`. */
export function failureOf({ tag, expression }: Test, subject: string): string {
  const message = [...tag.attributes].find(([key]) => key.endsWith("}message"))?.[1].value;
  const words = abridged(message ?? documentationOf(tag) ?? "", LONGEST_SHOWN);
  return `${subject} fails the assertion ${abridged(expression.text, LONGEST_SHOWN)}${words ? `: ${words}` : "."}`;
}

function imply(graft: Graft, element: NodeId, { name, text }: Implied, count: number): NodeId {
  const prefix = name.uri === XML_NAMESPACE ? "xml" : name.uri && `implied${count}`;
  if (prefix !== "" && prefix !== "xml") graft.addAttribute(element, `xmlns:${prefix}`, name.uri);
  return graft.addAttribute(element, prefix ? `${prefix}:${name.local}` : name.local, text);
}

export class Tests {
  /** For the tests that can run in the document itself. */
  private readonly sessions = new Map<Test, Session>();
  private top: NodeId = Id.None;

  constructor(private readonly run: Run) {}

  /** The type of the first alternative whose test holds. It sees attributes only, and no types. */
  choose(
    element: NodeId,
    alternatives: readonly Alternative[],
    inherited: readonly Implied[],
  ): Type | undefined {
    const { store } = this.run.subject;
    return alternatives.find(({ test }) => {
      if (!test) return true;
      // Advice has no time limit.
      if (this.run.subject.isSilent && !test.expression.isQuick) return false;
      if (test.expression.reach === Reach.Attributes && inherited.length === 0)
        return holds(test, this.sessionFor(test), element);
      const graft = new Graft(store.source, store);
      const copy = graft.copy(store, element, Id.None);
      graft.keepNamespaces(store, element, copy);
      for (const attribute of attributesOf(store, element)) graft.copy(store, attribute, copy);
      inherited.forEach((each, at) => imply(graft, copy, each, at));
      return holds(test, this.session(test, graft.store), copy);
    })?.type;
  }

  /** `hasDefaults` says that an attribute in it is implied by the schema. */
  check(element: NodeId, assertions: readonly Test[], hasDefaults: boolean): void {
    const { run } = this;
    const { subject } = run;
    const value = (): readonly Value[] => this.valuesOf(element) ?? [];
    this.top = element;
    for (const test of assertions) {
      const isInPlace = test.expression.reach !== Reach.Anywhere && !hasDefaults;
      const session = isInPlace ? this.sessionFor(test) : this.isolated(test, element);
      if (holds(test, session, isInPlace ? element : Id.Document, value)) continue;
      subject.report(
        "failed-assertion",
        element,
        subject.nameSpan(element),
        failureOf(test, subject.label(element)),
      );
    }
  }

  private valuesOf(node: NodeId): readonly Value[] | undefined {
    if (this.run.nilled.has(node)) return [];
    const value = this.run.validValueOf(node);
    return value === undefined ? undefined : itemsOf(value);
  }

  /** The element itself has no type yet, as that depends on its assertions. */
  private readonly typedValues = (node: NodeId): readonly Value[] | undefined =>
    node === this.top ? undefined : this.valuesOf(node);

  private session(
    { namespaces, tag }: Test,
    store: Store,
    typedValues?: Tests["typedValues"],
  ): Session {
    return new Session(store, {
      namespaces,
      typedValues,
      baseUri: tag.baseUri,
      documentUri: this.run.subject.uri,
    });
  }

  private sessionFor(test: Test): Session {
    let session = this.sessions.get(test);
    const typedValues = test.tag.name === "assert" ? this.typedValues : undefined;
    if (!session)
      this.sessions.set(test, (session = this.session(test, this.run.subject.store, typedValues)));
    return session;
  }

  /** On a copy of the element, with its defaults, and without comments and instructions. */
  private isolated(test: Test, element: NodeId): Session {
    const { run } = this;
    const { store } = run.subject;
    const graft = new Graft(store.source, store);
    const copies = new Map<NodeId, NodeId>();
    const values = new Map<NodeId, () => readonly Value[] | undefined>();
    for (let node = element, end = store.subtreeEnd(element); node < end; node++) {
      if (this.isHidden(node)) continue;
      const copy = graft.copy(store, node, copies.get(store.parent(node)) ?? Id.None);
      copies.set(node, copy);
      values.set(copy, () => this.typedValues(node));
      if (node === element) graft.keepNamespaces(store, element, copy);
      for (const [at, implied] of this.defaultsOf(node).entries()) {
        const value = implied.type?.read(implied.text, run.subject.reading(node));
        const items = value === undefined || value instanceof Mismatch ? undefined : itemsOf(value);
        values.set(imply(graft, copy, implied, at), () => items);
      }
    }
    return this.session(test, graft.store, (node) => values.get(node)?.());
  }

  private isHidden(node: NodeId): boolean {
    const { store } = this.run.subject;
    if (store.kind(node) === Kind.Comment || store.kind(node) === Kind.Instruction) return true;
    const around = store.has(node, Flag.Blank) ? this.run.typeOf(store.parent(node)) : undefined;
    return (
      around !== undefined && !(around instanceof SimpleType) && around.holds === Holds.Elements
    );
  }

  private defaultsOf(node: NodeId): Implied[] {
    const { subject } = this.run;
    const type = this.run.typeOf(node);
    if (!type || type instanceof SimpleType) return [];
    const present = [...attributesOf(subject.store, node)].map(
      (each) => subject.attributeName(each).key,
    );
    return [...type.attributes.values()].flatMap(({ name, preset, type }) =>
      preset && !present.includes(name.key) ? { name, type, text: preset.text } : [],
    );
  }
}

/** A test that fails with an error is false. */
function holds(
  test: Test,
  session: Session,
  node: NodeId,
  value?: () => readonly Value[],
): boolean {
  try {
    return test.expression.holds(session, node, value);
  } catch (error) {
    if (error instanceof XPathError) return false;
    throw error;
  }
}
