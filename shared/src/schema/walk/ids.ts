// The IDs of a document, and the references to them.

import { textOf, typeOf } from "#core/datatypes";
import { enclosingElement, Id, Kind, nearest, valueOf, type NodeId } from "#core/tree";
import { itemsOf, Mismatch, type Typed } from "../values/simple-type.js";
import { Doubt } from "./doubts.js";
import { newValue } from "./fixes.js";
import type { Subject } from "./subject.js";
import { invalidValue } from "./value-errors.js";

/** The comparisons that all the suggestions for one document may cost. */
const EFFORT = 200_000;

export class Ids {
  /** The node that holds each ID. */
  private readonly holders = new Map<string, NodeId>();
  private readonly references: NodeId[] = [];
  private readonly referred: string[] = [];
  /** Values that are not checked, as in an element that is not allowed. Each may be meant as an ID. */
  private readonly unchecked = new Set<string>();

  constructor(private readonly subject: Subject) {}

  /** Takes in what the value of an attribute or an element is, or refers to. */
  note(node: NodeId, value: Typed, owner?: NodeId): void {
    for (const item of itemsOf(value))
      this.noteWord(node, typeOf(item).name, textOf(item) ?? "", owner);
  }

  /** An ID belongs to the node's parent, unless it is a default that has no node. */
  noteWord(
    node: NodeId,
    type: string,
    word: string,
    owner = this.subject.store.parent(node),
  ): void {
    const { subject } = this;
    if (type === "ID") this.define(node, word, owner);
    else if (type === "IDREF") {
      this.references.push(node);
      this.referred.push(word);
    } else if (type === "ENTITY" && subject.store.dtd?.entities.get(word)?.notation === undefined) {
      if (subject.isForeign(node)) return;
      invalidValue(
        subject,
        node,
        word,
        new Mismatch("The DTD has no unparsed entity of this name."),
      );
    }
  }

  /** For an attribute or a whole element that goes unchecked. */
  skip(node: NodeId): void {
    const { store } = this.subject;
    for (let at = node, end = store.subtreeEnd(node); at < end; at++)
      if (store.kind(at) === Kind.Attribute) this.unchecked.add(valueOf(store, at).trim());
  }

  private define(node: NodeId, id: string, owner: NodeId): void {
    const { subject } = this;
    if (owner === Id.Document) return;
    const first = this.holders.get(id);
    if (first === undefined) return void this.holders.set(id, node);
    // An element may have one ID twice, in its attributes or in its children's text.
    if (subject.store.parent(first) === owner) return;
    const isOwn = !subject.isForeign(first) && !subject.isForeign(node);
    const related = isOwn
      ? { ...subject.valueSpan(first), message: "It is first used here." }
      : undefined;
    const message = `${subject.isForeign(node) ? "This ID" : `The ID ${subject.quote(node, id)}`} is already in use.`;
    subject.report("duplicate-id", node, subject.valueSpan(node), message, { related });
  }

  /** Call it at the end of the document. */
  checkReferences(): void {
    const { subject, holders } = this;
    let effort = EFFORT;
    for (const [at, id] of this.referred.entries()) {
      const node = this.references[at];
      if (holders.has(id)) continue;
      subject.dangling.add(enclosingElement(subject.store, node));
      if (
        subject.doubts.hidesIds ||
        this.unchecked.has(id) ||
        subject.idsAround?.has(id) ||
        subject.doubts.has(node, Doubt.Value)
      )
        continue;
      const near =
        (effort -= holders.size) > 0 ? nearest(id, holders, ([each]) => each) : undefined;
      const meant = near && !subject.isForeign(near[1]) ? near[0] : undefined;
      const what = subject.isForeign(node) ? "this ID" : `the ID ${subject.quote(node, id)}`;
      const message = `No element has ${what}.${meant ? ` Did you mean "${meant}"?` : ""}`;
      const fixes =
        meant && subject.textOf(node).trim() === id ? newValue(subject, node, meant) : [];
      subject.lacksIds = true;
      subject.report("unknown-id", node, subject.valueSpan(node), message, { fixes });
    }
  }
}
