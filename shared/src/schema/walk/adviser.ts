// What a grammar allows at a place in a document, found by the steps that validation takes.

import { enclosingElement, Id, Kind, type NodeId, type Store } from "#core/tree";
import { firstPiece, nextPiece, parentOf } from "#core/xpath/model";
import type { Name } from "../model/names.js";
import {
  isElementRule,
  type AttributeRule,
  type Content,
  type Described,
  type ElementRule,
  type ValueRule,
  type Wildcard,
} from "../model/rules.js";
import { wordsOf } from "../values/simple-type.js";
import { Doubts } from "./doubts.js";
import type { Frame, Grammar } from "./frame.js";
import { Ids } from "./ids.js";
import { Subject } from "./subject.js";
import { advance } from "./walk.js";

/** How many of the later siblings are looked at to tell whether an element is already there. */
const LOOK_AHEAD = 100;

/** Each answer is `undefined` where the schema does not say. */
export class Adviser {
  private readonly subject: Subject;

  constructor(
    readonly grammar: Grammar,
    private readonly store: Store,
    uri: string,
  ) {
    const tree = { uri, store, doubts: new Doubts(), ownLength: Infinity };
    this.subject = new Subject(tree, { usesNamespaces: grammar.usesNamespaces, maxErrors: 0 });
  }

  /** Those that may start at `offset`. A child that starts there is being typed. */
  elements(parent: NodeId, offset: number): ElementRule[] | undefined {
    const { store, subject, grammar } = this;
    const frame = this.frameOf(parent);
    if (!frame) return undefined;
    const later: Name[] = [];
    for (const child of this.childrenOf(parent)) {
      if (store.start(child) < offset) advance(grammar, frame, child);
      else if (store.start(child) > offset && later.push(subject.elementName(child)) === LOOK_AHEAD)
        break;
    }
    const { content } = frame;
    const { expected } = content;
    const wildcards = expected.filter((term): term is Wildcard => !isElementRule(term));
    // Where anything goes, the document's own names are a better guess than the schema's.
    const telling = wildcards.filter(
      (each) =>
        each.isStrict || parent === Id.Document || !each.accepts(subject.elementName(parent)),
    );
    const others = [...grammar.globals].filter(({ name }) =>
      telling.some((each) => each.accepts(name)),
    );
    const named = expected
      .filter(isElementRule)
      .filter(({ name }) => !displaces(content, name, later));
    if (named.length + others.length === 0 && wildcards.length > 0) return undefined;
    return [...new Map([...named, ...others].map((rule) => [rule.name.key, rule])).values()];
  }

  /** All that an element may have, whether it has them already or not. */
  attributes(element: NodeId): readonly AttributeRule[] | undefined {
    const shape = this.frameOf(element)?.shape;
    return shape?.takesOtherAttributes && shape.attributes.length === 0
      ? undefined
      : shape?.attributes;
  }

  /** Of an attribute, or of an element's text. */
  values(node: NodeId): readonly ValueRule[] | undefined {
    return (
      this.store.kind(node) === Kind.Attribute
        ? this.attributeRule(node)
        : this.frameOf(node)?.shape
    )?.values;
  }

  /** The declaration of an element or an attribute. */
  describe(node: NodeId): Described | undefined {
    return this.store.kind(node) === Kind.Attribute
      ? this.attributeRule(node)
      : this.frameOf(node)?.rule;
  }

  /** The listed value that a node has, or else the one that is this word of it. */
  describeValue(node: NodeId, word: string): ValueRule | undefined {
    const whole = wordsOf(this.subject.textOf(node)).join(" ");
    const values = this.values(node) ?? [];
    return (
      values.find(({ value }) => wordsOf(value).join(" ") === whole) ??
      values.find(({ value }) => value === word)
    );
  }

  private attributeRule(attribute: NodeId): AttributeRule | undefined {
    const { key } = this.subject.attributeName(attribute);
    return this.frameOf(this.store.parent(attribute))?.shape?.attributes.find(
      ({ name }) => name.key === key,
    );
  }

  private *childrenOf(parent: NodeId): Generator<NodeId> {
    const { store } = this;
    for (let at = firstPiece(store, parent); at !== Id.None; at = nextPiece(store, at))
      if (store.kind(at) === Kind.Element) yield at;
  }

  /** An element's declaration depends on all that comes before it, so this comes down from the root. */
  private frameOf(node: NodeId): Frame | undefined {
    const { store, subject, grammar } = this;
    const path: NodeId[] = [];
    for (let at = enclosingElement(store, node); at > Id.Document; at = parentOf(store, at))
      path.unshift(at);
    let frame: Frame | undefined = grammar.start(subject, new Ids(subject));
    let known = frame;
    for (const element of path) {
      // Inside an unknown element, one that is declared elsewhere is still known.
      let term = known.termFor(subject.elementName(element));
      for (const child of frame ? this.childrenOf(frame.node) : []) {
        const found = advance(grammar, known, child);
        if (child !== element) continue;
        term = found;
        break;
      }
      frame = known.open(element, term);
      known = frame ?? known;
    }
    return frame;
  }
}

/** Whether one more of this name would leave no room for one that is already there. */
function displaces(content: Content, name: Name, later: readonly Name[]): boolean {
  const refusals = (from: Content | undefined): number =>
    later.filter((each) => {
      const next = from?.after(each)?.next;
      from = next ?? from;
      return !next && each.key === name.key;
    }).length;
  return (
    later.some(({ key }) => key === name.key) &&
    refusals(content.after(name)?.next) > refusals(content)
  );
}
